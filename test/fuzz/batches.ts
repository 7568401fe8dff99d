// The same rows in the layouts that files have: long or short, sliced, dictionary-encoded, with rubbish under nulls.
import { vectorFromValues } from '../../src/columnar/builder.ts';
import { takeVector } from '../../src/columnar/gather.ts';
import type { DataType } from '../../src/columnar/types.ts';
import type { Value } from '../../src/columnar/values.ts';
import { type Batch, sliceBatch, sliceVector, type Vector, vectorOf } from '../../src/columnar/vector.ts';
import { BATCH_ROWS } from '../../src/engine/execution.ts';
import type { Choices } from './choices.ts';
import type { FuzzCase } from './queries.ts';
import { randomValue } from './values.ts';

const AROUND_A_WORD = [7, 8, 9, 31, 32, 33, 63, 64, 65];

function vectorWithRubbish(type: DataType, values: readonly Value[], choices: Choices): Vector {
  const { validity } = vectorFromValues(type, values);
  return vectorOf({ ...vectorFromValues(type, values.map((value) => value ?? randomValue(type, choices, true, 0))), validity });
}

function columnOf(type: DataType, values: readonly Value[], length: number, choices: Choices): Vector {
  const before = choices.pick([0, 0, 3, 8, 13]);
  const total = before + length;
  const rows = Int32Array.from({ length: total }, (_, i) => (i + values.length * before - before) % values.length);
  const layout = choices.pick(['plain', 'plain', 'rubbish', 'dictionary']);
  if (layout === 'rubbish' && total < 100) return sliceVector(vectorWithRubbish(type, Array.from(rows, (row) => values[row]), choices), before, total);
  const distinct = vectorFromValues(type, values);
  return sliceVector(layout === 'dictionary' ? vectorOf({ type, length: total, values: rows, dictionary: distinct }) : takeVector(distinct, rows), before, total);
}

export function batchesOf({ fields, rows }: FuzzCase, choices: Choices, mayBeLong: boolean): Batch[] {
  const isLong = choices.below(4000) === 3999 && mayBeLong;
  const numRows = isLong ? BATCH_ROWS + choices.below(3) - 1 : choices.chance(12) ? choices.pick(AROUND_A_WORD) : rows.length;
  const whole = { numRows, columns: fields.map(({ type }, i) => columnOf(type, rows.map((row) => row[i]), numRows, choices)) };
  const cut = choices.chance(25) ? choices.below(numRows + 1) : 0;
  return [sliceBatch(whole, 0, cut), sliceBatch(whole, cut, numRows)];
}
