// Queries like those of a report: ranges, sums, groups and orders of bare columns. They seldom fail, so they can be
// given the long tables that the engine's fast paths wait for.
import type { Choices } from './choices.ts';
import { modestValue, randomValue, SCALAR_TYPES, sqlOf, typesAround } from './values.ts';
import type { Term, Writer } from './writer.ts';

export interface Query {
  readonly sql: string;
  readonly isGrouped: boolean;
  /** How many calls stand at the top level: as outputs, conditions, keys, aggregates or generators. */
  readonly expressions: number;
}

const isNumber = ({ kind }: { kind: string }): boolean => /int$|float|double|decimal/.test(kind);
const AGGREGATES = ['count(#)', 'min(#)', 'max(#)', 'count(DISTINCT #)', 'first(#)', 'last(#, true)', 'count(*)'];
const NUMBER_AGGREGATES = ['sum(#)', 'avg(#)', 'try_sum(#)', 'sum(DISTINCT #)', 'stddev(#)'];
const DIRECTIONS = ['ASC', 'DESC', 'ASC NULLS LAST', 'DESC NULLS FIRST'];

export function plainQuery(writer: Writer, choices: Choices): Query {
  let expressions = 0;
  const counted = (sql: string): string => {
    expressions++;
    return sql;
  };
  const columnOf = (type: Term['type']): Term => ({ sql: writer.column(type).name, type });
  const column = (): Term => columnOf(choices.pick(choices.chance(50) ? SCALAR_TYPES.slice(0, 4) : SCALAR_TYPES));
  const number = (): string => columnOf(choices.pick(SCALAR_TYPES.filter(isNumber))).sql;
  const arithmetic = (): string =>
    `(${number()} ${choices.pick(['+', '-', '*'])} ${choices.chance(30) ? choices.below(9) : number()})`;
  const key = (): string =>
    (choices.chance(10) ? columnOf(typesAround(choices.pick(SCALAR_TYPES))[choices.pick([1, 4])]) : column()).sql;
  const range = (): string => {
    const { sql, type } = column();
    const bound = (index: number): string =>
      sqlOf(choices.chance(30) ? randomValue(type, choices, false, 0) : modestValue(type, index, choices), type);
    const low = counted(`${sql} ${choices.pick(['>=', '>', '<>'])} ${bound(choices.below(20))}`);
    return choices.chance(70)
      ? `${low} AND ${counted(`${sql} ${choices.pick(['<', '<='])} ${bound(choices.below(2000))}`)}`
      : low;
  };
  const from = `FROM t${choices.chance(50) ? ` WHERE ${choices.some(1 + choices.below(2), range).join(' AND ')}` : ''}`;
  const shape = choices.pick(['outputs', 'group', 'group', 'sorted']);
  let sql: string;
  if (shape === 'outputs') {
    const output = (): string => counted(choices.chance(70) ? arithmetic() : writer.any(0, []).sql);
    sql = `SELECT ${choices.some(choices.pick([1, 2, 3, 10]), output).join(', ')} ${from}`;
  } else if (shape === 'group') {
    const aggregate = (): string =>
      counted(
        choices.chance(60)
          ? choices.pick(NUMBER_AGGREGATES).replace('#', choices.chance(25) ? arithmetic : number)
          : choices.pick(AGGREGATES).replace('#', key),
      );
    const keys = choices.some(choices.pick([1, 1, 1, 0, 2, 3]), key);
    sql = `SELECT ${[...keys, ...choices.some(1 + choices.below(3), aggregate)].join(', ')} ${from}${keys.length > 0 ? ` GROUP BY ${keys.join(', ')}` : ''}`;
  } else {
    const keys = choices.some(1 + choices.below(3), key);
    const limit = choices.chance(60)
      ? ` LIMIT ${choices.pick([1, 3, 20, 700])}${choices.chance(25) ? ` OFFSET ${choices.below(40)}` : ''}`
      : '';
    sql = `SELECT ${[...keys, column().sql].join(', ')} ${from} ORDER BY ${keys.map((each) => `${each} ${choices.pick(DIRECTIONS)}`).join(', ')}${limit}`;
  }
  return { sql, isGrouped: shape === 'group', expressions };
}
