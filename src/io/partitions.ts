// The columns that `key=value` folders give.

import { quoted } from '../catalyst/suggest.ts';
import { paddedView } from '../columnar/bytes.ts';
import { isAtomic } from '../columnar/type-traits.ts';
import { type DataType, STRING } from '../columnar/types.ts';
import { encodeUtf8 } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import { textReaderOf, textWriterOf } from '../engine/value-text.ts';
import { compare } from '../interpreter/ordering.ts';
import { ColumnGuess } from './csv/column-guess.ts';
import { type Input, unreadable } from './input-file.ts';
import { withoutEscapes } from './parts/escapes.ts';
import { type TextOptions, textValueReader } from './text/text-values.ts';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

/** For each part: null where its folder says so, and undefined where it lies in no folder of this key. */
export type PartitionTexts = readonly (string | null | undefined)[];

export interface PartitionColumn {
  readonly type: DataType;
  readonly values: readonly (Value | undefined)[];
}

export function partitionOf(folders: readonly string[], name: string): Map<string, string | null> {
  const partition = new Map<string, string | null>();
  for (const folder of folders) {
    const [, escapedKey, text] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
    if (!escapedKey) continue;
    const [key, value] = [withoutEscapes(escapedKey), text === NULL_PARTITION ? null : withoutEscapes(text)];
    const earlier = [...partition].find(([other]) => other.toLowerCase() === key.toLowerCase());
    if (!earlier) partition.set(key, value);
    else if (earlier[1] !== value) throw unreadable({ name }, `its folders give ${quoted(key)} two values`);
  }
  return partition;
}

/** Keys match in any case, and are spelled as they first are. */
export function partitionTexts(parts: readonly Input[]): { name: string; texts: PartitionTexts }[] {
  const columns = new Map<string, { name: string; texts: (string | null | undefined)[] }>();
  for (const [i, { partition }] of parts.entries()) {
    for (const [name, text] of partition ?? []) {
      const column = columns.get(name.toLowerCase()) ?? { name, texts: parts.map(() => undefined) };
      column.texts[i] = text;
      columns.set(name.toLowerCase(), column);
    }
  }
  return [...columns.values()];
}

/** `stored` is the type of a column of the same name in the files. It is kept if it loses nothing of the folders' values. */
export function partitionColumn(
  texts: PartitionTexts,
  stored: DataType | undefined,
  options: TextOptions,
): PartitionColumn {
  const distinct = [...new Set(texts)].filter((text) => typeof text === 'string');
  const column = (type: DataType, read: (text: string) => Value): PartitionColumn => {
    const values = new Map(distinct.map((text) => [text, read(text)]));
    return { type, values: texts.map((text) => (typeof text === 'string' ? values.get(text) : text)) };
  };
  const { type, read } = inferred(distinct, options);
  if (!stored || !isAtomic(stored) || stored.kind === 'unsupported') return column(type, read);
  const [readStored, write] = [textReaderOf(stored, options), textWriterOf(stored, options)];
  const fits = (text: string): boolean => {
    const value = readStored(text);
    if (value === null || type.kind === 'string') return value !== null;
    const again = read(write(value));
    return again !== null && compare(again, read(text)) === 0;
  };
  return stored.kind === 'string' || distinct.every(fits) ? column(stored, readStored) : column(type, read);
}

function inferred(texts: readonly string[], options: TextOptions): { type: DataType; read: (text: string) => Value } {
  const guess = new ColumnGuess(['.'], options);
  // As in a CSV file, month=01 keeps its zero, and so is text.
  for (const bytes of texts.flatMap((text) => (text ? [encodeUtf8(text)] : [])))
    guess.add(paddedView(bytes), 0, bytes.length);
  const { type, order } = guess.plan('', '', '.');
  const read = type.kind === 'unsupported' ? undefined : textValueReader(type, options, order);
  return read && texts.every((text) => read(text) !== null) ? { type, read } : { type: STRING, read: (text) => text };
}
