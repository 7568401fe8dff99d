export { crc32 } from './crc32.ts';
export * from './digests.ts';
export * from './hash.ts';
