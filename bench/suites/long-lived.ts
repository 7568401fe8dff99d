import { drain } from '../contestants/scheelite.ts';
import { WORKLOADS } from '../workloads.ts';
import { printHead, printRow, queryTime, ratio, sessionWith } from './support.ts';

const TYPES = [
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
  'decimal(9,2)',
  'decimal(30,4)',
  'string',
  'boolean',
];
const SHAPES = [
  'SELECT map(v, id) FROM t',
  "SELECT map_concat(map('k', v), map('j', v)) FROM t",
  'SELECT map_from_entries(array(struct(v, v))) FROM t',
  'SELECT map_from_arrays(array(v), array(phrase))[v] FROM t',
  "SELECT str_to_map(concat(phrase, '=', string(v)), ';', '=') FROM t",
  'SELECT v, count(*), max(phrase) FROM t GROUP BY v',
  'SELECT phrase, v, sum(balance), avg(huge) FROM t GROUP BY ALL',
  "SELECT upper(concat(string(v), phrase)) FROM t WHERE phrase LIKE '%ü%'",
  'SELECT transform(array(v, NULL), x -> struct(x, token)) FROM t',
  'SELECT x, count(*) FROM t LATERAL VIEW explode(array(v, v)) AS x GROUP BY x',
  'SELECT IF(share < 0.5, v, NULL), token * 1.5 FROM t WHERE sparse IS NULL',
  'SELECT v FROM t ORDER BY v, phrase',
  'SELECT array_distinct(array(v, v)), hash(v) FROM t',
  "SELECT named_struct('v', v, 'm', counters) FROM t WHERE string(v) != city",
  'SELECT min(v), max(v), count(DISTINCT v) FROM t',
  'SELECT map_filter(counters, (k, n) -> string(v) > string(k)) FROM t',
  'SELECT transform_values(counters, (k, n) -> v) FROM t',
  'SELECT length(substring(string(v), 2)), string(huge) FROM t',
  'SELECT coalesce(try_cast(sparse AS string), string(v)) FROM t',
  'SELECT city, collect_set(v) FROM t GROUP BY city',
];

export async function longLived(folder: string): Promise<void> {
  const session = await sessionWith(folder, ['events', 'lineitem', 'wide', 'mixed']);
  const workloads = WORKLOADS.filter(({ group }) => group === 'core');
  const before: number[] = [];
  for (const { sql } of workloads) before.push(await queryTime(session, sql));
  for (const type of TYPES) {
    session.sql(`SELECT *, CAST(small AS ${type}) AS v FROM mixed LIMIT 100000`).createOrReplaceTempView('t');
    for (const sql of SHAPES) await drain(session.sql(sql));
  }
  printHead(`Milliseconds before and after ${TYPES.length * SHAPES.length} other queries`, [
    'workload',
    'before',
    'after',
    'ratio',
  ]);
  for (const [i, { name, sql }] of workloads.entries()) {
    const after = await queryTime(session, sql);
    printRow(name, before[i], after, ratio(after, before[i]));
  }
}
