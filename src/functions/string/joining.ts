// Putting texts together, within the limit on the size of one.
import { concatBytes } from '@noble/hashes/utils.js';
import { type EmitContext, FALSE, type TextCode, type TextWriter, TRUE } from '../../codegen/toolkit.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';
import { failIfTooLarge } from './emitting.ts';
import { countBytes } from './plain-text.ts';

export function joinStrings(parts: readonly string[], separator = ''): string {
  const total = (sizeOf: (text: string) => number): number =>
    parts.reduce((size, part) => size + sizeOf(part), (parts.length - 1) * sizeOf(separator));
  // A UTF-16 unit takes at most three bytes, so most texts need no counting. Nor do those with too many units.
  const units = total(({ length }) => length);
  if (3 * units > MAX_TEXT_BYTES) checkTextSize(units > MAX_TEXT_BYTES ? units : total(countBytes));
  return parts.join(separator);
}

export function joinBinaries(parts: readonly Uint8Array[]): Uint8Array {
  checkTextSize(parts.reduce((size, { length }) => size + length, 0));
  return concatBytes(...parts);
}

/** Gives a way to append a text, with the separator before all but the first. */
export function separating(writer: TextWriter, separator: TextCode, context: EmitContext): (text: TextCode) => void {
  const { code } = context;
  const hasBegun = code.let('hasBegun', FALSE);
  return (text) => {
    code.if(hasBegun, () => writer.append(separator));
    writer.append(text);
    failIfTooLarge(writer, context);
    code.set(hasBegun, TRUE);
  };
}
