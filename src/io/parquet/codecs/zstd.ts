import { Decompress as ZstdStream } from 'fzstd';
import { ZSTDDecoder } from 'zstddec';
import { type Decompress, streamed } from './decompress.ts';
import { fitsInMemory } from './web-assembly.ts';

export async function zstdDecompressor(): Promise<Decompress> {
  const decoder = new ZSTDDecoder();
  const isReady = await Promise.resolve()
    .then(() => decoder.init())
    .then(
      () => true,
      () => false,
    );
  const inJavaScript = streamed((take) => new ZstdStream(take));
  return (bytes, size, allocate) =>
    isReady && fitsInMemory(bytes.length + size) ? decoder.decode(bytes, size) : inJavaScript(bytes, size, allocate);
}
