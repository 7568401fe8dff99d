import type { Overload } from '../../catalyst/definition.ts';
import { constantOf } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { DOUBLE, INT } from '../../columnar/types.ts';
import { any, exactly, foldable, int, many, orNull, withDefault } from '../parameters.ts';
import { checkPositive, defineWindowFunction, example } from './define-window.ts';

const upToThisRow =
  (unit: 'ROWS' | 'RANGE'): Overload['ownFrame'] =>
  () => ({ unit, bounds: ['UNBOUNDED PRECEDING', 'CURRENT ROW'] });

const NUMBERING = {
  takes: [],
  returns: INT,
  nullable: false,
  ownFrame: upToThisRow('ROWS'),
} satisfies Partial<Overload>;

/** Spark lets a rank have arguments, and ranks by the window's order all the same. */
const RANKING = {
  ...NUMBERING,
  takes: [many(orNull(any))],
  coerce: () => [],
  display: (_, name) => `${name.toUpperCase()}()`,
} satisfies Partial<Overload>;

export const rowNumber = defineWindowFunction({
  ...NUMBERING,
  name: 'row_number',
  usage: 'row_number()',
  summary: "The row's place in its partition, from 1.",
  examples: { [example('row_number()')]: '[1, 2, 3, 4]' },
  atPlace: ({ row }) => row + 1,
  emit: ({ row, partition }) => js`${row} - ${partition().start} + 1`,
});

export const rank = defineWindowFunction({
  ...RANKING,
  name: 'rank',
  usage: 'rank()',
  summary: 'One more than the number of rows that come before this one and do not tie with it.',
  examples: { [example('rank()')]: '[1, 2, 2, 4]' },
  atPlace: ({ peers }) => peers.start + 1,
  emit: ({ peers, partition }) => js`${peers().start} - ${partition().start} + 1`,
});

export const denseRank = defineWindowFunction({
  ...RANKING,
  name: 'dense_rank',
  usage: 'dense_rank()',
  summary: 'Like `rank`, but with no gap after a tie.',
  examples: { [example('dense_rank()')]: '[1, 2, 2, 3]' },
  atPlace: ({ peerGroupsBefore }) => peerGroupsBefore + 1,
  emit({ code, row, peers, partition }) {
    const rank = code.counter('rank');
    code.set(rank, js`${row} === ${partition().start} ? 1 : ${rank} + (${row} === ${peers().start})`);
    return rank;
  },
});

export const percentRank = defineWindowFunction({
  ...RANKING,
  name: 'percent_rank',
  usage: 'percent_rank()',
  summary: "The share of the partition's other rows that rank before this one.",
  examples: { [example('percent_rank()')]: '[0.0, 0.3333333333333333, 0.3333333333333333, 1.0]' },
  returns: DOUBLE,
  atPlace: ({ peers, rows }) => (rows.length > 1 ? peers.start / (rows.length - 1) : 0),
  emit({ peers, partition }) {
    const { start, end } = partition();
    return js`(${peers().start} - ${start}) / Math.max(1, ${end} - ${start} - 1)`;
  },
});

export const cumeDist = defineWindowFunction({
  ...NUMBERING,
  name: 'cume_dist',
  usage: 'cume_dist()',
  summary: "The share of the partition's rows that do not rank after this one.",
  examples: { [example('cume_dist()')]: '[0.25, 0.75, 0.75, 1.0]' },
  returns: DOUBLE,
  ownFrame: upToThisRow('RANGE'),
  atPlace: ({ peers, rows }) => peers.end / rows.length,
  emit({ peers, partition }) {
    const { start, end } = partition();
    return js`(${peers().end} - ${start}) / (${end} - ${start})`;
  },
});

export const ntile = defineWindowFunction({
  ...NUMBERING,
  name: 'ntile',
  usage: "ntile('buckets'?)",
  summary: "The row's bucket, from 1, when its partition is cut into so many. The first ones get a row more.",
  examples: { [example('ntile(3)')]: '[1, 1, 2, 3]' },
  takes: [{ ...withDefault(foldable(int), 1), castsTo: exactly(int).castsTo }],
  returns([buckets]) {
    checkPositive(buckets, 'The number of buckets');
    return INT;
  },
  atPlace({ row, rows }) {
    const buckets = rows[row][0] as number;
    const [size, larger] = [Math.floor(rows.length / buckets), rows.length % buckets];
    const inLarger = larger * (size + 1);
    return 1 + (row < inLarger ? Math.floor(row / (size + 1)) : larger + Math.floor((row - inLarger) / size));
  },
  emit({ code, row, partition, args }) {
    const { start, end } = partition();
    const buckets = constantOf(args[0]) as number;
    const [bucket, nextBucketAt] = [code.counter('bucket'), code.counter('nextBucketAt')];
    code.if(js`${row} === ${nextBucketAt}`, () => {
      code.set(bucket, js`${row} === ${start} ? 1 : ${bucket} + 1`);
      code.add(nextBucketAt, js`Math.ceil((${end} - ${row}) / (${buckets} - ${bucket} + 1))`);
    });
    return bucket;
  },
});
