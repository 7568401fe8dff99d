import { decodeUtf8 } from '../../columnar/utf8.ts';

/** Undoes `%2F`, in a folder's name or a URI. A `%` that starts no escape stays, and bytes that are not UTF-8 are Latin-1, as in Hive. */
export function withoutEscapes(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16));
    const decoded = decodeUtf8(bytes);
    return decoded.isWellFormed() ? decoded : String.fromCharCode(...bytes);
  });
}
