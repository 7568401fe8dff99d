// The type in which values of different types meet, as in CASE, array() and UNION.
import * as traits from '../../columnar/type-traits.ts';
import {
  BIGINT,
  type DataType,
  DOUBLE,
  type Field,
  INTERVAL_UNITS,
  interval,
  STRING,
  VOID,
} from '../../columnar/types.ts';
import { castMayGiveNull } from './cast-rules.ts';
import { asDecimal, holdsEvery, widerDecimal } from './decimals.ts';

/** Tried with the types in both orders. */
type Rule = (a: DataType, b: DataType, ansi: boolean) => DataType | false;
type Finder = (a: DataType, b: DataType, ansi: boolean) => DataType | undefined;

const NUMBERS = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const DATETIMES = ['date', 'timestamp_ntz', 'timestamp'];

const laterIn =
  (order: readonly string[]): Rule =>
  (a, b) =>
    order.includes(a.kind) && order.indexOf(a.kind) < order.indexOf(b.kind) && b;

const TIGHT_RULES: readonly Rule[] = [
  (a, b) => !traits.isNested(a) && traits.sameType(a, b) && a,
  (a, b) => a.kind === 'void' && b,
  (a, b) => traits.isIntegral(a) && b.kind === 'decimal' && holdsEvery(b, asDecimal(a)) && b,
  // A float cannot hold every integer.
  (a, b, ansi) => ansi && traits.isIntegral(a) && b.kind === 'float' && DOUBLE,
  laterIn(NUMBERS),
  laterIn(DATETIMES),
  (a, b) => {
    if (!traits.isInterval(a) || !traits.isInterval(b) || a.kind !== b.kind) return false;
    const units = INTERVAL_UNITS.filter((unit) => [a.from, a.to, b.from, b.to].includes(unit));
    return interval(units[0], units.at(-1));
  },
];

const DECIMAL_RULES: readonly Rule[] = [
  (a, b) => a.kind === 'decimal' && (b.kind === 'decimal' || traits.isIntegral(b)) && widerDecimal(a, asDecimal(b)),
  (a, b) => a.kind === 'decimal' && traits.isFloating(b) && DOUBLE,
];

/** Under ANSI a string takes the other type; otherwise the other becomes a string. */
const STRING_RULES: readonly Rule[] = [
  (a, b, ansi) => ansi && a.kind === 'string' && traits.isIntegral(b) && BIGINT,
  (a, b, ansi) => ansi && a.kind === 'string' && traits.isNumeric(b) && DOUBLE,
  (a, b, ansi) => ansi && a.kind === 'string' && traits.isAtomic(b) && !traits.isInterval(b) && b,
  (a, b, ansi) =>
    !ansi && a.kind === 'string' && traits.isAtomic(b) && b.kind !== 'boolean' && b.kind !== 'binary' && STRING,
];

function finder(rules: readonly Rule[]): Finder {
  const find: Finder = (a, b, ansi) => {
    if (a === b) return a;
    for (const rule of rules) {
      const found = rule(a, b, ansi) || rule(b, a, ansi);
      if (found) return found;
    }
    return traits.isNested(a) && a.kind === b.kind ? commonNested(a, b, (x, y) => find(x, y, ansi)) : undefined;
  };
  return find;
}

function commonNested(
  a: DataType,
  b: DataType,
  find: (a: DataType, b: DataType) => DataType | undefined,
): DataType | undefined {
  const [left, right] = [traits.childFields(a), traits.childFields(b)];
  if (left.length !== right.length) return undefined;
  const fields: Field[] = [];
  for (const [i, first] of left.entries()) {
    const second = right[i];
    const type = first.name.toLowerCase() === second.name.toLowerCase() && find(first.type, second.type);
    if (!type) return undefined;
    const nullable = [first, second].some((child) => child.nullable || castMayGiveNull(child.type, type));
    if (nullable && a.kind === 'map' && i === 0) return undefined;
    fields.push({ ...first, type, nullable });
  }
  return traits.withChildFields(a, fields);
}

/** Widens only within a family: what a binary operator does. */
export const tightestType = finder(TIGHT_RULES);
export const widerTypeWithoutStrings = finder([...TIGHT_RULES, ...DECIMAL_RULES]);
export const widerType = finder([...TIGHT_RULES, ...DECIMAL_RULES, ...STRING_RULES]);

export function commonType(types: readonly DataType[], ansi: boolean, find: Finder = widerType): DataType | undefined {
  const hasString = (type: DataType): boolean =>
    type.kind === 'string' || (type.kind === 'array' && hasString(type.element));
  // Without ANSI strings go first: an int and a date have nothing in common but a string.
  const ordered = ansi ? types : [...types.filter(hasString), ...types.filter((type) => !hasString(type))];
  return ordered.reduce<DataType | undefined>((found, type) => found && find(found, type, ansi), VOID);
}
