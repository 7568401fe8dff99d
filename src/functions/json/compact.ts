import type { Json, JsonNumber } from '../../text/json/reader.ts';
import { treeText } from '../../text/json/tree-text.ts';
import { doubleText } from '../../text/numbers/float-text.ts';
import { quoted, SURROGATE_ESCAPES } from './strings.ts';

/** A part of a document, as Spark writes it out again: without spaces, and with fractions by way of a double. */
export function compactText(json: Json, escapes = SURROGATE_ESCAPES): string {
  return treeText(json, (text) => quoted(text, escapes), numberText);
}

/** The same, but a string is just its content. */
export function bareText(json: Json): string {
  return typeof json === 'string' ? json : compactText(json);
}

function numberText({ text, isInteger }: JsonNumber): string {
  if (isInteger) return /^-?0/.test(text) ? String(BigInt(text)) : text;
  const value = Number(text);
  return Number.isFinite(value) ? doubleText(value) : `"${value}"`;
}
