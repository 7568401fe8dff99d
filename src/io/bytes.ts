/** Each character of the prefix stands for one byte. */
export const startsWith = (bytes: Uint8Array, prefix: string): boolean =>
  [...prefix].every((character, i) => bytes[i] === character.charCodeAt(0));

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
