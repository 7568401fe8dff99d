// GROUP BY, plain or with grouping sets.
import type { Choices } from '../choices.ts';
import type { Term, Terms } from './terms.ts';

export interface Grouping {
  /** What follows GROUP BY, or nothing for one group of all rows. */
  readonly sql: string;
  readonly keys: readonly Term[];
  /** With `grouping` and `grouping_id`. */
  readonly aggregates: readonly Term[];
}

export function randomGrouping(input: Terms, choices: Choices, mayHaveKeys: boolean): Grouping {
  const hasSets = mayHaveKeys && choices.chance(35);
  const count = mayHaveKeys ? choices.pick(hasSets ? [1, 2, 2, 3] : [0, 1, 1, 2]) : 0;
  // A whole number alone would be a position.
  const keys = choices.some(count, () => input.any()).filter(({ sql }) => !/^\d/.test(sql));
  const aggregates = choices.some(1 + choices.below(3), () => input.aggregate({ mayBeDistinct: true }));
  const texts = keys.map(({ sql }) => sql);
  if (!hasSets || keys.length === 0) return { sql: texts.join(', '), keys, aggregates };
  const marks = choices.some(choices.below(3), (): Term => {
    return { sql: choices.pick(['grouping_id()', `grouping(${choices.pick(texts)})`]), family: 'number' };
  });
  return { sql: setsOf(texts, choices), keys, aggregates: [...aggregates, ...marks] };
}

function setsOf(keys: readonly string[], choices: Choices): string {
  const kind = choices.pick(['ROLLUP', 'CUBE']);
  const list = (items: readonly string[]): string => `(${items.join(', ')})`;
  const forms = [
    () => kind + list(keys),
    () => `${keys.join(', ')} WITH ${kind}`,
    () => `${keys[0]}, ${kind}${list(keys.length > 1 ? keys.slice(1) : keys)}`,
    () => {
      const sets = choices.some(1 + choices.below(3), () => keys.filter(() => choices.chance(50)));
      const unused = keys.filter((key) => !sets.flat().includes(key));
      return `GROUPING SETS ${list([...sets, ...(unused.length > 0 ? [unused] : [])].map(list))}`;
    },
  ];
  return choices.pick(forms)();
}
