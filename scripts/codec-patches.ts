// Two changes to the WebAssembly codecs as they are bundled. Each fails the build if its library no longer fits it.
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

export function patchedCodec(source: string, path: string): string {
  // zstddec fetches its module from a data: URL, and the first fetch in Node.js takes a tenth of a second.
  const patched = path.includes('zstddec')
    ? source.replace('typeof fetch !== "undefined"', 'typeof Buffer === "undefined"')
    : source.replace(/(?<=const wasm64 = ')[^']+/, withLargerMemory);
  if (patched === source) throw new Error(`${path} has changed, and its patch no longer applies.`);
  return patched;
}

export const codecPatches = (): Rolldown.Plugin => ({
  name: 'codec-patches',
  transform: { filter: { id: PATCHED_FILES }, handler: patchedCodec },
});
