export type TableName = 'events' | 'wide' | 'lineitem' | 'mixed' | 'big_maps';

export interface Workload {
  readonly name: string;
  readonly group: 'core' | 'further';
  readonly table: TableName;
  readonly sql: string;
  /** DuckDB's spelling, where it differs. */
  readonly duckdb?: string;
  /** The result is a whole column, every batch of which is produced. */
  readonly output?: boolean;
}

export const WIDE_COLUMNS = 500;

/** Field i is `c[left] * factor + c[right]`. */
const wideFields = (count: number): { name: string; left: string; factor: number; right: string }[] =>
  Array.from({ length: count }, (_, i) => ({
    name: `f${i}`,
    left: `c${i % WIDE_COLUMNS}`,
    factor: i + 2,
    right: `c${(7 * i + 1) % WIDE_COLUMNS}`,
  }));

export const wideStruct = (count: number): string =>
  `SELECT named_struct(${wideFields(count)
    .map(({ name, left, factor, right }) => `'${name}', ${left} * ${factor} + ${right}`)
    .join(', ')}) AS s FROM wide`;

type Entry = [name: string, table: TableName, select: string, more?: { duckdb?: string; output?: boolean }];

const CORE: Entry[] = [
  ['map lookup', 'events', "SELECT sum(attrs['country']) FROM events"],
  [
    'map_from_arrays, lookup',
    'events',
    "SELECT sum(element_at(map_from_arrays(ks, vs), 'country')) FROM events",
    { duckdb: "SELECT sum(map(ks, vs)['country']) FROM events" },
  ],
  ['map_from_entries', 'events', 'SELECT map_from_entries(entries) AS m FROM events', { output: true }],
  [
    'map_concat',
    'events',
    "SELECT map_concat(attrs, map('qty', qty)) AS m FROM events",
    {
      duckdb: "SELECT CASE WHEN attrs IS NOT NULL THEN map_concat(attrs, MAP {'qty': qty}) END AS m FROM events",
      output: true,
    },
  ],
  [
    'str_to_map',
    'events',
    'SELECT str_to_map(text) AS m FROM events',
    {
      duckdb:
        "SELECT map_from_entries(list_transform(string_split(text, ','), lambda e: struct_pack(k := split_part(e, ':', 1), v := split_part(e, ':', 2)))) AS m FROM events",
      output: true,
    },
  ],
  [
    'named_struct',
    'events',
    "SELECT named_struct('total', price * qty, 'ratio', price / qty, 'big', qty > 25) AS s FROM events",
    {
      duckdb: 'SELECT struct_pack(total := price * qty, ratio := price / qty, big := qty > 25) AS s FROM events',
      output: true,
    },
  ],
  [
    'named_struct, 1000 fields',
    'wide',
    wideStruct(1000),
    {
      duckdb: `SELECT struct_pack(${wideFields(1000)
        .map(({ name, left, factor, right }) => `${name} := ${left} * ${factor} + ${right}`)
        .join(', ')}) AS s FROM wide`,
      output: true,
    },
  ],
  [
    'lambdas',
    'events',
    'SELECT sum(aggregate(transform(filter(vs, v -> v > 300), v -> v * qty), 0, (s, v) -> s + v)) FROM events',
    {
      duckdb: 'SELECT sum(list_sum(list_transform(list_filter(vs, lambda v: v > 300), lambda v: v * qty))) FROM events',
    },
  ],
  [
    'explode, group',
    'events',
    'SELECT k, sum(v), count(*) FROM events LATERAL VIEW explode(attrs) e AS k, v GROUP BY k',
    {
      duckdb:
        'SELECT k, sum(v), count(*) FROM (SELECT unnest(map_keys(attrs)) AS k, unnest(map_values(attrs)) AS v FROM events) GROUP BY k',
    },
  ],
  [
    'case, nulls',
    'events',
    'SELECT sum(CASE WHEN qty < 10 THEN price * 1.1D WHEN qty < 30 THEN coalesce(price, 5D) * qty ELSE price - qty END) FROM events',
    {
      duckdb:
        'SELECT sum(CASE WHEN qty < 10 THEN price * 1.1::DOUBLE WHEN qty < 30 THEN coalesce(price, 5) * qty ELSE price - qty END) FROM events',
    },
  ],
  [
    'strings',
    'lineitem',
    "SELECT sum(length(concat(upper(substring(l_comment, 1, 10)), '-', l_shipmode))) FROM lineitem WHERE l_comment LIKE '%regular%' OR l_shipmode IN ('MAIL', 'SHIP')",
  ],
  [
    'dates',
    'lineitem',
    'SELECT year(l_shipdate) AS y, month(l_shipdate) AS m, sum(datediff(l_receiptdate, l_shipdate)) FROM lineitem GROUP BY y, m',
    {
      duckdb:
        'SELECT year(l_shipdate) AS y, month(l_shipdate) AS m, sum(l_receiptdate - l_shipdate) FROM lineitem GROUP BY y, m',
    },
  ],
  [
    'group by bigint',
    'lineitem',
    'SELECT max(n), count(*) FROM (SELECT l_partkey, sum(l_suppkey) AS n FROM lineitem GROUP BY l_partkey) t',
  ],
  [
    'TPC-H Q6',
    'lineitem',
    "SELECT sum(l_extendedprice * l_discount) FROM lineitem WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01' AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24",
  ],
  [
    'TPC-H Q1',
    'lineitem',
    "SELECT l_returnflag, l_linestatus, sum(l_quantity), sum(l_extendedprice), sum(l_extendedprice * (1 - l_discount)), sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)), avg(l_quantity), avg(l_extendedprice), avg(l_discount), count(*) FROM lineitem WHERE l_shipdate <= DATE '1998-09-02' GROUP BY l_returnflag, l_linestatus ORDER BY l_returnflag, l_linestatus",
  ],
];

const FURTHER: Entry[] = [
  ['integer keys, lookup', 'mixed', 'SELECT sum(counters[small]) FROM mixed'],
  ['200 entries, lookup', 'big_maps', "SELECT sum(m['feature_150']) FROM big_maps"],
  ['200 entries, build', 'big_maps', 'SELECT map_from_entries(map_entries(m)) AS m FROM big_maps', { output: true }],
  [
    'long strings',
    'big_maps',
    "SELECT count(*), sum(length(body)) FROM big_maps WHERE body LIKE '%quiet dolphins wake%'",
  ],
  ['non-ASCII strings', 'mixed', 'SELECT sum(length(upper(substring(phrase, 3, 12)))) FROM mixed'],
  [
    'dictionary, filter and group',
    'mixed',
    "SELECT city, count(*), sum(small) FROM mixed WHERE city LIKE '%burg%' OR city = 'Ålesund' GROUP BY city",
  ],
  ['null-heavy', 'mixed', 'SELECT sum(coalesce(sparse * 2, rare, 1)), count(sparse), max(rare) FROM mixed'],
  ['negative decimals', 'mixed', 'SELECT sum(balance * rate), min(balance - 12.5), sum(abs(balance)) FROM mixed'],
  ['wide decimals', 'mixed', 'SELECT sum(huge + balance), max(huge) FROM mixed'],
  ['bigint * and %', 'mixed', 'SELECT sum(id * 2654435761 % 1000003) FROM mixed'],
  ['64-bit bigint %', 'mixed', 'SELECT sum(token % 1000003) FROM mixed'],
  [
    'numbers to strings',
    'mixed',
    'SELECT CAST(id * 7919 AS STRING) AS a, CAST(balance AS STRING) AS b FROM mixed',
    { output: true },
  ],
  ['doubles to strings', 'events', 'SELECT sum(length(CAST(price + 1 AS STRING))) FROM events'],
  [
    'split',
    'events',
    "SELECT split(text, ',') AS parts FROM events",
    { duckdb: "SELECT string_split(text, ',') AS parts FROM events", output: true },
  ],
  [
    'regular expressions',
    'events',
    "SELECT sum(length(regexp_extract(text, 'country:([0-9]+)', 1))) FROM events WHERE text RLIKE '(page|lang):[1-4]'",
    {
      duckdb:
        "SELECT sum(length(regexp_extract(text, 'country:([0-9]+)', 1))) FROM events WHERE regexp_matches(text, '(page|lang):[1-4]')",
    },
  ],
  ['filter keeps 1%', 'mixed', 'SELECT id, phrase, balance FROM mixed WHERE share < 0.01', { output: true }],
  ['filter keeps 99%', 'mixed', 'SELECT id, phrase, balance FROM mixed WHERE share >= 0.01', { output: true }],
  [
    'a million groups',
    'mixed',
    'SELECT count(*), max(n) FROM (SELECT token, sum(small) AS n FROM mixed GROUP BY token) t',
  ],
  ['top ten', 'mixed', 'SELECT id, share FROM mixed ORDER BY share DESC, id LIMIT 10'],
  ['sort', 'mixed', 'SELECT id FROM mixed ORDER BY small, share, id', { output: true }],
];

const inGroup =
  (group: Workload['group']) =>
  ([name, table, sql, more]: Entry): Workload => ({ name, group, table, sql, ...more });

export const WORKLOADS: readonly Workload[] = [...CORE.map(inGroup('core')), ...FURTHER.map(inGroup('further'))];
