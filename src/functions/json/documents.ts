import { asJavaString } from '../../columnar/utf8.ts';
import { type Json, JsonReader, JsonSyntaxError } from '../../text/json/reader.ts';

let reader: JsonReader | undefined;

/** JSON as the functions without options read it, or undefined for any other text. */
export function readDocument(text: string): Json | undefined {
  reader ??= new JsonReader({ singleQuotes: true, controlCharacters: true, trailingText: true });
  const json = reader.read(asJavaString(text));
  return json instanceof JsonSyntaxError ? undefined : json;
}
