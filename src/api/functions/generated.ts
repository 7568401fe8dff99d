// Written by `npm run generate` from the functions' definitions.
import type { ColumnInput, ValueInput } from '../types/inputs.ts';
import { wrap } from './wrap.ts';

/** The entries of all the maps, in order. */
export const map_concat = /* @__PURE__ */ wrap<[...map: ColumnInput[]], 'map_concat'>('map_concat');
/** Whether the map has this key. */
export const map_contains_key = /* @__PURE__ */ wrap<[map: ColumnInput, key: ValueInput], 'map_contains_key'>('map_contains_key', 'cv');
/** The map's entries, as structs of `key` and `value`. */
export const map_entries = /* @__PURE__ */ wrap<[map: ColumnInput], 'map_entries'>('map_entries');
/** A map that pairs the elements of two arrays of one length. */
export const map_from_arrays = /* @__PURE__ */ wrap<[keys: ColumnInput, values: ColumnInput], 'map_from_arrays'>('map_from_arrays');
/** A map from an array of (key, value) structs. A null entry makes it null, unless `nullMapEntry` is 'SKIP'. */
export const map_from_entries = /* @__PURE__ */ wrap<[entries: ColumnInput], 'map_from_entries'>('map_from_entries');
/** The map's keys, in order. */
export const map_keys = /* @__PURE__ */ wrap<[map: ColumnInput], 'map_keys'>('map_keys');
/** The map's values, in the order of its keys. */
export const map_values = /* @__PURE__ */ wrap<[map: ColumnInput], 'map_values'>('map_values');
/** Splits text into pairs, and each pair once into a key and a value. The delimiters are regular expressions, `,` and `:` by default. */
export const str_to_map = /* @__PURE__ */ wrap<[text: ColumnInput, pairDelimiter?: ValueInput, keyDelimiter?: ValueInput], 'str_to_map'>('str_to_map', 'cvv');
/** A struct of the values. A field is named after its column or alias, and otherwise `col1`, `col2`, … */
export const struct = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'struct'>('struct');
/** Joins strings, binaries or arrays. `a || b` is the same. */
export const concat = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'unknown'>('concat');
/** A map's value for the key, or an array's element at a position from 1. Negative positions count from the end. */
export const element_at = /* @__PURE__ */ wrap<[collection: ColumnInput, key: ValueInput], 'element_at'>('element_at', 'cv');
/** How many elements an array has, or entries a map. For null it is null, or -1 without ANSI. */
export const size = /* @__PURE__ */ wrap<[collection: ColumnInput], 'size'>('size');
/** How many elements an array has, or entries a map. For null it is null, or -1 without ANSI. */
export const cardinality = /* @__PURE__ */ wrap<[collection: ColumnInput], 'size'>('cardinality');
/** Like `element_at`, but null where there is no such element. */
export const try_element_at = /* @__PURE__ */ wrap<[collection: ColumnInput, key: ValueInput], 'element_at'>('try_element_at', 'cv');
/** An array of the values. */
export const array = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'array'>('array');
/** A bigint, or a string's or binary's bytes, in hexadecimal. */
export const hex = /* @__PURE__ */ wrap<[value: ColumnInput], 'string'>('hex');
/** The same as `value IS NOT NULL`. */
export const isnotnull = /* @__PURE__ */ wrap<[value: ColumnInput], 'test'>('isnotnull');
/** The same as `value IS NULL`. */
export const isnull = /* @__PURE__ */ wrap<[value: ColumnInput], 'test'>('isnull');
/** The opposite. */
export const not = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('not');
/** The first value that is not null. Those after it are not evaluated. */
export const coalesce = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'coalesce'>('coalesce');
/** The second argument if the condition is true, and otherwise the third. Only that one is evaluated. */
const ifElse = /* @__PURE__ */ wrap<[condition: ColumnInput, then: ValueInput, otherwise: ValueInput], 'unknown'>('if', 'cvv');
export { ifElse as if };
/** How many bits a binary has, or a string in UTF-8. */
export const bit_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('bit_length');
/** Joins strings, and the elements of arrays of strings, with a separator. Nulls are left out. */
export const concat_ws = /* @__PURE__ */ wrap<[separator: ValueInput, ...value: ColumnInput[]], 'string'>('concat_ws', 'vc');
/** The first characters of a string, or the first bytes of a binary. */
export const left = /* @__PURE__ */ wrap<[text: ColumnInput, length: ColumnInput], 'unknown'>('left');
/** How many code points a string has, or how many bytes a binary. */
export const length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('length');
/** How many code points a string has, or how many bytes a binary. */
export const len = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('len');
/** How many code points a string has, or how many bytes a binary. */
export const char_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('char_length');
/** How many code points a string has, or how many bytes a binary. */
export const character_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('character_length');
/** The string in lower case, by Unicode's rules for no language in particular. */
export const lower = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('lower');
/** The string in lower case, by Unicode's rules for no language in particular. */
export const lcase = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('lcase');
/** How many bytes a binary has, or a string in UTF-8. */
export const octet_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('octet_length');
/** The last characters of a string. */
export const right = /* @__PURE__ */ wrap<[text: ColumnInput, length: ColumnInput], 'string'>('right');
/** Part of a string or binary. Positions count from 1, or back from the end if negative. */
export const substring = /* @__PURE__ */ wrap<[text: ColumnInput, position: ColumnInput, length?: ColumnInput], 'unknown'>('substring');
/** Part of a string or binary. Positions count from 1, or back from the end if negative. */
export const substr = /* @__PURE__ */ wrap<[text: ColumnInput, position: ColumnInput, length?: ColumnInput], 'unknown'>('substr');
/** The string in upper case, by Unicode's rules for no language in particular. */
export const upper = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('upper');
/** The string in upper case, by Unicode's rules for no language in particular. */
export const ucase = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('ucase');
/** The number of rows in which no argument is null. `count(*)` counts all rows. */
export const count = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'count'>('count');
/** The greatest value that is not null. */
export const max = /* @__PURE__ */ wrap<[value: ColumnInput], 'first'>('max');
/** The least value that is not null. */
export const min = /* @__PURE__ */ wrap<[value: ColumnInput], 'first'>('min');
/** The sum of the values that are not null, or null if there are none. */
export const sum = /* @__PURE__ */ wrap<[number: ColumnInput], 'sum'>('sum');
