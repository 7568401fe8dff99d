// Changes to the WebAssembly codecs as they are bundled. Each fails the build if its library no longer fits it.
import type { Rolldown } from 'tsdown';
import { CODEC_MEMORY_BYTES } from '../src/io/parquet/codecs/web-assembly.ts';

const PAGE_BYTES = 1 << 16;
/** A section of three bytes that declares one memory without a limit. Its number of pages follows. */
const MEMORY_SECTION = Buffer.of(5, 3, 1, 0);

/** hysnappy starts with two or three pages, and would have to grow at once. */
function withLargerMemory(base64: string): string {
  const module = Buffer.from(base64, 'base64');
  const at = module.indexOf(MEMORY_SECTION);
  const pages = CODEC_MEMORY_BYTES / PAGE_BYTES;
  const section = Buffer.of(5, 4, 1, 0, 128 | (pages & 127), pages >> 7);
  const patched = Buffer.concat([module.subarray(0, at), section, module.subarray(at + MEMORY_SECTION.length + 1)]);
  if (at < 0 || !WebAssembly.validate(patched)) throw new Error('hysnappy declares its memory in another way now.');
  return patched.toString('base64');
}

export const PATCHED_FILES = /node_modules[\\/](hysnappy[\\/]js[\\/](un)?compress|zstddec[\\/])/;

type Patch = readonly [file: RegExp, found: string | RegExp, replace: (found: string) => string];

const PATCHES: readonly Patch[] = [
  [/hysnappy/, /(?<=const wasm64 = ')[^']+/, withLargerMemory],
  // We copy each page to a buffer that goes round, so the library need not make a new one for it.
  [/uncompress\.js$/, 'byteArray.slice(', () => 'byteArray.subarray('],
  // It fetches its module from a data: URL, and the first fetch in Node.js takes a tenth of a second.
  [/zstddec/, 'typeof fetch !== "undefined"', () => 'typeof Buffer === "undefined"'],
];

export function patchedCodec(source: string, path: string): string {
  return PATCHES.filter(([file]) => file.test(path)).reduce((text, [, found, replace]) => {
    const patched = text.replace(found, replace);
    if (patched === text) throw new Error(`${path} has changed, and a patch no longer applies.`);
    return patched;
  }, source);
}

export const codecPatches = (): Rolldown.Plugin => ({
  name: 'codec-patches',
  transform: { filter: { id: PATCHED_FILES }, handler: patchedCodec },
});
