// Damages the fixtures at random. Each must then give rows or FAILED_READ_FILE, and soon.
import { readFileSync } from 'node:fs';
import { ScheeliteError, Session } from '../../src/node.ts';
import { fixture } from '../files/binary-fixtures.ts';
import { Choices } from '../fuzz/choices.ts';
import { MIXED, parquetFixture, withFooter } from './fixtures.ts';

const ORIGINALS = [
  ...MIXED.map(parquetFixture),
  ...['polars', 'spark-legacy', 'pyarrow-bare', 'pyarrow-codecs'].map((name) =>
    readFileSync(fixture(`types/${name}.parquet`)),
  ),
];
const EXTREMES = [0, -1, 1, 255, 2 ** 27, 2 ** 31 - 1, -(2 ** 31), 2 ** 32, 2 ** 52];
const LARGE_VARINT = [0xfe, 0xff, 0xff, 0xff, 0x07];
const session = new Session({ engine: 'interpreted' });

/** Each place in the footer that has a number. */
function numbersIn(tree) {
  if (typeof tree !== 'object' || tree instanceof Uint8Array) return [];
  return Object.entries(tree).flatMap(([key, value]) => (typeof value === 'number' ? [[tree, key]] : numbersIn(value)));
}

function mutated(seed) {
  const choices = Choices.seeded(Math.imul(seed, 0x2c1b3c6d));
  const [below, pick] = [choices.below.bind(choices), choices.pick.bind(choices)];
  const bytes = Buffer.from(pick(ORIGINALS));
  if (below(4) === 0) {
    return withFooter(bytes, (footer) => {
      const [owner, key] = pick(numbersIn(footer));
      owner[key] = pick([...EXTREMES, owner[key] + 1, owner[key] - 1, 2 * owner[key]]);
    });
  }
  for (let left = pick([1, 1, 2, 5]); left > 0; left--) {
    const [at, from] = [below(bytes.length - 8), below(bytes.length)];
    pick([
      () => bytes.fill(bytes[at] ^ (1 << below(8)), at, at + 1),
      () => bytes.fill(below(256), at, at + 1),
      () => bytes.fill(pick([0, 0xff, 0x80]), at, Math.min(bytes.length, at + pick([2, 8, 300]))),
      () => bytes.set(LARGE_VARINT, at),
      () => bytes.copy(bytes, at, from, from + below(40)),
    ])();
  }
  return bytes;
}

/** A type that we lack, a time that overflows and a zone that is unknown have errors of their own. */
const CONDITIONS = /^(FAILED_READ_FILE|UNSUPPORTED_|DATETIME_OVERFLOW|INVALID_TIMEZONE)/;

/** 'rows', or the reason of the error. Any other kind of error is thrown. */
export async function outcomeOf(seed) {
  try {
    const frame = await session.read(mutated(seed), { format: 'parquet' });
    const isFiltered = seed % 2 && frame.dtypes[0]?.join() === 'id,int';
    await (isFiltered ? frame.where('id IN (3, 170)') : frame).toArrow();
    return 'rows';
  } catch (error) {
    let cause = error;
    while (cause.cause && !/does not decompress/.test(cause.message)) cause = cause.cause;
    // An error of JavaScript's own, such as a RangeError, would mean that something went unchecked.
    const isOurs = cause instanceof ScheeliteError || cause.name === 'Error';
    if (isOurs && CONDITIONS.test(error.condition)) return cause.message;
    throw new Error(`Mutation ${seed}: ${error}`, { cause: error });
  }
}
