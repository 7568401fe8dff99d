import type { FunctionBuilder } from './function-builder.ts';
import { printFunction } from './printer.ts';

/** The same for functions that differ only in their names, which a minifier changes. */
export function fingerprintOf(builder: FunctionBuilder): string {
  const { text } = printFunction('kernel', builder, { isAnonymous: true });
  const hashes = [0x811c9dc5, 0x01000193];
  for (let i = 0; i < text.length; i++) {
    hashes[0] = Math.imul(hashes[0] ^ text.charCodeAt(i), 0x01000193);
    hashes[1] = Math.imul(hashes[1] + text.charCodeAt(i), 0x85ebca6b) ^ (hashes[1] >>> 13);
  }
  return [text.length, ...hashes].map((part) => (part >>> 0).toString(36)).join('-');
}
