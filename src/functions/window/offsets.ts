// The value that an argument has in another row.
import { castsImplicitly } from '../../catalyst/coercion/implicit-casts.ts';
import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { mismatch, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Expression, literal } from '../../catalyst/expression.ts';
import type { Place } from '../../catalyst/window.ts';
import { js } from '../../codegen/toolkit.ts';
import { nthIn } from '../../codegen/window/counted.ts';
import type { PlaceCode } from '../../codegen/window/places.ts';
import { sameType, typeName } from '../../columnar/type-traits.ts';
import { INT, VOID } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { typeOfFirst } from '../argument-types.ts';
import type { Heading } from '../define.ts';
import { any, boolean, foldable, int, optional, orNull, withDefault } from '../parameters.ts';
import { checkPositive, defineWindowFunction, example } from './define-window.ts';

const ignoreNulls = optional(foldable(boolean));

const countedBy = ({ counted, args }: PlaceCode, flag: Expression | undefined): ReturnType<PlaceCode['counted']> =>
  constantOf(flag) === true ? counted(args[0]) : counted();

/** The nth value on the way from one row towards another, which is not reached. Undefined if there are too few. */
function nthOnTheWay(rows: Place['rows'], from: number, to: number, n: number, skipsNulls: boolean): Value | undefined {
  const step = Math.sign(to - from);
  if (!skipsNulls) return n <= Math.abs(to - from) ? rows[from + step * (n - 1)][0] : undefined;
  for (let row = from, seen = 0; row !== to; row += step)
    if (rows[row][0] !== null && ++seen === n) return rows[row][0];
  return undefined;
}

function neighbour(heading: Heading, direction: 1 | -1): FunctionDefinition {
  const distanceOf = (args: readonly Expression[]): number => (direction * (constantOf(args[1]) as number)) | 0;
  return defineWindowFunction({
    ...heading,
    takes: [
      orNull(any),
      withDefault(foldable(int), 1),
      { ...optional(orNull(any)), default: literal(VOID, null) },
      ignoreNulls,
    ],
    coerce([value, offset, fallback, ...rest], { name, cast, fold, unify }) {
      if (fold(offset) === null) throw mismatch('UNEXPECTED_NULL', `The offset of ${name} cannot be null.`);
      if (sameType(fallback.type, value.type, 'ignored')) {
        const [first, third] = unify([value, fallback]);
        return [first, offset, third, ...rest];
      }
      if (castsImplicitly(fallback.type, value.type)) return [value, offset, cast(fallback, value.type), ...rest];
      throw mismatch(
        'UNEXPECTED_INPUT_TYPE',
        `The default of ${name} must be ${typeName(value.type)}, but ${shortened(fallback.sql)} is ${typeName(fallback.type)}.`,
      );
    },
    returns: typeOfFirst,
    nullable: ([value, , fallback]) => value.nullable || fallback.nullable,
    display: (args, name) => `${name}(${args.slice(0, 3).join(', ')})`,
    ownFrame(args) {
      const bound = { offset: literal(INT, distanceOf(args)), side: 'FOLLOWING' } as const;
      return { unit: 'ROWS', bounds: [bound, bound] };
    },
    atPlace({ row, rows }) {
      const [own, offset, fallback, skipsNulls] = rows[row];
      if (offset === 0) return own;
      const step = direction * Math.sign(offset as number);
      const found = nthOnTheWay(
        rows,
        row + step,
        step > 0 ? rows.length : -1,
        Math.abs(offset as number),
        skipsNulls === true,
      );
      return found === undefined ? fallback : found;
    },
    picks: true,
    emit(place) {
      const { row, args } = place;
      const distance = distanceOf(args);
      if (distance === 0) return row;
      const { start, end } = place.partition();
      const others = distance > 0 ? { start: js`${row} + 1`, end } : { start, end: row };
      return nthIn(countedBy(place, args[3]), others, distance, place.fallback(args[2]));
    },
  });
}

export const lag = neighbour(
  {
    name: 'lag',
    usage: "lag(value, 'offset'?, 'fallback'?, 'ignoreNulls'?)",
    summary:
      'The value so many rows before, by default one. Where the partition has no such row, the fallback or null.',
    examples: { [example('lag(x, 1, 0)')]: '[0, 5, 7, 7]' },
  },
  -1,
);

export const lead = neighbour(
  {
    name: 'lead',
    usage: "lead(value, 'offset'?, 'fallback'?, 'ignoreNulls'?)",
    summary: 'Like `lag`, for the rows after.',
    examples: { [example('lead(x, 2, 0)')]: '[7, 9, 0, 0]' },
  },
  1,
);

export const nthValue = defineWindowFunction({
  name: 'nth_value',
  usage: "nth_value(value, 'n', 'ignoreNulls'?)",
  summary: "The value in the frame's nth row, or null if it has fewer.",
  examples: { [example('nth_value(x, 2)')]: '[7, 7, 7]' },
  takes: [orNull(any), foldable(int), ignoreNulls],
  returns([value, n]) {
    checkPositive(n, 'The position');
    return value.type;
  },
  nullable: true,
  display: ([value, n], name, args) => `${name}(${value}, ${n})${constantOf(args[2]) === true ? ' ignore nulls' : ''}`,
  atPlace({ row, rows, frame }) {
    const [, n, skipsNulls] = rows[row];
    return nthOnTheWay(rows, frame.start, frame.end, n as number, skipsNulls === true) ?? null;
  },
  picks: true,
  emit: (place) => nthIn(countedBy(place, place.args[2]), place.frame(), constantOf(place.args[1]) as number),
});
