import { encodeUtf8 } from '../../columnar/utf8.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';

/** Refuses to join texts into one that is too large. */
export function checkJoinedSize(parts: readonly (string | Uint8Array)[]): void {
  // A UTF-16 unit takes at most three bytes, so most texts need no counting.
  if (3 * parts.reduce((sum, { length }) => sum + length, 0) <= MAX_TEXT_BYTES) return;
  let bytes = 0;
  for (const part of parts) {
    bytes += (typeof part === 'string' ? encodeUtf8(part) : part).length;
    checkTextSize(bytes);
  }
}
