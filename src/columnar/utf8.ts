// A Spark string may hold invalid UTF-8. Each such byte becomes a lone surrogate, U+DC80 to U+DCFF, and encodes back.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function encodeUtf8(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const parts = text.split(ESCAPED_BYTE);
  return Uint8Array.from(
    parts.flatMap((part, i) => (i % 2 ? [part.charCodeAt(0) - ESCAPE_BASE] : [...encoder.encode(part)])),
  );
}

/** Writes into room for three bytes a UTF-16 unit, and returns how many bytes that took. */
export function encodeUtf8Into(text: string, target: Uint8Array, at: number): number {
  if (text.length <= 32) {
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) target[at + i] = text.charCodeAt(i);
    if (i === text.length) return i;
  }
  if (text.isWellFormed()) return encoder.encodeInto(text, target.subarray(at)).written;
  const bytes = encodeUtf8(text);
  target.set(bytes, at);
  return bytes.length;
}

export function decodeUtf8(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  return text.includes('\ufffd') ? decodeWithEscapes(bytes) : text;
}

/** Invalid UTF-8 becomes U+FFFD, as Unicode recommends. */
export function withReplacements(text: string): string {
  return text.isWellFormed() ? text : decoder.decode(encodeUtf8(text));
}

/** The string as the JDK decodes it. Unlike Unicode's advice, it takes the bytes of a surrogate as one fault. */
export function asJavaString(text: string): string {
  return text.isWellFormed()
    ? text
    : withReplacements(text.replace(/\udced[\udca0-\udcbf][\udc80-\udcbf]?/gu, '\ufffd'));
}

/** Joins escaped bytes that have come to form a character, so that equal bytes are always equal strings. */
export function canonicalText(text: string): string {
  return text.isWellFormed() ? text : decodeUtf8(encodeUtf8(text));
}

function decodeWithEscapes(bytes: Uint8Array): string {
  let text = '';
  let runStart = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = validSequenceLength(bytes, at);
    if (length === 0) {
      text += decoder.decode(bytes.subarray(runStart, at)) + String.fromCharCode(ESCAPE_BASE + bytes[at]);
      runStart = at + 1;
    }
    at += length || 1;
  }
  return text + decoder.decode(bytes.subarray(runStart));
}

/** How many bytes the character at this place has, or 0 if it is not valid UTF-8. */
export function validSequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Half a surrogate pair has no UTF-8, and Java writes a question mark for it. */
export function withoutHalves(text: string): string {
  return text.isWellFormed() ? text : text.replace(/\p{Surrogate}/gu, '?');
}
