// Aggregates of booleans.
import { stringAsBoolean } from '../../catalyst/coercion/implicit-casts.ts';
import type { Overload, Reducer } from '../../catalyst/definition.ts';
import { js } from '../../codegen/toolkit.ts';
import { BIGINT, BOOLEAN } from '../../columnar/types.ts';
import { aggregateOverload, defineAggregate, defineOverloads } from '../define.ts';
import { boolean } from '../parameters.ts';

const coerce: Overload['coerce'] = ([value], analysis) => [stringAsBoolean(value, analysis)];

const SEEN_FALSE = 1;
const SEEN_TRUE = 2;

/** One `decisive` value settles the result. */
function quantifier(decisive: boolean): Overload {
  const combine = (a: boolean | null, b: boolean | null): boolean | null => (a === decisive ? a : (b ?? a));
  return aggregateOverload({
    takes: [boolean],
    coerce,
    returns: BOOLEAN,
    reducer: (): Reducer<boolean | null, readonly [boolean]> => ({
      initial: () => null,
      update: (result, [value]) => combine(result, value),
      merge: combine,
      finish: (result) => result,
    }),
    emit: () => ({
      cells: [0],
      update: ([value], { code, cells: [seen] }) => code.do(js`${seen} |= ${SEEN_FALSE} + ${value}`),
      state: (cells, at) => (cells[at] === 0 ? null : decisive ? cells[at] !== SEEN_FALSE : cells[at] === SEEN_TRUE),
    }),
  });
}

export const boolAnd = defineOverloads(
  {
    name: 'bool_and',
    aliases: ['every'],
    usage: 'bool_and(condition)',
    summary: 'Whether all the values that are not null are true.',
    examples: {
      'SELECT bool_and(x) FROM VALUES (true), (NULL) AS t(x)': 'true',
      'SELECT every(x > 1) FROM VALUES (1), (2) AS t(x)': 'false',
    },
  },
  [quantifier(false)],
);

export const boolOr = defineOverloads(
  {
    name: 'bool_or',
    aliases: ['any', 'some'],
    usage: 'bool_or(condition)',
    summary: 'Whether at least one value is true.',
    examples: {
      'SELECT bool_or(x) FROM VALUES (false), (NULL) AS t(x)': 'false',
      'SELECT any(x > 1) FROM VALUES (1), (2) AS t(x)': 'true',
      'SELECT some(x > 2) FROM VALUES (1), (2) AS t(x)': 'false',
    },
  },
  [quantifier(true)],
);

export const countIf = defineAggregate({
  name: 'count_if',
  usage: 'count_if(condition)',
  summary: 'The number of rows in which the condition is true.',
  examples: { 'SELECT count_if(x > 1) FROM VALUES (1), (2), (NULL), (3) AS t(x)': '2' },
  takes: [boolean],
  coerce,
  returns: BIGINT,
  nullable: false,
  reducer: (): Reducer<number, readonly [boolean]> => ({
    initial: () => 0,
    update: (rows, [holds]) => (holds ? rows + 1 : rows),
    merge: (earlier, later) => earlier + later,
    finish: BigInt,
  }),
  emit: () => ({
    cells: [0],
    update: ([holds], { code, cells: [rows] }) => code.do(js`${rows} += ${holds} | 0`),
    state: (cells, at) => cells[at],
  }),
});
