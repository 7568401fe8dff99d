// Writing JSON strings. Each pattern matches what one of Spark's writers escapes.
import { checkTextSize } from '../limits.ts';

export const REQUIRED_ESCAPES = /[^ !#-[\]-\uffff]/g;
export const SURROGATE_ESCAPES = /[^ !#-[\]-\ud7ff\ue000-\uffff]/g;
export const NON_ASCII_ESCAPES = /[^ !#-[\]-\x7f]/g;

const PIECE_LENGTH = 65_536;

function escaped(unit: string): string {
  const short = JSON.stringify(unit).slice(1, -1);
  return short.length === 2 ? short : `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function quoted(text: string, escapes: RegExp): string {
  if (text.search(escapes) < 0) return `"${text}"`;
  // Escapes can make a text six times as long, so its size is checked on the way.
  let result = '';
  for (let at = 0; at < text.length; at += PIECE_LENGTH) {
    result += text.slice(at, at + PIECE_LENGTH).replace(escapes, escaped);
    checkTextSize(result.length);
  }
  return `"${result}"`;
}
