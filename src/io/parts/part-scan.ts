// A scan of a table, as a scan of one of its parts.
import type { ColumnBound, ColumnTest, Predicate, ScanRequest, UsedFields } from '../../catalyst/source.ts';
import { isNested, sameType } from '../../columnar/type-traits.ts';
import type { Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import type { Batch } from '../../columnar/vector.ts';
import { compare } from '../../interpreter/ordering.ts';
import { mayHold } from '../bounds.ts';
import type { TableFile } from '../input-file.ts';
import { conversionOf, type Matching, repeatedVector } from './conversion.ts';

/** For one of the table's columns, the value that all rows of the part have, if its folder or a log gives one. */
export type Constants = (column: number) => Value | undefined;

function passes(test: ColumnTest, value: Value): boolean {
  if (value === null) return test.operator === 'is null';
  switch (test.operator) {
    case 'is null':
      return false;
    case 'is not null':
    case 'in bitmap':
      return true;
    case 'in':
      return test.values.some((each) => compare(each, value) === 0);
    case 'starts with':
      return typeof value !== 'string' || !value.isWellFormed() || value.startsWith(test.value);
    default:
      return mayHold(test, value, value);
  }
}

/** What is left of a predicate once its tests are restated: true where it says nothing, and false where no row passes. */
function restated(predicate: Predicate, restate: (test: ColumnTest) => ColumnTest | boolean): Predicate | boolean {
  if (!('parts' in predicate)) return restate(predicate);
  const all = predicate.parts.map((part) => restated(part, restate));
  const decisive = predicate.operator === 'or';
  if (all.includes(decisive)) return decisive;
  const parts = all.filter((part) => typeof part !== 'boolean');
  return parts.length > 1 ? { ...predicate, parts } : (parts[0] ?? !decisive);
}

/** For a restatement that rules out no row. */
function restatedRequest(
  { bounds, predicates = [] }: ScanRequest,
  restate: (test: ColumnTest) => ColumnTest | boolean,
): Pick<ScanRequest, 'bounds' | 'predicates'> {
  const left = (all: readonly Predicate[]): Predicate[] =>
    all.map((predicate) => restated(predicate, restate)).filter((each) => typeof each !== 'boolean');
  return { bounds: left(bounds) as ColumnBound[], predicates: left(predicates) };
}

export function withoutTestsOf(request: ScanRequest, isDropped: (column: number) => boolean): ScanRequest {
  return { ...request, ...restatedRequest(request, (test) => isDropped(test.column) || test) };
}

/** Whether the constants alone show that no row is wanted, so that the part need not be opened. */
export function isRuledOut({ bounds, predicates = [] }: ScanRequest, constants: Constants): boolean {
  const mayPass = (test: ColumnTest): boolean => {
    const constant = constants(test.column);
    return constant === undefined || passes(test, constant);
  };
  return [...bounds, ...predicates].some((predicate) => !restated(predicate, mayPass));
}

/** `fields` are the table's. One that the part lacks is null there. */
export async function* scanPart(
  part: TableFile,
  fields: readonly Field[],
  given: Constants,
  matching: Matching,
  request: ScanRequest,
): AsyncGenerator<Batch, void> {
  const stored = part.schema.fields;
  const positions = matching.positions(stored, fields);
  const constants: Constants = (column) => {
    const constant = given(column);
    const isLacking = positions[column] < 0 || stored[positions[column]].type.kind === 'void';
    return constant === undefined && isLacking ? null : constant;
  };
  if (isRuledOut(request, constants)) return;
  const restate = (test: ColumnTest): ColumnTest | boolean => {
    const constant = constants(test.column);
    if (constant !== undefined) return passes(test, constant);
    const [column, { type }] = [positions[test.column], fields[test.column]];
    // A constant of the table's type would mean something else to a part that has another.
    return isNested(type) || sameType(stored[column].type, type) ? { ...test, column } : true;
  };
  const columns: number[] = [];
  const usedFields = new Map<number, UsedFields>();
  const makers = request.columns.map((column) => {
    const [{ type }, constant, position] = [fields[column], constants(column), positions[column]];
    if (constant !== undefined) return ({ numRows }: Batch) => repeatedVector(type, constant, numRows);
    const { convert, storedFields } = conversionOf(stored[position].type, type, matching);
    const used = request.fields?.get(column);
    const storedUsed = used && storedFields(used);
    if (storedUsed) usedFields.set(position, storedUsed);
    const index = columns.push(position) - 1;
    return (batch: Batch) => convert(batch.columns[index]);
  });
  for await (const batch of part.scan({ columns, fields: usedFields, ...restatedRequest(request, restate) }))
    yield { numRows: batch.numRows, columns: makers.map((make) => make(batch)) };
}
