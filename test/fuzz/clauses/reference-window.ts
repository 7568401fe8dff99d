// The reference for a window: each row's peers and frame are counted afresh from its whole partition.
import { attributesOf } from '../../../src/catalyst/plan.ts';
import type { Edge, RowRange, Windowing } from '../../../src/catalyst/window.ts';
import type { Reference } from './reference.ts';
import { byOrders, extended, type Row } from './rows.ts';

export function windowed({ orderBy, functions }: Windowing, partition: readonly Row[], reference: Reference): Row[] {
  const order = byOrders(orderBy);
  const sorted = partition.toSorted(order);
  const tiesWith = (row: Row): RowRange => ({
    start: sorted.filter((other) => order(other, row) < 0).length,
    end: sorted.filter((other) => order(other, row) <= 0).length,
  });
  const allPeers = sorted.map(tiesWith);
  return sorted.map((row, at) => {
    const peers = allPeers[at];
    const peerGroupsBefore = new Set(allPeers.slice(0, peers.start).map(({ start }) => start)).size;
    const rowsAt = (edge: Edge): RowRange => {
      if (edge.kind === 'rows') return { start: at + edge.offset, end: at + edge.offset + 1 };
      if (edge.kind === 'value') return tiesWith(extended(row, [orderBy[0].key], [reference.value(edge.value, row)]));
      return edge.kind === 'peers' ? peers : { start: 0, end: sorted.length };
    };
    const values = functions.map(({ expression: call, frame: [first, last] }) => {
      const start = Math.max(0, rowsAt(first).start);
      const end = Math.max(start, Math.min(sorted.length, rowsAt(last).end));
      if (!call.overload.atPlace) return reference.aggregate(call, sorted.slice(start, end));
      const rows = sorted.map((each) => call.args.map((arg) => reference.value(arg, each)));
      return call.overload.atPlace({ row: at, rows, peers, peerGroupsBefore, frame: { start, end } });
    });
    return extended(row, attributesOf(functions), values);
  });
}
