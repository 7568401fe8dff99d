// Writing JSON strings. Each pattern matches what one of Spark's writers escapes.

export const REQUIRED_ESCAPES = /[^ !#-[\]-\uffff]/g;
export const SURROGATE_ESCAPES = /[^ !#-[\]-\ud7ff\ue000-\uffff]/g;
export const NON_ASCII_ESCAPES = /[^ !#-[\]-\x7f]/g;

function escaped(unit: string): string {
  const short = JSON.stringify(unit).slice(1, -1);
  return short.length === 2 ? short : `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function quoted(text: string, escapes: RegExp): string {
  return `"${text.search(escapes) < 0 ? text : text.replace(escapes, escaped)}"`;
}
