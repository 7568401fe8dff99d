// Spark's Murmur3 for generated code. Each function takes the hash so far as its seed.

function mixWord(hash: number, word: number): number {
  const spread = Math.imul(word, 0xcc9e2d51);
  const mixed = hash ^ Math.imul((spread << 15) | (spread >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + (0xe6546b64 | 0)) | 0;
}

function avalanche(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

export function murmurInt(seed: number, value: number): number {
  return avalanche(mixWord(seed, value) ^ 4);
}

export function murmurLong(seed: number, words: Int32Array): number {
  return avalanche(mixWord(mixWord(seed, words[0]), words[1]) ^ 8);
}

export function murmurBytes(seed: number, bytes: DataView, start: number, end: number): number {
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = mixWord(hash, bytes.getInt32(at, true));
  for (; at < end; at++) hash = mixWord(hash, bytes.getInt8(at));
  return avalanche(hash ^ (end - start));
}
