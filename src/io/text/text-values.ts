// Reads a value of a known type from its text in a file.
import type { SqlOptions } from '../../catalyst/options.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { textReaderOf } from '../../engine/value-text.ts';
import { fieldReaderOf } from '../../functions/datetime/patterns/index.ts';
import { zoneFor } from '../../functions/datetime/zones.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';
import { type DateOrder, dateOrdersFor, isoForm } from './date-forms.ts';
import type { TrialOption } from './trial.ts';

export type TextOptions = SqlOptions & ReadOptions & TrialOption;

/** Gives null for text that is no value of the type. */
type TextReader = (text: string) => Value;

const isTimestamp = ({ kind }: DataType): boolean => kind === 'timestamp' || kind === 'timestamp_ntz';

/** Without an order, a date is read by the options' pattern, or in whichever order leaves no doubt. */
export function textValueReader(type: DataType, options: TextOptions, order?: DateOrder): TextReader {
  if (type.kind === 'binary') return fromBase64;
  const cast = textReaderOf(type, options);
  // Spreadsheets and pandas write whole numbers as 3.0.
  if (isIntegral(type)) return (text) => cast(text.replace(/\.0+$/, ''));
  if (type.kind !== 'date' && !isTimestamp(type)) return cast;
  const orders = order ? [order] : dateOrdersFor(options);
  const byPattern = order ? undefined : patternReader(type, options);
  const byForm: TextReader = (text) => {
    const [first, ...others] = orders.flatMap((each) => isoForm(text, each) ?? []);
    // A cast alone would take Excel's day number 45355 for a year.
    if (first === undefined) return /^[+-]?\d{4,}-\d/.test(text) ? cast(text) : null;
    return others.every((other) => other === first) ? cast(first) : null;
  };
  return (text) => byPattern?.(text) ?? byForm(text);
}

export const patternFor = (type: DataType, options: ReadOptions): string | undefined =>
  type.kind === 'date' ? options.dateFormat : options.timestampFormat;

/** For a date or a timestamp, if the options have a pattern for it. */
export function patternReader(type: DataType, options: TextOptions): TextReader | undefined {
  const pattern = patternFor(type, options);
  if (pattern === undefined) return undefined;
  return fieldReaderOf(pattern, type.kind, zoneFor(type, options));
}

/** What to add to a message about a value that is not of this type. */
export function adviceOnDates(type: DataType): string {
  if (type.kind === 'date') return ` Give its form, as with ${optionHint('dateFormat', 'd/M/yyyy')}.`;
  return isTimestamp(type) ? ` Give its form, as with ${optionHint('timestampFormat', 'd/M/yyyy H:mm')}.` : '';
}

function fromBase64(text: string): Uint8Array | null {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return null;
  }
}
