import type { Overload } from '../../catalyst/definition.ts';
import type { Value } from '../../columnar/values.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { any } from '../parameters.ts';
import { keptValue } from './kept-value.ts';
import { bestFirst, checkOrderable, type Direction, emitBeats, ifItMayBeat } from './ranking.ts';
import { withoutDistinct } from './repeats.ts';

/** Of equal values, such as 0.0 and -0.0, the first stays. */
function extreme(direction: Direction): Overload {
  const better = (best: Value, value: Value): Value =>
    best === null || (value !== null && bestFirst(direction)(value, best) < 0) ? value : best;
  return aggregateOverload({
    takes: [any],
    returns([value], { name }) {
      checkOrderable(value, name);
      return value.type;
    },
    simplify: withoutDistinct,
    reducer: () => ({
      initial: (): Value => null,
      update: (best, [value]) => better(best, value),
      merge: better,
      finish: (best) => best,
    }),
    emit({ type }) {
      const best = keptValue(type);
      return {
        cells: best.cells,
        clear: best.clear,
        update: ([given], { code, cells }) =>
          ifItMayBeat(code, given, direction, best, cells, (value) =>
            code.if(emitBeats(code, value, direction, best, cells), () => best.write(code, cells, value)),
          ),
        state: (cells, at) => best.plain(cells, at) ?? null,
      };
    },
  });
}

export const min = defineOverloads(
  {
    name: 'min',
    usage: 'min(value)',
    summary: 'The least value that is not null.',
    examples: { 'SELECT min(x) FROM VALUES (2), (NULL), (7) AS t(x)': '2' },
  },
  [extreme('<')],
);

export const max = defineOverloads(
  {
    name: 'max',
    usage: 'max(value)',
    summary: 'The greatest value that is not null. NaN is greater than any other number.',
    examples: { 'SELECT max(x) FROM VALUES (2), (NULL), (7) AS t(x)': '7' },
  },
  [extreme('>')],
);
