// Metadata to and from JSON. Values are cut out of the text, since JSON.parse rounds a long and cannot tell 1.0 from 1.
import type { Metadata } from './types.ts';

/** Holds the keys whose values are JSON text. Registered, so that two copies of the library understand each other. */
const JSON_KEYS = Symbol.for('scheelite.metadata.jsonKeys');
type Marked = Metadata & { readonly [JSON_KEYS]?: ReadonlySet<string> };

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const TOKEN = new RegExp(`${STRING}|[{}[\\],:]`, 'g');

type Entry = readonly [key: string, text: string, isJson: boolean];

function metadataOf(entries: readonly Entry[]): Metadata {
  const last = [...new Map(entries.map((entry) => [entry[0], entry])).values()];
  const metadata = Object.fromEntries(last.map(([key, text]) => [key, text]));
  const jsonKeys = new Set(last.filter(([, , isJson]) => isJson).map(([key]) => key));
  return jsonKeys.size > 0 ? Object.defineProperty(metadata, JSON_KEYS, { value: jsonKeys }) : metadata;
}

function entriesOf(metadata: Marked): Entry[] {
  return Object.entries(metadata).map(([key, text]) => [key, text, metadata[JSON_KEYS]?.has(key) ?? false]);
}

/** Whether any value stands for something other than a string. */
export const hasJsonValues = (metadata: Marked): boolean => metadata[JSON_KEYS] !== undefined;

/** A copy of all entries, with their types. Of two with one key, the later wins. */
export const mergedMetadata = (...all: readonly Metadata[]): Metadata => metadataOf(all.flatMap(entriesOf));

export function filteredMetadata(metadata: Metadata, keeps: (key: string) => boolean): Metadata {
  return metadataOf(entriesOf(metadata).filter(([key]) => keeps(key)));
}

/** Throws a SyntaxError unless the text is a JSON object. */
export function metadataFromJson(json: string): Metadata {
  JSON.parse(json);
  if (!json.trimStart().startsWith('{')) throw new SyntaxError('Metadata must be a JSON object.');
  const entries: Entry[] = [];
  let depth = 0;
  let previous = '';
  let member: { key: string; start: number } | undefined;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (depth === 1 && token === ':') member = { key: JSON.parse(previous), start: index + 1 };
    if (depth === 1 && member && (token === ',' || token === '}')) {
      const text = json.slice(member.start, index).trim();
      entries.push(text.startsWith('"') ? [member.key, JSON.parse(text), false] : [member.key, compact(text), true]);
    }
    depth += nestingOf(token);
    previous = token;
  }
  return metadataOf(entries);
}

export function metadataToJson(metadata: Metadata): string {
  const members = entriesOf(metadata).map(
    ([key, text, isJson]) => `${JSON.stringify(key)}:${isJson ? text : JSON.stringify(text)}`,
  );
  return `{${members.join()}}`;
}

/** JSON.parse for a schema in Spark's form, in which each field's `metadata` becomes a Metadata. */
export function parseSchemaJson(json: string): unknown {
  const parts: string[] = [];
  let copied = 0;
  let depth = 0;
  let [beforeLast, last] = ['', ''];
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (depth > 0) {
      depth += nestingOf(token);
      if (depth > 0) continue;
      parts.push(JSON.stringify(json.slice(copied, index + 1)));
      copied = index + 1;
    } else if (beforeLast === '"metadata"' && last === ':' && token === '{') {
      parts.push(json.slice(copied, index));
      copied = index;
      depth = 1;
    }
    [beforeLast, last] = [last, token];
  }
  return JSON.parse(parts.join('') + json.slice(copied), (key, value) =>
    key === 'metadata' && typeof value === 'string' ? metadataFromJson(value) : value,
  );
}

/** JSON.stringify for a schema in Spark's form, in which each field's `metadata` is a Metadata. */
export function stringifySchemaJson(schema: unknown): string {
  return JSON.stringify(schema, (key, value) => (key === 'metadata' ? metadataToJson(value) : value)).replace(
    new RegExp(`(?<="metadata":)${STRING}`, 'g'),
    (quoted) => JSON.parse(quoted),
  );
}

const nestingOf = (token: string): number => Number('{['.includes(token)) - Number('}]'.includes(token));

const compact = (json: string): string => json.replace(new RegExp(`(${STRING})|\\s+`, 'g'), '$1');
