// The functions whose options are a map in SQL, and a plain object here.
import { kindOf } from '../../arguments.ts';
import type { Column } from '../column.ts';
import type { ValueOf } from '../types/ddl.ts';
import type { ColumnInput, ColumnTerm, Termed } from '../types/inputs.ts';
import type { Applied, Known } from '../types/terms.ts';
import { callColumn } from './wrap.ts';

type JsonOptions = Termed | Readonly<Record<string, string | number | boolean>>;

function optionsMap(options: JsonOptions | undefined): unknown {
  if (!options || kindOf(options) !== 'Object') return options;
  const entries = Object.entries(options).map(([name, value]) => [name, String(value)] as const);
  return entries.length > 0 ? new Map(entries) : undefined;
}

const isAfterFirst = (position: number): boolean => position > 0;

/** Reads JSON as a struct, an array or a map. What does not fit the schema is null, or an error with `{ mode: 'FAILFAST' }`. */
export function from_json<const Input extends ColumnInput, const Ddl extends string | Termed>(
  text: Input,
  schema: Ddl,
  options?: JsonOptions,
): Column<Applied<'second', [ColumnTerm<Input>, Known<ValueOf<Ddl>>]>> {
  return callColumn('from_json', [text, schema, optionsMap(options)], isAfterFirst);
}

/** A struct, an array or a map as JSON. Null fields are left out, except with `{ ignoreNullFields: false }`. */
export function to_json<const Input extends ColumnInput>(
  value: Input,
  options?: JsonOptions,
): Column<Applied<'string', [ColumnTerm<Input>]>> {
  return callColumn('to_json', [value, optionsMap(options)], isAfterFirst);
}
