// What a scan can be told about the rows that are wanted of it.
import { powerOfTen } from '../../columnar/decimals.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { type Attribute, type Call, constantOf, type Expression, isCallOf, traitsOf } from '../expression.ts';
import type { ColumnBound, Constant, Predicate, ScanRequest } from '../source.ts';
import { walk } from '../traversal.ts';

type Operator = ColumnBound['operator'];

const MIRRORED = new Map<string, Operator>(
  Object.entries({ '=': '=', '<=>': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const),
);
const INTEGER_DIGITS: Partial<Record<string, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 19 };
/** ANDs and ORs that alternate more deeply than this are left to the stage. */
const DEEPEST = 8;

/** A column, perhaps under a cast that multiplies its unscaled values by `factor` and loses nothing. */
interface Subject {
  readonly column: number;
  readonly type: DataType;
  readonly factor: bigint;
}

/** `conditions` are those that a row meets straight after the scan, in order. `columns` are all of the source's. */
export function scanFilters(
  conditions: readonly Expression[],
  columns: readonly Attribute[],
): Required<Pick<ScanRequest, 'bounds' | 'predicates'>> {
  const bounds: ColumnBound[] = [];
  const predicates: Predicate[] = [];
  for (const condition of conditions) {
    // Skipping rows would change the sequence that a random filter sees.
    if (!traitsOf(condition).deterministic) break;
    for (const part of operandsOf(condition, 'and')) {
      const predicate = impliedBy(part, columns, 0);
      if (predicate && MIRRORED.has(predicate.operator)) bounds.push(predicate as ColumnBound);
      else if (predicate) predicates.push(predicate);
    }
  }
  return { bounds, predicates };
}

function operandsOf(condition: Expression, connective: string): Expression[] {
  const operands: Expression[] = [];
  walk(condition, (expression) => isCallOf(expression, connective) || operands.push(expression) < 0);
  return operands;
}

/** Something that holds wherever the condition is true. */
function impliedBy(condition: Expression, columns: readonly Attribute[], depth: number): Predicate | undefined {
  if (condition.kind !== 'call' || condition.overload.user || depth > DEEPEST) return undefined;
  const operator = condition.function;
  if (operator !== 'and' && operator !== 'or') return testOf(condition, columns);
  const all = operandsOf(condition, operator).map((operand) => impliedBy(operand, columns, depth + 1));
  const parts = all.filter((part) => part !== undefined);
  if (operator === 'or' && parts.length < all.length) return undefined;
  return parts.length > 1 ? { operator, parts } : parts[0];
}

function testOf({ function: name, args }: Call, columns: readonly Attribute[]): Predicate | undefined {
  const mirrored = MIRRORED.get(name);
  const isMirrored = mirrored !== undefined && args[0].kind === 'literal';
  const [first, ...rest] = isMirrored ? args.toReversed() : args;
  const subject = first && subjectOf(first, columns);
  if (!subject) return undefined;
  const { column } = subject;
  const constants = rest.map(constantOf);
  const [constant] = constants;
  if (mirrored) return boundOf(subject, isMirrored ? mirrored : name === '<=>' ? '=' : (name as Operator), constant);
  switch (name) {
    case 'isnull':
      return { column, operator: 'is null' };
    case 'isnotnull':
      return { column, operator: 'is not null' };
    case 'in':
      return listOf(subject, constants);
    case '$in_set':
      return listOf(subject, constant as Value[]);
    case 'startswith':
    case 'like': {
      if (typeof constant !== 'string' || !constant.isWellFormed() || rest.length > 1) return undefined;
      const value = name === 'like' ? constant.split(/[%_\\]/, 1)[0] : constant;
      return value ? { column, operator: 'starts with', value } : undefined;
    }
    default:
      return undefined;
  }
}

function subjectOf(expression: Expression, columns: readonly Attribute[]): Subject | undefined {
  const inner = isCallOf(expression, '$cast') ? expression.args[0] : expression;
  const column = inner.kind === 'attribute' ? columns.findIndex(({ id }) => id === inner.id) : -1;
  if (column < 0) return undefined;
  if (inner === expression) return { column, type: inner.type, factor: 1n };
  const [from, to] = [inner.type, expression.type].map(digitsOf);
  const isLossless =
    from && to && to.scale >= from.scale && to.whole >= from.whole + Number(isIntegral(expression.type));
  return isLossless ? { column, type: inner.type, factor: powerOfTen(to.scale - from.scale) } : undefined;
}

function digitsOf(type: DataType): { whole: number; scale: number } | undefined {
  if (type.kind === 'decimal') return { whole: type.precision - type.scale, scale: type.scale };
  const whole = INTEGER_DIGITS[type.kind];
  return whole === undefined ? undefined : { whole, scale: 0 };
}

const isConstant = (value: Value | undefined): value is Constant =>
  typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string';

function boundOf(subject: Subject, operator: Operator, constant: Value | undefined): ColumnBound | undefined {
  if (!isConstant(constant)) return undefined;
  const { column, type, factor } = subject;
  if (!digitsOf(type)) return { column, operator, value: constant };
  const rest = BigInt(constant) % factor;
  const floor = BigInt(constant) / factor - BigInt(rest < 0n);
  const value = type.kind === 'bigint' || type.kind === 'decimal' ? floor : Number(floor);
  // No value equals a constant that lies between two, so there '=' may keep whatever it likes.
  if (rest === 0n || operator === '=') return { column, operator, value };
  return { column, operator: operator.startsWith('<') ? '<=' : '>', value };
}

function listOf(subject: Subject, candidates: readonly (Value | undefined)[]): Predicate | undefined {
  const values = candidates.filter((value) => value !== null).map((value) => boundOf(subject, '=', value)?.value);
  return values.every(isConstant) ? { column: subject.column, operator: 'in', values } : undefined;
}
