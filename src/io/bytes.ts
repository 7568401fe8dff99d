/** Each character of the prefix stands for one byte. */
export const startsWith = (bytes: Uint8Array, prefix: string): boolean =>
  [...prefix].every((character, i) => bytes[i] === character.charCodeAt(0));
