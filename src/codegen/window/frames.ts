// Each row's frame, as two lists of rows. Neither ever falls, not even from one partition to the next, so the loops over frames
// need not know of partitions.
import type { Edge, Frame } from '../../catalyst/window.ts';
import { and, choose, constant, js, not, or } from '../source/code.ts';
import { emitOrdered } from '../values/comparing.ts';
import { runLoop } from './loop.ts';
import type { Ranges, SortedRows } from './sorted-rows.ts';

export function framesOf(rows: SortedRows, [start, end]: Frame): Ranges {
  const starts = edgesOf(rows, start, 'starts');
  const ends = edgesOf(rows, end, 'ends');
  const mayCross = start.kind !== 'partition' && end.kind !== 'partition';
  return { starts, ends: mayCross ? notBefore(starts, ends) : ends };
}

function edgesOf(rows: SortedRows, edge: Edge, side: keyof Ranges): Int32Array {
  switch (edge.kind) {
    case 'partition':
    case 'peers':
      return rows[edge.kind][side];
    case 'rows':
      return shifted(rows.partition, edge.offset + (side === 'ends' ? 1 : 0));
    case 'value':
      return edgesAtValues(rows, edge, side);
  }
}

function shifted({ starts, ends }: Ranges, offset: number): Int32Array {
  const edges = new Int32Array(starts.length);
  for (let row = 0; row < edges.length; row++) edges[row] = Math.max(starts[row], Math.min(ends[row], row + offset));
  return edges;
}

function notBefore(starts: Int32Array, ends: Int32Array): Int32Array {
  const later = new Int32Array(ends.length);
  for (let row = 0; row < later.length; row++) later[row] = Math.max(starts[row], ends[row]);
  return later;
}

/** A frame starts after the keys that come before the value, and ends after those that equal it too. */
function edgesAtValues(rows: SortedRows, edge: Extract<Edge, { kind: 'value' }>, side: keyof Ranges): Int32Array {
  const [{ key, descending, nullsFirst }] = rows.orderBy;
  const edges = new Int32Array(rows.count);
  const [starts, ends] = [
    constant('partitionStarts', rows.partition.starts),
    constant('partitionEnds', rows.partition.ends),
  ];
  runLoop('findEdges', rows, ({ code, read, forEachRow }) => {
    const next = code.let('next', 0);
    forEachRow((row) => {
      const value = read(edge.value, row);
      const end = code.const('partitionEnd', js`${ends}[${row}]`);
      code.set(next, js`Math.max(${next}, ${starts}[${row}])`);
      code.while(js`${next} < ${end}`, (loop) => {
        const other = read(key, next);
        const [early, late] = nullsFirst ? [other.isNull, value.isNull] : [value.isNull, other.isNull];
        const byNulls = side === 'ends' ? or(early, not(late)) : and(early, not(late));
        const byValues = emitOrdered(code, other, `${descending ? '>' : '<'}${side === 'ends' ? '=' : ''}`, value);
        code.if(not(choose(or(early, late), byNulls, byValues)), loop.break);
        code.add(next);
      });
      code.do(js`${constant('edges', edges)}[${row}] = ${next}`);
    });
  });
  return edges;
}
