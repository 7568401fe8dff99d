import { md5 as md5Digest, sha1 as sha1Digest } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { binary, int } from '../parameters.ts';

const SHA2_BY_BITS: Partial<Record<number, (bytes: Uint8Array) => Uint8Array>> = {
  0: sha256,
  224: sha224,
  256: sha256,
  384: sha384,
  512: sha512,
};

export const md5 = defineFunction({
  name: 'md5',
  usage: 'md5(bytes)',
  summary: 'The MD5 digest, in hex.',
  examples: { "md5('a')": '0cc175b9c0f1b6a831c399e269772661' },
  takes: [binary],
  returns: STRING,
  evaluate: ([bytes]) => bytesToHex(md5Digest(bytes)),
});

export const sha1 = defineFunction({
  name: 'sha1',
  aliases: ['sha'],
  usage: 'sha1(bytes)',
  summary: 'The SHA-1 digest, in hex.',
  examples: {
    "sha1('a')": '86f7e437faa5a7fce15d1ddcb9eaeaea377667b8',
    "sha(X'61')": '86f7e437faa5a7fce15d1ddcb9eaeaea377667b8',
  },
  takes: [binary],
  returns: STRING,
  evaluate: ([bytes]) => bytesToHex(sha1Digest(bytes)),
});

export const sha2 = defineFunction({
  name: 'sha2',
  usage: 'sha2(bytes, bits)',
  summary: 'The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hex. Null for any other size.',
  examples: { "sha2('a', 224)": 'abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5' },
  takes: [binary, int],
  returns: STRING,
  nullable: true,
  evaluate([bytes, bits]) {
    const digest = SHA2_BY_BITS[bits];
    return digest ? bytesToHex(digest(bytes)) : null;
  },
});
