// Makes the benchmark's tables, as Parquet and as uncompressed Arrow. The same seeds always give the same data.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { columnFromValues, dictionary, tableFromColumns, tableFromIPC, tableToIPC, utf8 } from '@uwdata/flechette';
import { Session } from 'scheelite';
import { type TableName, WIDE_COLUMNS } from './workloads.ts';

const listOf = (words: string): string => `array(${words.split(/\s*\|\s*/).map((word) => `'${word}'`)})`;
const KEYS = listOf('id|user|country|device|campaign|source|medium|lang|page|ref|os|ver');
const WORDS =
  listOf(`regular|final|ironic|even|bold|silent|express|special|pending|unusual|quiet|furiously|slyly|carefully|blithely|quickly|fluffily
  |deposits|packages|requests|accounts|instructions|foxes|ideas|theodolites|pinto beans|dolphins|sleep|wake|are|cajole|haggle|nag|use|boost|the|about|above|across`);
const FOREIGN_WORDS = listOf('grün|café|naïve|привет|данные|город|δέλτα|東京|数据|señor|über|mañana|🦊|zürich|and|the');
const CITIES = listOf(
  'Hamburg|Salzburg|Lyon|Ålesund|Edinburgh|Porto|Kraków|Johannesburg|San Francisco|Buenos Aires|Osaka|Saint Petersburg',
);

/** A whole number below `limit` that depends on the row and on `salt`. */
const draw = (salt: string | number, limit: string | number): string => `pmod(hash(id, ${salt}), ${limit})`;
const pick = (list: string, salt: string | number): string => `${list}[${draw(salt, `size(${list})`)}]`;
const sentence = (list: string, count: string | number): string =>
  `array_join(transform(sequence(1, ${count}), i -> ${pick(list, 'i + 100')}), ' ')`;

const QUERIES: Record<TableName, string> = {
  // Four to twelve distinct keys a row in random order, as arrays, entries, a map and text. One row in twenty is null.
  events: `SELECT id, price, qty, ks, vs, zip_with(ks, vs, (k, v) -> struct(k AS k, v AS v)) AS entries, map_from_arrays(ks, vs) AS attrs,
      array_join(zip_with(ks, vs, (k, v) -> k || ':' || v), ',') AS text
    FROM (SELECT id, IF(rand(1) < 0.1, NULL, rand(2) * 100) AS price, 1 + ${draw(3, 49)} AS qty,
        IF(rand(4) < 0.05, NULL, slice(shuffle(${KEYS}, 5), 1, 4 + ${draw(6, 9)})) AS ks, transform(ks, (k, i) -> ${draw('i + 10', 1000)}) AS vs
      FROM range(1000000))`,
  wide: `SELECT ${Array.from({ length: WIDE_COLUMNS }, (_, i) => `rand(${i}) AS c${i}`)} FROM range(20000)`,
  // The columns that the workloads use, with TPC-H's types and distributions.
  lineitem: `SELECT bigint(1 + ${draw(1, 200_000)}) AS l_partkey, bigint(1 + ${draw(2, 10_000)}) AS l_suppkey, CAST(1 + ${draw(3, 50)} AS DECIMAL(15,2)) AS l_quantity,
      CAST(l_quantity * (90000 + ${draw(4, 120_000)}) * 0.01 AS DECIMAL(15,2)) AS l_extendedprice,
      CAST(${draw(5, 11)} * 0.01 AS DECIMAL(15,2)) AS l_discount, CAST(${draw(6, 9)} * 0.01 AS DECIMAL(15,2)) AS l_tax,
      DATE '1992-01-02' + pmod(hash(id DIV 4), 2406) + ${draw(7, 121)} AS l_shipdate, l_shipdate + 1 + ${draw(8, 30)} AS l_receiptdate,
      IF(l_receiptdate > DATE '1995-06-17', 'N', ${pick(listOf('R|A'), 9)}) AS l_returnflag, IF(l_shipdate > DATE '1995-06-17', 'O', 'F') AS l_linestatus,
      ${pick(listOf('REG AIR|AIR|RAIL|SHIP|TRUCK|MAIL|FOB'), 10)} AS l_shipmode, substring(${sentence(WORDS, 8)}, 1 + ${draw(11, 5)}, 10 + ${draw(12, 34)}) AS l_comment
    FROM range(6000000)`,
  mixed: `SELECT id, xxhash64(id) AS token, ${draw(1, 16)} AS small, rand(2) AS share, IF(rand(3) < 0.7, NULL, rand(4)) AS sparse, IF(rand(5) < 0.9, NULL, rand(6)) AS rare,
      CAST((${draw(7, 20_000_000)} - 10000000) * 0.01 AS DECIMAL(15,2)) AS balance, CAST((${draw(8, 2001)} - 1000) * 0.0001 AS DECIMAL(5,4)) AS rate,
      CAST(CAST(xxhash64(id, 9) AS DECIMAL(20,0)) * 100000.000001 AS DECIMAL(31,6)) AS huge, ${sentence(FOREIGN_WORDS, `3 + ${draw(10, 5)}`)} AS phrase,
      map_from_entries(transform(slice(shuffle(sequence(0, 15), 11), 1, 4 + ${draw(12, 9)}), k -> struct(k, ${draw('k', 1000)}))) AS counters, ${pick(CITIES, 13)} AS city
    FROM range(1000000)`,
  big_maps: `SELECT map_from_entries(transform(shuffle(sequence(0, 199), 1), k -> struct('feature_' || k, ${draw('k', 1000)}))) AS m, ${sentence(WORDS, 250)} AS body FROM range(20000)`,
};

/** Makes the table's files unless the folder has them. */
export async function ensureTable(folder: string, table: TableName): Promise<void> {
  const [parquet, arrow] = [join(folder, `${table}.parquet`), join(folder, `${table}.arrow`)];
  if (existsSync(parquet) && existsSync(arrow)) return;
  console.error(`Making ${table} in ${folder}`);
  mkdirSync(folder, { recursive: true });
  const session = new Session();
  await session.sql(QUERIES[table]).write(arrow);
  await (await session.read(arrow)).write(parquet);
  if (table === 'mixed') encodeAsDictionary(arrow, 'city');
}

function encodeAsDictionary(path: string, name: string): void {
  const table = tableFromIPC(readFileSync(path));
  const plain = table.getChild(name);
  const encoded = columnFromValues(plain, dictionary(utf8()), { maxBatchRows: plain.data[0].length });
  const columns = table.names.map((each): [string, typeof plain] => [
    String(each),
    each === name ? encoded : table.getChild(each),
  ]);
  writeFileSync(path, tableToIPC(tableFromColumns(columns), { format: 'file' }) as Uint8Array);
}
