import { doubleText } from '../conversion/float-text.ts';
import { type Json, JsonNumber, JsonObject } from './reader.ts';
import { quoted, SURROGATE_ESCAPES } from './strings.ts';

/** A part of a document, as Spark writes it out again: without spaces, and with fractions by way of a double. */
export function compactText(json: Json, escapes = SURROGATE_ESCAPES): string {
  if (typeof json === 'string') return quoted(json, escapes);
  if (json instanceof JsonNumber) return numberText(json);
  if (Array.isArray(json)) return `[${json.map((element) => compactText(element, escapes))}]`;
  if (!(json instanceof JsonObject)) return String(json);
  return `{${json.values.map((value, i) => `${quoted(json.keys[i], escapes)}:${compactText(value, escapes)}`)}}`;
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
