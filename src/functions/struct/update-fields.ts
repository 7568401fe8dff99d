// `withField` and `dropFields`.
import { fieldPosition } from '../../catalyst/analyzer/extraction.ts';
import { sameName } from '../../catalyst/analyzer/scope.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { nameParts } from '../../catalyst/parser/index.ts';
import { StructCode, type ValueCode } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { type DataType, type Field, field, type StructType, structOf } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { addOverloads, overload } from '../define.ts';
import { any, foldable, many, orNull, string, struct } from '../parameters.ts';

/** A field of the result: an old one, perhaps with changes inside, or else the new value. */
interface Source {
  readonly field: Field;
  readonly position?: number;
  readonly inside?: readonly Source[];
}

function unchanged(type: DataType): Source[] {
  if (type.kind === 'struct') return type.fields.map((field, position) => ({ field, position }));
  throw mismatch('UNEXPECTED_INPUT_TYPE', `Only a struct has fields to change, not ${typeName(type)}.`);
}

const typeOf = (sources: readonly Source[]): StructType => structOf(sources.map((source) => source.field));

/** Sets the field at the path, or drops it if there is no value. */
function edited(sources: readonly Source[], [name, ...rest]: readonly string[], value?: Expression): Source[] {
  if (rest.length > 0) {
    const at = fieldPosition(typeOf(sources), name);
    const inside = edited(sources[at].inside ?? unchanged(sources[at].field.type), rest, value);
    return sources.with(at, { ...sources[at], inside, field: { ...sources[at].field, type: typeOf(inside) } });
  }
  const isNamed = (source: Source): boolean => sameName(source.field.name, name);
  if (value) {
    const added = { field: field(name, value.type, value.nullable) };
    return sources.some(isNamed) ? sources.map((source) => (isNamed(source) ? added : source)) : [...sources, added];
  }
  if (sources.every(isNamed)) throw mismatch('CANNOT_DROP_ALL_FIELDS', 'A struct must keep at least one field.');
  return sources.filter((source) => !isNamed(source));
}

const pathOf = (path: Expression): string[] => nameParts(constantOf(path) as string);
const setting = ([struct, path, value]: readonly Expression[]): Source[] =>
  edited(unchanged(struct.type), pathOf(path), value);
const dropping = ([struct, ...paths]: readonly Expression[]): Source[] =>
  paths.reduce((sources, path) => edited(sources, pathOf(path)), unchanged(struct.type));

function rebuilt(sources: readonly Source[], old: readonly Value[], value: Value): Value[] {
  return sources.map(({ position, inside }) => {
    if (position === undefined) return value;
    return inside && old[position] ? rebuilt(inside, old[position] as Value[], value) : old[position];
  });
}

function view(sources: readonly Source[], old: StructCode, value?: ValueCode): StructCode {
  const fieldAt = (i: number): ValueCode => {
    const { position, inside } = sources[i];
    if (position === undefined) return value as ValueCode;
    return inside ? view(inside, old.field(position) as StructCode, value) : old.field(position);
  };
  return new StructCode(typeOf(sources), fieldAt, { isNull: old.isNull });
}

export const withField = addOverloads(
  '$with_field',
  overload({
    takes: [struct, foldable(string), orNull(any)],
    returns: (args) => typeOf(setting(args)),
    display: ([struct, , value]) => `update_fields(${struct}, WithField(${value}))`,
    prepare({ args }) {
      const sources = setting(args);
      return ([struct, , value]) => rebuilt(sources, struct, value);
    },
    emit: ([struct, , value], { args }) => view(setting(args), struct, value),
  }),
);

export const dropFields = addOverloads(
  '$drop_fields',
  overload({
    takes: [struct, many(foldable(string))],
    returns: (args) => typeOf(dropping(args)),
    display: ([struct, ...paths]) => `update_fields(${[struct, ...paths.map(() => 'dropfield()')].join(', ')})`,
    prepare({ args }) {
      const sources = dropping(args);
      return ([struct]) => rebuilt(sources, struct, null);
    },
    emit: ([struct], { args }) => view(dropping(args), struct),
  }),
);
