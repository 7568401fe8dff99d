// The columns that `key=value` folders give.
import { vectorFromValues } from '../columnar/builder.ts';
import { takeVector } from '../columnar/gather.ts';
import { type DataType, type Field, field, STRING } from '../columnar/types.ts';
import { encodeUtf8 } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import { type Vector, vectorOf } from '../columnar/vector.ts';
import { ColumnGuess } from './csv/column-guess.ts';
import type { InputFile } from './input-file.ts';
import { type TextOptions, textValueReader } from './text/text-values.ts';

export interface PartitionColumn {
  readonly field: Field;
  /** One for each file. */
  readonly values: readonly Value[];
}

export function repeatedVector(type: DataType, value: Value, length: number): Vector {
  const [one, zeros] = [vectorFromValues(type, [value]), new Int32Array(length)];
  return typeof value === 'string'
    ? vectorOf({ type, length, values: zeros, dictionary: one })
    : takeVector(one, zeros);
}

export function partitionColumns(files: readonly InputFile[], options: TextOptions): PartitionColumn[] {
  const names = new Set(files.flatMap(({ partition }) => [...(partition?.keys() ?? [])]));
  return Array.from(names, (name) => {
    const texts = files.map(({ partition }) => partition?.get(name) ?? null);
    const guess = new ColumnGuess(['.'], options);
    // As in a CSV file, month=01 keeps its zero, and so is text.
    for (const bytes of texts.flatMap((text) => (text ? [encodeUtf8(text)] : []))) guess.add(bytes, 0, bytes.length);
    const plan = guess.plan(name, '', '.');
    const asText = { field: field(name, STRING), values: texts };
    if (plan.type.kind === 'unsupported') return asText;
    const read = textValueReader(plan.type, options, plan.order);
    const values = texts.map((text) => (text === null ? null : read(text)));
    const isRead = values.every((value, i) => (value === null) === (texts[i] === null));
    return isRead ? { field: field(name, plan.type), values } : asText;
  });
}
