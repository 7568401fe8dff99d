import { join } from 'node:path';
import { type Contestant, loadPeer, memoized, SAMPLE_ROWS, type Untyped } from '../contestant.ts';
import { arrowBytes } from './scheelite.ts';

const [DAY_1994, DAY_1995, DAY_1998] = ['1994-01-01', '1995-01-01', '1998-09-02'].map(Date.parse);
const NET = 'd.l_extendedprice * (1 - d.l_discount)';

/** Its expressions are text that it compiles. It has no lambdas or maps to build, and its decimals are doubles. */
const QUERIES: Record<string, { columns: string; query: (table: Untyped) => Untyped }> = {
  named_struct: {
    columns: 'price qty',
    query: (t) =>
      t
        .derive({
          s: 'd => ({ total: d.price === null ? null : d.price * d.qty, ratio: d.price === null ? null : d.price / d.qty, big: d.qty > 25 })',
        })
        .select('s'),
  },
  'explode, group': {
    columns: 'ks vs',
    query: (t) =>
      t
        .filter('d => d.ks !== null')
        .unroll(['ks', 'vs'])
        .groupby('ks')
        .rollup({ s: 'd => op.sum(d.vs)', n: 'd => op.count()' }),
  },
  'case, nulls': {
    columns: 'price qty',
    query: (t) =>
      t.rollup({
        s: 'd => op.sum(d.qty >= 10 && d.qty < 30 ? (d.price === null ? 5 : d.price) * d.qty : d.price === null ? 0 : d.qty < 10 ? d.price * 1.1 : d.price - d.qty)',
      }),
  },
  strings: {
    columns: 'l_comment l_shipmode',
    query: (t) =>
      t
        .filter("d => op.includes(d.l_comment, 'regular') || d.l_shipmode === 'MAIL' || d.l_shipmode === 'SHIP'")
        .rollup({ s: "d => op.sum(op.length(op.upper(op.substring(d.l_comment, 0, 10)) + '-' + d.l_shipmode))" }),
  },
  dates: {
    columns: 'l_shipdate l_receiptdate',
    query: (t) =>
      t
        .groupby({ y: 'd => op.utcyear(d.l_shipdate)', m: 'd => op.utcmonth(d.l_shipdate) + 1' })
        .rollup({ s: 'd => op.sum((d.l_receiptdate - d.l_shipdate) / 86400000)' }),
  },
  'group by bigint': {
    columns: 'l_partkey l_suppkey',
    query: (t) =>
      t
        .groupby('l_partkey')
        .rollup({ n: 'd => op.sum(d.l_suppkey)' })
        .rollup({ m: 'd => op.max(d.n)', c: 'd => op.count()' }),
  },
  'TPC-H Q6': {
    columns: 'l_shipdate l_discount l_quantity l_extendedprice',
    query: (t) =>
      t
        .filter(
          `d => d.l_shipdate >= ${DAY_1994} && d.l_shipdate < ${DAY_1995} && d.l_discount >= 0.05 && d.l_discount <= 0.07 && d.l_quantity < 24`,
        )
        .rollup({ s: 'd => op.sum(d.l_extendedprice * d.l_discount)' }),
  },
  'TPC-H Q1': {
    columns: 'l_shipdate l_returnflag l_linestatus l_discount l_quantity l_extendedprice l_tax',
    query(t) {
      const aggregates = [
        'sum(d.l_quantity)',
        'sum(d.l_extendedprice)',
        `sum(${NET})`,
        `sum(${NET} * (1 + d.l_tax))`,
        'mean(d.l_quantity)',
        'mean(d.l_extendedprice)',
        'mean(d.l_discount)',
        'count()',
      ];
      return t
        .filter(`d => d.l_shipdate <= ${DAY_1998}`)
        .groupby('l_returnflag', 'l_linestatus')
        .rollup(Object.fromEntries(aggregates.map((call, i) => [`r${i}`, `d => op.${call}`])));
    },
  },
};

function plain(column: Untyped): unknown {
  const values = column.toArray();
  // It unrolls only plain arrays.
  return Array.isArray(values)
    ? values.map((value) => (ArrayBuffer.isView(value) ? Array.from(value as Int32Array) : value))
    : values;
}

/** Its columns are plain arrays, on which it is quicker than on Arrow's. */
export function arquero(folder: string): Contestant {
  const { library: aq, version } = loadPeer('arquero');
  const load = memoized((table) => aq.fromArrow(arrowBytes(join(folder, `${table}.arrow`)), { useDate: false }));
  return {
    name: 'Arquero',
    version,
    isPeer: true,
    tolerance: 1e-9,
    async prepare({ name, table, output }) {
      if (!QUERIES[name]) return undefined;
      const { columns, query } = QUERIES[name];
      const arrays = aq.table(columns.split(' ').map((column) => [column, plain(load(table).column(column))]));
      return {
        run: async () => query(arrays),
        answer: async () =>
          query(arrays)
            .objects({ limit: output ? SAMPLE_ROWS : undefined })
            .map(Object.values),
      };
    },
  };
}
