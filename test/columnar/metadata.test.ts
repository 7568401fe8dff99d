import { expect, test } from 'vitest';
import {
  filteredMetadata,
  hasJsonValues,
  mergedMetadata,
  metadataFromJson,
  metadataToJson,
  parseSchemaJson,
  stringifySchemaJson,
} from '../../src/columnar/metadata.ts';

const TYPED = String.raw`{"code":"49","most":49,"id":9007199254740993,"scale":1.0,"none":null,"metadata":{"a":[1.0,"} ,\""]},"__proto__":true}`;

test('values are text, and go back to JSON digit for digit', () => {
  const metadata = metadataFromJson(TYPED);
  expect(Object.values(metadata)).toEqual([
    '49',
    '49',
    '9007199254740993',
    '1.0',
    'null',
    '{"a":[1.0,"} ,\\""]}',
    'true',
  ]);
  expect(metadataToJson(metadata)).toBe(TYPED);
  expect(metadataFromJson(' { "a" : [ 1 , "b c" ] } ')).toStrictEqual({ a: '[1,"b c"]' });
});

test('copies keep the types of the entries that they keep', () => {
  const metadata = metadataFromJson('{"a":1,"b":2}');
  expect(metadataToJson(mergedMetadata(metadata, { a: '1', c: '3' }))).toBe('{"a":"1","b":2,"c":"3"}');
  expect(metadataToJson(filteredMetadata(metadata, (key) => key === 'b'))).toBe('{"b":2}');
  expect([metadata, mergedMetadata(metadata, { a: '', b: '' })].map(hasJsonValues)).toEqual([true, false]);
});

test("a schema's metadata is kept at any depth, whatever its fields are called", () => {
  const inner = `{"type":"struct","fields":[{"name":"metadata","type":"long","metadata":${TYPED}}]}`;
  const json = `{"fields":[{"metadata":{},"name":"\\"metadata\\":{","type":{"elementType":${inner}}}]}`;
  const schema = parseSchemaJson(json);
  expect(schema.fields[0].type.elementType.fields[0].metadata.id).toBe('9007199254740993');
  expect(stringifySchemaJson(schema)).toBe(json);
});

test.each(['[1]', '"a"', '{"a":}'])('%s is not metadata', (json) => {
  expect(() => metadataFromJson(json)).toThrow(SyntaxError);
});
