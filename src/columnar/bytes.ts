/** Every view of string bytes has this many readable bytes past its end, so loops can move whole words. */
export const PADDING = 8;

export const NO_BYTES: DataView = new DataView(new ArrayBuffer(PADDING));

/** A view of the bytes with padding after them. Copies only when the buffer ends too soon. */
export function paddedView(bytes: Uint8Array): DataView {
  const size = bytes.length + PADDING;
  if (bytes.byteOffset + size <= bytes.buffer.byteLength) return new DataView(bytes.buffer, bytes.byteOffset, size);
  const copy = new Uint8Array(size);
  copy.set(bytes);
  return new DataView(copy.buffer);
}

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength);

export function bytesOf(view: DataView, start: number, end: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, end - start);
}

/** Copies a word at a time, so it may write up to seven bytes too many. Returns the end of the copy. */
export function copyBytes(source: DataView, start: number, end: number, target: DataView, at: number): number {
  const length = end - start;
  if (length > 256) {
    bytesOf(target, at, at + length).set(bytesOf(source, start, end));
    return at + length;
  }
  let i = 0;
  do {
    target.setInt32(at + i, source.getInt32(start + i, true), true);
    target.setInt32(at + i + 4, source.getInt32(start + i + 4, true), true);
    i += 8;
  } while (i < length);
  return at + length;
}

export function isAscii(view: DataView, start: number, end: number): boolean {
  let seen = 0;
  let at = start;
  for (; at + 8 <= end; at += 8) seen |= view.getInt32(at, true) | view.getInt32(at + 4, true);
  for (; at < end; at++) seen |= view.getUint8(at);
  return (seen & 0x80808080) === 0;
}
