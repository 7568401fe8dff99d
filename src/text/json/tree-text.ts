import { type Json, JsonNumber, JsonObject } from './reader.ts';

/** A tree as JSON without spaces. By default its numbers stay as they were written. */
export function treeText(
  json: Json,
  quoted: (text: string) => string = JSON.stringify,
  numberText = (number: JsonNumber): string => number.text,
): string {
  if (typeof json === 'string') return quoted(json);
  if (json instanceof JsonNumber) return numberText(json);
  if (Array.isArray(json)) return `[${json.map((element) => treeText(element, quoted, numberText))}]`;
  if (!(json instanceof JsonObject)) return String(json);
  return `{${json.values.map((value, i) => `${quoted(json.keys[i])}:${treeText(value, quoted, numberText)}`)}}`;
}
