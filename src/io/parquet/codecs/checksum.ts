import { crc32Of } from '../../../functions/hash/crc32.ts';
import { nativeZlib } from './native.ts';

/** CRC-32, signed as in a page's header. */
export const checksumOf = (bytes: Uint8Array): number => (nativeZlib().crc32 ?? crc32Of)(bytes) | 0;
