// Reads a value of a known type from its text in a file.
import type { SqlOptions } from '../../catalyst/options.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { textReaderOf } from '../../engine/casting.ts';
import { dayOf } from '../../functions/datetime/calendar.ts';
import { parserOf } from '../../functions/datetime/patterns/index.ts';
import { zoneFor } from '../../functions/datetime/zones.ts';
import type { ReadOptions } from '../file-options.ts';
import { type DateOrder, isoForm } from './date-forms.ts';

export type TextOptions = SqlOptions & ReadOptions;

/** Gives null for text that is no value of the type. */
export function textValueReader(
  type: DataType,
  options: TextOptions,
  order: DateOrder = 'year first',
): (text: string) => Value {
  const cast = textReaderOf(type, options);
  if (type.kind === 'binary') return fromBase64;
  // Spreadsheets and pandas write whole numbers as 3.0.
  if (isIntegral(type)) return (text) => cast(text.replace(/\.0+$/, ''));
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') return cast;
  const pattern = type.kind === 'date' ? options.dateFormat : options.timestampFormat;
  if (pattern === undefined) return (text) => cast(isoForm(text, order) ?? text);
  const parse = parserOf(pattern);
  const zone = type.kind === 'timestamp' ? zoneFor(type, options) : undefined;
  return (text) => {
    const micros = parse(text, zone);
    return micros === null || type.kind !== 'date' ? micros : dayOf(micros);
  };
}

function fromBase64(text: string): Uint8Array | null {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return null;
  }
}
