import { Gunzip, gzipSync } from 'fflate';
import { streamed } from './decompress.ts';

export const gunzip = streamed((take) => new Gunzip(take));
export const gzip = (bytes: Uint8Array): Uint8Array => gzipSync(bytes, { mtime: 0 });
