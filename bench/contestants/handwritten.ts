// Loops written by hand over the same Arrow buffers: the speed that generated code can reach.
// They have no error paths and no slow paths, and trust that every decimal fits in 32 bits.
import { join } from 'node:path';
import { tableFromIPC } from '@uwdata/flechette';
import { type Contestant, memoized, type Untyped } from '../contestant.ts';
import { arrowBytes } from './scheelite.ts';

type Ints = Int32Array;
const wordsOf = ({ values }: Untyped): Ints => new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);

const selected = new Int32Array(1 << 16);
function q6(n: number, date: Ints, discount: Ints, quantity: Ints, price: Ints): number {
  let [count, kept, sum] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    selected[count] = i;
    count += +((date[i] - 8766) >>> 0 < 365);
  }
  for (let j = 0; j < count; j++) {
    const i = selected[j] << 2;
    selected[kept] = i;
    kept += +((discount[i] - 5) >>> 0 <= 2) & +(quantity[i] < 2400);
  }
  for (let j = 0; j < kept; j++) sum += price[selected[j]] * discount[selected[j]];
  return sum / 1e4;
}

const [slots, slotKeys, sums] = [new Int32Array(1024).fill(-1), new Int32Array(1024), new Float64Array(6 * 64)];
let groups = 0;
function q1(
  n: number,
  date: Ints,
  flag: Untyped,
  status: Untyped,
  quantity: Ints,
  price: Ints,
  discount: Ints,
  tax: Ints,
): number {
  const [flags, flagAt, statuses, statusAt] = [flag.values, flag.offsets, status.values, status.offsets];
  sums.fill(0);
  for (let i = 0; i < n; i++) {
    if (date[i] > 10471) continue;
    const key = (flags[flagAt[i]] << 8) | statuses[statusAt[i]];
    let slot = Math.imul(key, 0x9e3779b1) >>> 22;
    while (slots[slot] >= 0 && slotKeys[slot] !== key) slot = (slot + 1) & 1023;
    if (slots[slot] < 0) {
      slots[slot] = 6 * groups++;
      slotKeys[slot] = key;
    }
    const at = slots[slot];
    const word = i << 2;
    const net = price[word] * (100 - discount[word]);
    sums[at] += quantity[word];
    sums[at + 1] += price[word];
    sums[at + 2] += net;
    sums[at + 3] += net * (100 + tax[word]);
    sums[at + 4] += discount[word];
    sums[at + 5] += 1;
  }
  return sums.reduce((total, cell, i) => (i % 6 === 5 ? total + cell : total), 0);
}

const table = new Int32Array(4 << 19);
const totals = new Float64Array(table.buffer);
function groupByBigint(n: number, keys: Ints, values: Ints): number {
  let added = 0;
  for (let i = 0; i < 2 * n; i += 2) {
    const low = keys[i];
    const high = keys[i + 1];
    let at = (Math.imul(low ^ high, 0x9e3779b1) >>> 13) << 2;
    while (table[at] !== low || table[at + 1] !== high) {
      if ((table[at] | table[at + 1]) === 0) {
        table[at] = low;
        table[at + 1] = high;
        added++;
      } else at = (at + 4) & ((4 << 19) - 1);
    }
    totals[(at >> 1) + 1] += (values[i] >>> 0) + values[i + 1] * 2 ** 32;
  }
  return added;
}

function lookup(n: number, rowAt: Ints, keyAt: Ints, keys: DataView, values: Ints): number {
  let sum = 0;
  for (let i = 0; i < n; i++) {
    for (let j = rowAt[i], end = rowAt[i + 1]; j < end; j++) {
      const at = keyAt[j];
      if (
        keyAt[j + 1] - at !== 7 ||
        keys.getInt32(at, true) !== 0x6e756f63 ||
        keys.getInt32(at + 3, true) !== 0x7972746e
      )
        continue;
      sum += values[j];
      break;
    }
  }
  return sum;
}

const seen = new Int32Array(256);
let stamp = 0;
/** Gives the number of rows, or NaN if one repeats a key. */
function checkKeys(n: number, rowAt: Ints, keyAt: Ints, keys: Uint8Array): number {
  for (let i = 0; i < n; i++) {
    stamp++;
    for (let j = rowAt[i], end = rowAt[i + 1]; j < end; j++) {
      const at = keyAt[j];
      const size = keyAt[j + 1] - at;
      const slot = (keys[at] * 31 + keys[at + size - 1] * 7 + size) & 255;
      for (let k = rowAt[i]; seen[slot] === stamp && k < j; k++) {
        let same = keyAt[k + 1] - keyAt[k] === size ? 0 : size + 1;
        while (same < size && keys[at + same] === keys[keyAt[k] + same]) same++;
        if (same === size) return Number.NaN;
      }
      seen[slot] = stamp;
    }
  }
  return n;
}

function strToMap(n: number, textAt: Ints, text: Uint8Array): number {
  const [keys, values] = [new Uint8Array(text.length), new Uint8Array(text.length)];
  const [rowAt, keyAt, valueAt] = [new Int32Array(n + 1), new Int32Array(12 * n + 1), new Int32Array(12 * n + 1)];
  let [entries, k, v] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    for (let at = textAt[i], end = textAt[i + 1]; at < end; ) {
      for (let byte = text[at++]; byte !== 58 && at <= end; byte = text[at++]) keys[k++] = byte;
      for (let byte = text[at++]; byte !== 44 && at <= end; byte = text[at++]) values[v++] = byte;
      keyAt[++entries] = k;
      valueAt[entries] = v;
    }
    rowAt[i + 1] = entries;
  }
  return checkKeys(n, rowAt, keyAt, keys);
}

function lambdas(n: number, rowAt: Ints, items: Ints, quantity: Ints): number {
  let sum = 0;
  for (let i = 0; i < n; i++) {
    let total = 0;
    for (let j = rowAt[i], end = rowAt[i + 1]; j < end; j++) {
      if (items[j] <= 300) continue;
      total += items[j] * quantity[i];
      if ((total | 0) !== total) return Number.NaN;
    }
    sum += total;
  }
  return sum;
}

const arms = new Float64Array(8);
function caseNulls(n: number, prices: Float64Array, valid: Uint8Array, quantities: Ints): number {
  let sum = 0;
  for (let i = 0; i < n; i++) {
    const quantity = quantities[i];
    const price = prices[i];
    arms[1] = 5 * quantity;
    arms[4] = price * 1.1;
    arms[5] = price * quantity;
    arms[6] = price - quantity;
    sum += arms[(((valid[i >> 3] >> (i & 7)) & 1) << 2) + +(quantity >= 10) + +(quantity >= 30)];
  }
  return sum;
}

interface Loop {
  readonly columns: string;
  /** Each batch gives a number. Their total must equal the result of `check`, a query over the workload's as `result`. */
  readonly perBatch: (n: number, ...columns: Untyped[]) => number;
  readonly check: string;
}

const entriesOf = (list: Untyped): Untyped[] => list.children[0].children;
const ITS_VALUE = 'SELECT * FROM result';
const ITS_ROWS = 'SELECT count(*) FROM result';

const LOOPS: Record<string, Loop> = {
  'map lookup': {
    columns: 'attrs',
    perBatch(n, map) {
      const [{ offsets, values: keys }, { values }] = entriesOf(map);
      return lookup(n, map.offsets, offsets, new DataView(keys.buffer, keys.byteOffset, keys.byteLength), values);
    },
    check: ITS_VALUE,
  },
  map_from_entries: {
    columns: 'entries',
    perBatch: (n, list) => checkKeys(n, list.offsets, entriesOf(list)[0].offsets, entriesOf(list)[0].values),
    check: ITS_ROWS,
  },
  str_to_map: { columns: 'text', perBatch: (n, text) => strToMap(n, text.offsets, text.values), check: ITS_ROWS },
  lambdas: {
    columns: 'vs qty',
    perBatch: (n, vs, qty) => lambdas(n, vs.offsets, vs.children[0].values, qty.values),
    check: ITS_VALUE,
  },
  'case, nulls': {
    columns: 'price qty',
    perBatch: (n, price, qty) => caseNulls(n, price.values, price.validity, qty.values),
    check: ITS_VALUE,
  },
  'group by bigint': {
    columns: 'l_partkey l_suppkey',
    perBatch: (n, keys, values) => groupByBigint(n, wordsOf(keys), wordsOf(values)),
    check: 'SELECT `count(1)` FROM result',
  },
  'TPC-H Q6': {
    columns: 'l_shipdate l_discount l_quantity l_extendedprice',
    perBatch: (n, date, discount, quantity, price) =>
      q6(n, wordsOf(date), wordsOf(discount), wordsOf(quantity), wordsOf(price)),
    check: ITS_VALUE,
  },
  'TPC-H Q1': {
    columns: 'l_shipdate l_returnflag l_linestatus l_quantity l_extendedprice l_discount l_tax',
    perBatch: (n, date, flag, status, quantity, price, discount, tax) =>
      q1(n, date.values, flag, status, wordsOf(quantity), wordsOf(price), wordsOf(discount), wordsOf(tax)),
    check: 'SELECT sum(`count(1)`) FROM result',
  },
};

export function handwritten(folder: string): Contestant {
  const load = memoized((name) => tableFromIPC(arrowBytes(join(folder, `${name}.arrow`))));
  return {
    name: 'by hand',
    version: '',
    tolerance: 1e-9,
    async prepare(workload) {
      const loop = LOOPS[workload.name];
      if (!loop) return undefined;
      const chunks = loop.columns.split(' ').map((name) => load(workload.table).getChild(name).data);
      const run = async (): Promise<number> => {
        if (workload.name === 'group by bigint') table.fill(0);
        return chunks[0].reduce(
          (total, { length }, i) => total + loop.perBatch(length, ...chunks.map((column) => column[i])),
          0,
        );
      };
      return {
        run,
        answer: async () => [[await run()]],
        answers: { ...workload, output: false, sql: `WITH result AS (${workload.sql}) ${loop.check}` },
      };
    },
  };
}
