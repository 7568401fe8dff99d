// A case's rows as files have them: long or short, sliced, dictionary-encoded, with rubbish under nulls.
import { vectorFromValues } from '../../src/columnar/builder.ts';
import { takeVector } from '../../src/columnar/gather.ts';
import { valuesOf } from '../../src/columnar/reader.ts';
import { isWide } from '../../src/columnar/storage.ts';
import { type DataType, INT } from '../../src/columnar/types.ts';
import type { Value } from '../../src/columnar/values.ts';
import { BATCH_ROWS, type Batch, sliceBatch, sliceVector, type Vector, vectorOf } from '../../src/columnar/vector.ts';
import type { Choices } from './choices.ts';
import type { FuzzCase } from './queries.ts';
import { modestValue, randomValue } from './values.ts';

const AROUND_A_WORD = [7, 8, 9, 31, 32, 33, 63, 64, 65];
/** Past the sizes at which the engine stops zeroing, sorts by radix, grows its tables and narrows wide integers. */
const LONG = [300, 1100, 1100, 2300];
const LAYOUTS = [
  'plain',
  'plain',
  'plain',
  'with rubbish',
  'compact',
  'as a dictionary with nulls',
  'as a dictionary with null indices',
] as const;

export interface Table {
  readonly batches: readonly Batch[];
  /** How it differs from the case's rows. */
  readonly description: string;
}

/** As Parquet gives them: wide integers in one word, and strings in a dictionary, at any depth. */
function compacted(vector: Vector): Vector {
  const { type, length, validity, children } = vector;
  if (children.length > 0) return vectorOf({ ...vector, children: children.map(compacted) });
  const values = valuesOf(vector);
  if (type.kind === 'string' && length > 0) {
    const entries = new Map([...new Set(values.map((value) => value ?? ''))].map((entry, i) => [entry, i]));
    const indices = Int32Array.from(values, (value) => entries.get(value ?? '') as number);
    return vectorOf({
      type,
      length,
      validity,
      values: indices,
      dictionary: vectorFromValues(type, [...entries.keys()]),
    });
  }
  const fits = (value: Value): boolean => value === null || BigInt.asIntN(32, value as bigint) === value;
  return isWide(type) && values.every(fits) ? vectorOf({ ...vector, values: Int32Array.from(values, Number) }) : vector;
}

/** The values at `rows`. Bitmaps are Buffers, as a file's can be, whose `slice` makes no copy. */
function vectorIn(
  layout: (typeof LAYOUTS)[number],
  type: DataType,
  values: readonly Value[],
  rows: Int32Array,
  choices: Choices,
): Vector {
  const entries = (): Vector => vectorFromValues(type, values);
  if (layout === 'plain') return takeVector(entries(), rows);
  if (layout === 'compact') return compacted(takeVector(entries(), rows));
  if (layout === 'as a dictionary with nulls')
    return vectorOf({ type, length: rows.length, values: rows, dictionary: entries() });
  const bitmap = takeVector(
    vectorFromValues(
      INT,
      values.map((value) => (value === null ? null : 0)),
    ),
    rows,
  ).validity;
  const validity = bitmap && Buffer.from(bitmap);
  const present = vectorFromValues(
    type,
    values.map((value) => value ?? randomValue(type, choices, true, 0)),
  );
  if (layout === 'with rubbish') return vectorOf({ ...takeVector(present, rows), validity });
  return vectorOf({ type, length: rows.length, values: rows, validity, dictionary: present });
}

/** Many different values, all small or else among the given ones. */
function manyValues(type: DataType, given: readonly Value[], choices: Choices): Value[] {
  const [first, step] = [choices.pick([0, 0, -40]), choices.pick([1, 1, 7])];
  const modest = choices.some(choices.pick([3, 40, 1500]), (i) => modestValue(type, first + i * step, choices));
  return [...modest, ...(choices.chance(40) ? given : given.filter((value) => value === null))];
}

/** With `isExact`, it has just these rows. */
type Contents = Pick<FuzzCase, 'fields' | 'rows' | 'longPerMille'> & { readonly isExact?: boolean };

function lengthOf({ rows, longPerMille, isExact }: Contents, choices: Choices): number {
  if (isExact) return rows.length;
  if (choices.below(1000) < 1000 - longPerMille) return choices.chance(12) ? choices.pick(AROUND_A_WORD) : rows.length;
  return choices.below(200) === 199 ? BATCH_ROWS + choices.below(3) - 1 : choices.pick(LONG);
}

export function tableOf(fuzzCase: Contents, choices: Choices): Table {
  const numRows = lengthOf(fuzzCase, choices);
  const isLong = numRows >= LONG[0];
  const notes: string[] = [];
  const columns = fuzzCase.fields.map(({ name, type }, i) => {
    const [layout, before, own] = [choices.pick(LAYOUTS), choices.pick([0, 0, 3, 8, 13]), choices.forked()];
    const given = fuzzCase.rows.map((row) => row[i]);
    const values = isLong && own.chance(85) ? manyValues(type, given, own) : given;
    const rows = new Int32Array(before + numRows).map((_, at) =>
      isLong ? own.below(values.length) : (at + values.length * before - before) % values.length,
    );
    if (layout !== 'plain' || before > 0) notes.push(`${name} ${layout}${before > 0 ? `, sliced at ${before}` : ''}`);
    return sliceVector(vectorIn(layout, type, values, rows, own), before, rows.length);
  });
  const cuts = choices.some(choices.pick(isLong ? [0, 1, 1, 3, 30] : [0, 0, 0, 1, 2]), () =>
    choices.below(numRows + 1),
  );
  const ends = [0, ...cuts.sort((a, b) => a - b), numRows];
  return {
    batches: ends.slice(1).map((end, i) => sliceBatch({ numRows, columns }, ends[i], end)),
    description: [
      `${numRows} rows${isLong ? ' of further values' : ''}, in batches that end at ${ends.slice(1)}`,
      ...notes,
    ].join('; '),
  };
}
