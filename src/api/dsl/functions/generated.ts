// Written by `npm run generate` from the functions' definitions.
import type { ColumnInput, ValueInput } from '../types/inputs.ts';
import { wrap } from './wrap.ts';

/** The value without its sign. */
export const abs = /* @__PURE__ */ wrap<[value: ColumnInput], 'rounded'>('abs');
/** The angle in radians with this cosine, or NaN outside -1 to 1. */
export const acos = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('acos');
/** The inverse hyperbolic cosine, or NaN below 1. */
export const acosh = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('acosh');
/** The date so many months later, or the last day of that month if it is shorter. */
export const add_months = /* @__PURE__ */ wrap<[date: ColumnInput, months: ColumnInput], 'date'>('add_months');
/** Whether at least one value is true. */
export const any = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('any');
/** The value in some row of the group, for a column that is the same in all of them. */
export const any_value = /* @__PURE__ */ wrap<[value: ColumnInput, ignoreNulls?: ColumnInput], 'first'>('any_value');
/** Spark's estimate of the number of different values, on any number of threads. Its relative standard deviation is 0.05 unless given, which takes 512 bytes a group. */
export const approx_count_distinct = /* @__PURE__ */ wrap<[value: ColumnInput, deviation?: ValueInput], 'count'>('approx_count_distinct', 'cv');
/** A value whose rank is within `1 / accuracy` of the fraction, or an array for an array of fractions. The accuracy is 10,000 unless given. On one thread it is the value that Spark finds in one partition. */
export const approx_percentile = /* @__PURE__ */ wrap<[value: ColumnInput, fraction: ValueInput, accuracy?: ValueInput], 'unknown'>('approx_percentile', 'cvv');
/** An array of the values. */
export const array = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'array'>('array');
/** An array of the values that are not null, in the order of their rows. */
export const array_agg = /* @__PURE__ */ wrap<[value: ColumnInput], 'collected'>('array_agg');
/** The array with the value added at its end. */
export const array_append = /* @__PURE__ */ wrap<[array: ColumnInput, value: ValueInput], 'extended'>('array_append', 'cv');
/** The array without its nulls. */
export const array_compact = /* @__PURE__ */ wrap<[array: ColumnInput], 'compact'>('array_compact');
/** Whether the array has this value. Null if it does not, but has a null. */
export const array_contains = /* @__PURE__ */ wrap<[array: ColumnInput, value: ValueInput], 'array_test'>('array_contains', 'cv');
/** The first of each value in the array. */
export const array_distinct = /* @__PURE__ */ wrap<[array: ColumnInput], 'same_array'>('array_distinct');
/** The values of the first array that are not in the second, once each. */
export const array_except = /* @__PURE__ */ wrap<[left: ColumnInput, right: ColumnInput], 'arrays'>('array_except');
/** The array with the value put at a position from 1, or from -1 at the end. Nulls fill the gap to a position outside it. */
export const array_insert = /* @__PURE__ */ wrap<[array: ColumnInput, position: ColumnInput, value: ValueInput], 'inserted'>('array_insert', 'ccv');
/** The values that are in both arrays, once each, in the order of the first. */
export const array_intersect = /* @__PURE__ */ wrap<[left: ColumnInput, right: ColumnInput], 'arrays'>('array_intersect');
/** The elements as text, with the delimiter between them. Nulls are left out, unless there is a text for them. */
export const array_join = /* @__PURE__ */ wrap<[array: ColumnInput, delimiter: ValueInput, nullText?: ValueInput], 'array_join'>('array_join', 'cvv');
/** The greatest element that is not null. NaN is greater than any other number. */
export const array_max = /* @__PURE__ */ wrap<[array: ColumnInput], 'element_or_null'>('array_max');
/** The least element that is not null. */
export const array_min = /* @__PURE__ */ wrap<[array: ColumnInput], 'element_or_null'>('array_min');
/** Where the value first stands in the array, counting from 1, or 0 if it is not there. */
export const array_position = /* @__PURE__ */ wrap<[array: ColumnInput, value: ValueInput], 'array_position'>('array_position', 'cv');
/** The array with the value added at its start. */
export const array_prepend = /* @__PURE__ */ wrap<[array: ColumnInput, value: ValueInput], 'extended'>('array_prepend', 'cv');
/** The array without any element that equals the value. */
export const array_remove = /* @__PURE__ */ wrap<[array: ColumnInput, value: ValueInput], 'same_array'>('array_remove', 'cv');
/** An array that has the value `count` times. */
export const array_repeat = /* @__PURE__ */ wrap<[value: ColumnInput, count: ColumnInput], 'repeated'>('array_repeat');
/** How many elements an array has. For null it is null, with or without ANSI. */
export const array_size = /* @__PURE__ */ wrap<[array: ColumnInput], 'array_size'>('array_size');
/** The values that are in either array, once each. */
export const array_union = /* @__PURE__ */ wrap<[left: ColumnInput, right: ColumnInput], 'arrays'>('array_union');
/** Whether the arrays share a value. Null if they do not, neither is empty, and one has a null. */
export const arrays_overlap = /* @__PURE__ */ wrap<[left: ColumnInput, right: ColumnInput], 'array_test'>('arrays_overlap');
/** A struct for each index, with the element of each array there, or null. Fields are named after columns, or else numbered from 0. */
export const arrays_zip = /* @__PURE__ */ wrap<[...array: ColumnInput[]], 'unknown'>('arrays_zip');
/** The code point of the first character, or 0 for an empty string. */
export const ascii = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('ascii');
/** The angle in radians with this sine, or NaN outside -1 to 1. */
export const asin = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('asin');
/** The inverse hyperbolic sine. */
export const asinh = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('asinh');
/** Null if the condition is true. Otherwise it fails the query, with the message if there is one. */
export const assert_true = /* @__PURE__ */ wrap<[condition: ColumnInput, message?: ValueInput], 'unknown'>('assert_true', 'cv');
/** The angle in radians with this tangent. */
export const atan = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('atan');
/** The angle in radians from the positive x axis to the point (x, y). */
export const atan2 = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('atan2');
/** The inverse hyperbolic tangent, or NaN outside -1 to 1. */
export const atanh = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('atanh');
/** The mean of the numbers or intervals that are not null. That of decimals has four more digits. */
export const avg = /* @__PURE__ */ wrap<[number: ColumnInput], 'quotient'>('avg');
/** A binary in base 64, in lines of 76 characters. */
export const base64 = /* @__PURE__ */ wrap<[bytes: ColumnInput], 'string'>('base64');
/** The same as `CAST(value AS BIGINT)`. */
export const bigint = /* @__PURE__ */ wrap<[value: ColumnInput], 'bigint'>('bigint');
/** A bigint in binary digits, a negative one in two's complement. */
export const bin = /* @__PURE__ */ wrap<[value: ColumnInput], 'string'>('bin');
/** The same as `CAST(value AS BINARY)`. */
export const binary = /* @__PURE__ */ wrap<[value: ColumnInput], 'binary'>('binary');
/** The bitwise AND of the values that are not null. */
export const bit_and = /* @__PURE__ */ wrap<[integer: ColumnInput], 'first'>('bit_and');
/** How many bits of an integer or a boolean are set. */
export const bit_count = /* @__PURE__ */ wrap<[value: ColumnInput], 'number'>('bit_count');
/** The bit of an integer at a position, counted from 0 at the right. */
export const bit_get = /* @__PURE__ */ wrap<[value: ColumnInput, position: ColumnInput], 'number'>('bit_get');
/** How many bits a binary has, or a string in UTF-8. */
export const bit_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('bit_length');
/** The bitwise OR of the values that are not null. */
export const bit_or = /* @__PURE__ */ wrap<[integer: ColumnInput], 'first'>('bit_or');
/** The bitwise XOR of the values that are not null. */
export const bit_xor = /* @__PURE__ */ wrap<[integer: ColumnInput], 'first'>('bit_xor');
/** Whether all the values that are not null are true. */
export const bool_and = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('bool_and');
/** Whether at least one value is true. */
export const bool_or = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('bool_or');
/** The same as `CAST(value AS BOOLEAN)`. */
export const boolean = /* @__PURE__ */ wrap<[value: ColumnInput], 'boolean'>('boolean');
/** Rounds to that many digits after the point (by default none), with halves going to the even digit. */
export const bround = /* @__PURE__ */ wrap<[value: ColumnInput, digits?: ColumnInput], 'rounded'>('bround');
/** Removes spaces, or any of the given characters, from both ends. */
export const btrim = /* @__PURE__ */ wrap<[text: ColumnInput, characters?: ColumnInput], 'string'>('btrim');
/** How many elements an array has, or entries a map. For null it is null, or -1 without ANSI. */
export const cardinality = /* @__PURE__ */ wrap<[collection: ColumnInput], 'size'>('cardinality');
/** The cube root. */
export const cbrt = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('cbrt');
/** Rounds up to a whole number, or to a decimal with that many digits after the point. */
export const ceil = /* @__PURE__ */ wrap<[value: ColumnInput, digits?: ColumnInput], 'unknown'>('ceil');
/** Rounds up to a whole number, or to a decimal with that many digits after the point. */
export const ceiling = /* @__PURE__ */ wrap<[value: ColumnInput, digits?: ColumnInput], 'unknown'>('ceiling');
/** The character whose code point is the number modulo 256, or an empty string for a negative number. */
export const char = /* @__PURE__ */ wrap<[code: ColumnInput], 'string'>('char');
/** How many code points a string has, or how many bytes a binary. */
export const char_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('char_length');
/** How many code points a string has, or how many bytes a binary. */
export const character_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('character_length');
/** The character whose code point is the number modulo 256, or an empty string for a negative number. */
export const chr = /* @__PURE__ */ wrap<[code: ColumnInput], 'string'>('chr');
/** The first value that is not null. Those after it are not evaluated. */
export const coalesce = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'coalesce'>('coalesce');
/** An array of the values that are not null, in the order of their rows. */
export const collect_list = /* @__PURE__ */ wrap<[value: ColumnInput], 'collected'>('collect_list');
/** An array of the different values that are not null, in the order they first appear. */
export const collect_set = /* @__PURE__ */ wrap<[value: ColumnInput], 'collected'>('collect_set');
/** An array of the different elements of the arrays that are not null, in the order they first appear. */
export const collect_union = /* @__PURE__ */ wrap<[array: ColumnInput], 'compact'>('collect_union');
/** Joins strings, binaries or arrays. `a || b` is the same. */
export const concat = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'joined'>('concat');
/** Joins strings, and the elements of arrays of strings, with a separator. Nulls are left out. */
export const concat_ws = /* @__PURE__ */ wrap<[separator: ValueInput, ...value: ColumnInput[]], 'string'>('concat_ws', 'vc');
/** Whether a string or binary has the other anywhere in it. */
export const contains = /* @__PURE__ */ wrap<[text: ColumnInput, part: ColumnInput], 'boolean'>('contains');
/** A 64-bit number in another base, from 2 to 36. It is unsigned, unless `to` is negative. */
export const conv = /* @__PURE__ */ wrap<[digits: ColumnInput, from: ColumnInput, to: ColumnInput], 'string'>('conv');
/** What the target zone's clocks show when those of the source, by default the session's, show this timestamp_ntz. */
export const convert_timezone = /* @__PURE__ */ wrap<[source?: ColumnInput, target?: ColumnInput, timestamp?: ColumnInput], 'date'>('convert_timezone');
/** Pearson's correlation of the pairs, or null if one side never varies. */
export const corr = /* @__PURE__ */ wrap<[x: ColumnInput, y: ColumnInput], 'number'>('corr');
/** The cosine of an angle in radians. */
export const cos = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('cos');
/** The hyperbolic cosine. */
export const cosh = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('cosh');
/** The cotangent of an angle in radians. */
export const cot = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('cot');
/** The number of rows in which no argument is null. `count(*)` counts all rows. */
export const count = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'count'>('count');
/** The number of rows in which the condition is true. */
export const count_if = /* @__PURE__ */ wrap<[condition: ColumnInput], 'count'>('count_if');
/** The covariance of a whole population of pairs. Pairs with a null are left out. */
export const covar_pop = /* @__PURE__ */ wrap<[x: ColumnInput, y: ColumnInput], 'number'>('covar_pop');
/** The covariance of a sample of pairs, or null for fewer than two. */
export const covar_samp = /* @__PURE__ */ wrap<[x: ColumnInput, y: ColumnInput], 'number'>('covar_samp');
/** The CRC-32 checksum, as zip and gzip have it. */
export const crc32 = /* @__PURE__ */ wrap<[bytes: ColumnInput], 'bigint'>('crc32');
/** The cosecant of an angle in radians. */
export const csc = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('csc');
/** The share of the partition's rows that do not rank after this one. */
export const cume_dist = /* @__PURE__ */ wrap<[], 'rank'>('cume_dist');
/** The date on which the query began, in the session's time zone. */
export const curdate = /* @__PURE__ */ wrap<[], 'date'>('curdate');
/** The date on which the query began, in the session's time zone. */
export const current_date = /* @__PURE__ */ wrap<[], 'date'>('current_date');
/** When the query began. */
export const current_timestamp = /* @__PURE__ */ wrap<[], 'date'>('current_timestamp');
/** The session's time zone. */
export const current_timezone = /* @__PURE__ */ wrap<[], 'string'>('current_timezone');
/** The same as `CAST(value AS DATE)`. */
export const date = /* @__PURE__ */ wrap<[value: ColumnInput], 'date'>('date');
/** The date so many days later. */
export const date_add = /* @__PURE__ */ wrap<[date: ColumnInput, days: ColumnInput], 'date'>('date_add');
/** The days from start to end. */
export const date_diff = /* @__PURE__ */ wrap<[end: ColumnInput, start: ColumnInput], 'number'>('date_diff');
/** The timestamp as text, by a datetime pattern, in the session's time zone. */
export const date_format = /* @__PURE__ */ wrap<[timestamp: ColumnInput, pattern: ValueInput], 'string'>('date_format', 'cv');
/** The date so many days after 1970-01-01. */
export const date_from_unix_date = /* @__PURE__ */ wrap<[days: ColumnInput], 'date'>('date_from_unix_date');
/** A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND. */
export const date_part = /* @__PURE__ */ wrap<[field: ValueInput, source: ColumnInput], 'unknown'>('date_part', 'vc');
/** The date so many days earlier. */
export const date_sub = /* @__PURE__ */ wrap<[date: ColumnInput, days: ColumnInput], 'date'>('date_sub');
/** The start of the timestamp's unit, from YEAR down to MICROSECOND, or null for another unit. */
export const date_trunc = /* @__PURE__ */ wrap<[unit: ValueInput, timestamp: ColumnInput], 'date'>('date_trunc', 'vc');
/** The date so many days later. */
export const dateadd = /* @__PURE__ */ wrap<[date: ColumnInput, days: ColumnInput], 'date'>('dateadd');
/** The days from start to end. */
export const datediff = /* @__PURE__ */ wrap<[end: ColumnInput, start: ColumnInput], 'number'>('datediff');
/** A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND. */
export const datepart = /* @__PURE__ */ wrap<[field: ValueInput, source: ColumnInput], 'unknown'>('datepart', 'vc');
/** The day of the month, from 1. */
export const day = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('day');
/** The day of the week, as three letters of its English name. */
export const dayname = /* @__PURE__ */ wrap<[date: ColumnInput], 'string'>('dayname');
/** The day of the month, from 1. */
export const dayofmonth = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('dayofmonth');
/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export const dayofweek = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('dayofweek');
/** The day of the year, from 1. */
export const dayofyear = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('dayofyear');
/** The same as `CAST(value AS DECIMAL(10,0))`. */
export const decimal = /* @__PURE__ */ wrap<[value: ColumnInput], 'decimal'>('decimal');
/** The string that a binary holds in a character set. With more arguments, the result after the first search value that equals the value, or else a last default. */
export const decode = /* @__PURE__ */ wrap<[value: ColumnInput, ...charset: ValueInput[]], 'unknown'>('decode', 'cv');
/** An angle in radians as degrees. */
export const degrees = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('degrees');
/** Like `rank`, but with no gap after a tie. */
export const dense_rank = /* @__PURE__ */ wrap<[], 'rank'>('dense_rank');
/** The same as `CAST(value AS DOUBLE)`. */
export const double = /* @__PURE__ */ wrap<[value: ColumnInput], 'number'>('double');
/** The base of the natural logarithm. */
export const e = /* @__PURE__ */ wrap<[], 'number'>('e');
/** A map's value for the key, or an array's element at a position from 1. Negative positions count from the end. */
export const element_at = /* @__PURE__ */ wrap<[collection: ColumnInput, key: ValueInput], 'element_at'>('element_at', 'cv');
/** The string or binary at a place among the other arguments, counting from 1. Only that one is evaluated. */
export const elt = /* @__PURE__ */ wrap<[place: ColumnInput, ...choice: ColumnInput[]], 'unknown'>('elt');
/** The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32. */
export const encode = /* @__PURE__ */ wrap<[text: ColumnInput, charset: ValueInput], 'binary'>('encode', 'cv');
/** Whether a string or binary ends with the other. */
export const endswith = /* @__PURE__ */ wrap<[text: ColumnInput, suffix: ColumnInput], 'boolean'>('endswith');
/** The same as `a <=> b`. */
export const equal_null = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'test'>('equal_null');
/** Whether all the values that are not null are true. */
export const every = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('every');
/** e to this power. */
export const exp = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('exp');
/** A row for each element of an array (`col`) or entry of a map (`key`, `value`). */
export const explode = /* @__PURE__ */ wrap<[collection: ColumnInput], 'exploded'>('explode');
/** Like `explode`, but a null or empty collection gives one row of nulls. */
export const explode_outer = /* @__PURE__ */ wrap<[collection: ColumnInput], 'exploded_outer'>('explode_outer');
/** `exp(x) - 1`, accurate near zero. */
export const expm1 = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('expm1');
/** A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND. */
export const extract = /* @__PURE__ */ wrap<[field: ValueInput, source: ColumnInput], 'unknown'>('extract', 'vc');
/** The product of the integers from 1 to n, or null outside 0 to 20. */
export const factorial = /* @__PURE__ */ wrap<[n: ColumnInput], 'bigint'>('factorial');
/** The place of a string in a comma-separated list, counting from 1, or 0. */
export const find_in_set = /* @__PURE__ */ wrap<[item: ColumnInput, list: ColumnInput], 'number'>('find_in_set');
/** The value in the group's first row, or the first that is not null. */
export const first = /* @__PURE__ */ wrap<[value: ColumnInput, ignoreNulls?: ColumnInput], 'first'>('first');
/** The value in the group's first row, or the first that is not null. */
export const first_value = /* @__PURE__ */ wrap<[value: ColumnInput, ignoreNulls?: ColumnInput], 'first'>('first_value');
/** The elements of the inner arrays, in order. Null if one of those arrays is null. */
export const flatten = /* @__PURE__ */ wrap<[arrays: ColumnInput], 'flatten'>('flatten');
/** The same as `CAST(value AS FLOAT)`. */
export const float = /* @__PURE__ */ wrap<[value: ColumnInput], 'number'>('float');
/** Rounds down to a whole number, or to a decimal with that many digits after the point. */
export const floor = /* @__PURE__ */ wrap<[value: ColumnInput, digits?: ColumnInput], 'unknown'>('floor');
/** A number with commas between thousands and that many decimals, or by a pattern of Java's DecimalFormat. Halves round to even. */
export const format_number = /* @__PURE__ */ wrap<[number: ColumnInput, decimalsOrPattern: ValueInput], 'string'>('format_number', 'cv');
/** Fills a printf template, as Java's Formatter does in the US locale. `%f` takes a double, not a decimal. */
export const format_string = /* @__PURE__ */ wrap<[template: ValueInput, ...values: ColumnInput[]], 'string'>('format_string', 'vc');
/** The binary that a string holds in base 32, up to any padding. Characters outside its alphabet are skipped. */
export const from_base32 = /* @__PURE__ */ wrap<[text: ColumnInput], 'binary'>('from_base32');
/** The time so many seconds after 1970-01-01 00:00:00 UTC as text, in the session's time zone. */
export const from_unixtime = /* @__PURE__ */ wrap<[seconds: ColumnInput, pattern?: ValueInput], 'string'>('from_unixtime', 'cv');
/** The timestamp moved ahead by the zone's offset, so that in UTC it reads as the zone's clocks do. */
export const from_utc_timestamp = /* @__PURE__ */ wrap<[timestamp: ColumnInput, zone: ValueInput], 'date'>('from_utc_timestamp', 'cv');
/** The element at an index from 0, or null if there is none. */
export const get = /* @__PURE__ */ wrap<[array: ColumnInput, index: ColumnInput], 'element_or_null'>('get');
/** The part of a JSON text at a path of `.key`, `['key']`, `[index]` and `[*]` after `$`, or null. A string loses its quotes. */
export const get_json_object = /* @__PURE__ */ wrap<[text: ColumnInput, path: ValueInput], 'string'>('get_json_object', 'cv');
/** The bit of an integer at a position, counted from 0 at the right. */
export const getbit = /* @__PURE__ */ wrap<[value: ColumnInput, position: ColumnInput], 'number'>('getbit');
/** The largest of the values that are not null. */
export const greatest = /* @__PURE__ */ wrap<[first: ColumnInput, ...other: ColumnInput[]], 'common'>('greatest');
/** The 32-bit Murmur3 hash by which Spark partitions rows. Nulls are skipped, and maps are refused. */
export const hash = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'number'>('hash');
/** A bigint, or a string's or binary's bytes, in hexadecimal. */
export const hex = /* @__PURE__ */ wrap<[value: ColumnInput], 'string'>('hex');
/** Up to `bins` structs of a centre `x` and a height `y`, unevenly spaced, that sketch how the values are spread. On one thread they are those that Spark finds in one partition. */
export const histogram_numeric = /* @__PURE__ */ wrap<[value: ColumnInput, bins: ValueInput], 'unknown'>('histogram_numeric', 'cv');
/** The hour in the session's time zone, from 0 to 23. */
export const hour = /* @__PURE__ */ wrap<[timestamp: ColumnInput], 'number'>('hour');
/** `sqrt(a * a + b * b)`, without overflow on the way. */
export const hypot = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'number'>('hypot');
/** The second argument if the condition is true, and otherwise the third. Only that one is evaluated. */
const ifColumn = /* @__PURE__ */ wrap<[condition: ColumnInput, then: ValueInput, otherwise: ValueInput], 'branches'>('if', 'cvv');
export { ifColumn as if };
/** The value, or the fallback if the value is null. */
export const ifnull = /* @__PURE__ */ wrap<[value: ColumnInput, fallback: ColumnInput], 'coalesce'>('ifnull');
/** LIKE with the text and the pattern in lower case. */
export const ilike = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput, escape?: ValueInput], 'boolean'>('ilike', 'ccv');
/** Starts each word with a capital and puts the rest in lower case. Only spaces separate words. */
export const initcap = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('initcap');
/** A row for each struct of an array, with a column for each field. */
export const inline = /* @__PURE__ */ wrap<[structs: ColumnInput], 'unknown'>('inline');
/** Like `inline`, but a null or empty array gives one row of nulls. */
export const inline_outer = /* @__PURE__ */ wrap<[structs: ColumnInput], 'unknown'>('inline_outer');
/** Where a part begins, counting from 1, or 0. A negative start searches backward from the end. */
export const instr = /* @__PURE__ */ wrap<[text: ColumnInput, part: ValueInput, start?: ColumnInput, occurrence?: ColumnInput], 'number'>('instr', 'cvcc');
/** The same as `CAST(value AS INT)`. */
export const int = /* @__PURE__ */ wrap<[value: ColumnInput], 'number'>('int');
/** Whether the string's bytes are valid UTF-8. */
export const is_valid_utf8 = /* @__PURE__ */ wrap<[text: ColumnInput], 'boolean'>('is_valid_utf8');
/** Whether the value is NaN. It is false for null. */
export const isnan = /* @__PURE__ */ wrap<[value: ColumnInput], 'test'>('isnan');
/** The same as `value IS NOT NULL`. */
export const isnotnull = /* @__PURE__ */ wrap<[value: ColumnInput], 'test'>('isnotnull');
/** The same as `value IS NULL`. */
export const isnull = /* @__PURE__ */ wrap<[value: ColumnInput], 'test'>('isnull');
/** How alike two strings are, from 0 to 1, with more weight on their first four characters. */
export const jaro_winkler_similarity = /* @__PURE__ */ wrap<[left: ColumnInput, right: ColumnInput], 'number'>('jaro_winkler_similarity');
/** How many elements a JSON array has, or null for any other text. */
export const json_array_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('json_array_length');
/** The keys of a JSON object, in order, or null for any other text. */
export const json_object_keys = /* @__PURE__ */ wrap<[text: ColumnInput], 'strings'>('json_object_keys');
/** One row, with the text of a JSON object's value at each key in the columns `c0`, `c1` and so on. */
export const json_tuple = /* @__PURE__ */ wrap<[text: ColumnInput, ...keys: ValueInput[]], 'unknown'>('json_tuple', 'cv');
/** How much heavier a population's tails are than a normal distribution's. Null if it never varies. */
export const kurtosis = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('kurtosis');
/** The value so many rows before, by default one. Where the partition has no such row, the fallback or null. */
export const lag = /* @__PURE__ */ wrap<[value: ColumnInput, offset?: ValueInput, fallback?: ValueInput, ignoreNulls?: ValueInput], 'first'>('lag', 'cvvv');
/** The value in the group's last row, or the last that is not null. */
export const last = /* @__PURE__ */ wrap<[value: ColumnInput, ignoreNulls?: ColumnInput], 'first'>('last');
/** The last day of the date's month. */
export const last_day = /* @__PURE__ */ wrap<[date: ColumnInput], 'date'>('last_day');
/** The value in the group's last row, or the last that is not null. */
export const last_value = /* @__PURE__ */ wrap<[value: ColumnInput, ignoreNulls?: ColumnInput], 'first'>('last_value');
/** The string in lower case, by Unicode's rules for no language in particular. */
export const lcase = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('lcase');
/** Like `lag`, for the rows after. */
export const lead = /* @__PURE__ */ wrap<[value: ColumnInput, offset?: ValueInput, fallback?: ValueInput, ignoreNulls?: ValueInput], 'first'>('lead', 'cvvv');
/** The smallest of the values that are not null. */
export const least = /* @__PURE__ */ wrap<[first: ColumnInput, ...other: ColumnInput[]], 'common'>('least');
/** The first characters of a string, or the first bytes of a binary. */
export const left = /* @__PURE__ */ wrap<[text: ColumnInput, length: ColumnInput], 'text'>('left');
/** How many code points a string has, or how many bytes a binary. */
export const len = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('len');
/** How many code points a string has, or how many bytes a binary. */
export const length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('length');
/** The fewest insertions, deletions and replacements that make one string the other, or -1 above a threshold. */
export const levenshtein = /* @__PURE__ */ wrap<[left: ColumnInput, right: ColumnInput, threshold?: ColumnInput], 'number'>('levenshtein');
/** Whether the whole text fits a pattern in which `_` is any character and `%` any run. A backslash escapes. */
export const like = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput, escape?: ValueInput], 'boolean'>('like', 'ccv');
/** The strings or binaries that are not null, joined in the order of their rows, or in that of a `WITHIN GROUP (ORDER BY …)` after the call. */
export const listagg = /* @__PURE__ */ wrap<[text: ColumnInput, delimiter?: ValueInput], 'text'>('listagg', 'cv');
/** The natural logarithm, or null unless x is positive. */
export const ln = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('ln');
/** When the query began, as a timestamp_ntz by the clocks of the session's time zone. */
export const localtimestamp = /* @__PURE__ */ wrap<[], 'date'>('localtimestamp');
/** Where a part first begins at or after `start`, counting from 1, or 0. Also `position(part IN text)`. */
export const locate = /* @__PURE__ */ wrap<[part: ValueInput, text: ColumnInput, start?: ColumnInput], 'number'>('locate', 'vcc');
/** The logarithm of x to the base, or null unless both are positive. Of one argument, the natural logarithm. */
export const log = /* @__PURE__ */ wrap<[base: ColumnInput, x?: ColumnInput], 'number'>('log');
/** The logarithm to base 10, or null unless x is positive. */
export const log10 = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('log10');
/** `ln(1 + x)`, accurate near zero. */
export const log1p = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('log1p');
/** The logarithm to base 2, or null unless x is positive. */
export const log2 = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('log2');
/** The string in lower case, by Unicode's rules for no language in particular. */
export const lower = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('lower');
/** Fills a string or binary up to a length on the left, by default with spaces or zeros, or cuts it to that. */
export const lpad = /* @__PURE__ */ wrap<[text: ColumnInput, length: ColumnInput, pad?: ValueInput], 'text'>('lpad', 'ccv');
/** Whether a string of digits ends in the right Luhn check digit, as card numbers do. */
export const luhn_check = /* @__PURE__ */ wrap<[digits: ColumnInput], 'boolean'>('luhn_check');
/** The date with these fields. */
export const make_date = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput], 'date'>('make_date');
/** The day-time interval of this length. */
export const make_dt_interval = /* @__PURE__ */ wrap<[days?: ColumnInput, hours?: ColumnInput, minutes?: ColumnInput, seconds?: ColumnInput], 'unknown'>('make_dt_interval');
/** The timestamp with these fields, by default in the session's time zone. */
export const make_timestamp = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput, hour: ColumnInput, minute: ColumnInput, second: ColumnInput, zone?: ColumnInput], 'date'>('make_timestamp');
/** The same as `make_timestamp`. */
export const make_timestamp_ltz = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput, hour: ColumnInput, minute: ColumnInput, second: ColumnInput, zone?: ColumnInput], 'date'>('make_timestamp_ltz');
/** The timestamp_ntz with these fields. */
export const make_timestamp_ntz = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput, hour: ColumnInput, minute: ColumnInput, second: ColumnInput], 'date'>('make_timestamp_ntz');
/** The string with U+FFFD in place of each invalid UTF-8 sequence. */
export const make_valid_utf8 = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('make_valid_utf8');
/** The year-month interval of this length. */
export const make_ym_interval = /* @__PURE__ */ wrap<[years?: ColumnInput, months?: ColumnInput], 'unknown'>('make_ym_interval');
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
/** Hides capitals as X, small letters as x and digits as n, or as the given characters. Null keeps a kind. */
export const mask = /* @__PURE__ */ wrap<[text: ColumnInput, upper?: ValueInput, lower?: ValueInput, digit?: ValueInput, other?: ValueInput], 'string'>('mask', 'cvvvv');
/** The greatest value that is not null. NaN is greater than any other number. */
export const max = /* @__PURE__ */ wrap<[value: ColumnInput], 'first'>('max');
/** The value in the row with the greatest rank, or an array of those in the `k` such rows. */
export const max_by = /* @__PURE__ */ wrap<[value: ColumnInput, rank: ColumnInput, k?: ColumnInput], 'ranked'>('max_by');
/** The MD5 digest, in hex. */
export const md5 = /* @__PURE__ */ wrap<[bytes: ColumnInput], 'string'>('md5');
/** The mean of the numbers or intervals that are not null. That of decimals has four more digits. */
export const mean = /* @__PURE__ */ wrap<[number: ColumnInput], 'quotient'>('mean');
/** The middle one of the numbers or intervals, or the mean of the middle two. It keeps all of them in memory. */
export const median = /* @__PURE__ */ wrap<[number: ColumnInput], 'unknown'>('median');
/** The least value that is not null. */
export const min = /* @__PURE__ */ wrap<[value: ColumnInput], 'first'>('min');
/** The value in the row with the least rank, or an array of those in the `k` such rows. */
export const min_by = /* @__PURE__ */ wrap<[value: ColumnInput, rank: ColumnInput, k?: ColumnInput], 'ranked'>('min_by');
/** The minute of the hour, from 0 to 59. */
export const minute = /* @__PURE__ */ wrap<[timestamp: ColumnInput], 'number'>('minute');
/** `dividend % divisor`: the remainder, with the sign of the dividend. */
export const mod = /* @__PURE__ */ wrap<[dividend: ColumnInput, divisor: ColumnInput], 'remainder'>('mod');
/** The most frequent value that is not null. Of equally frequent ones it is any, or with `least` the least. `mode() WITHIN GROUP (ORDER BY value)` takes the first in that order. */
export const mode = /* @__PURE__ */ wrap<[value: ColumnInput, least?: ValueInput], 'first'>('mode', 'cv');
/** Numbers the rows that it is evaluated for, from 0. */
export const monotonically_increasing_id = /* @__PURE__ */ wrap<[], 'bigint'>('monotonically_increasing_id');
/** The month, from 1 to 12. */
export const month = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('month');
/** The month, as three letters of its English name. */
export const monthname = /* @__PURE__ */ wrap<[date: ColumnInput], 'string'>('monthname');
/** The months from start to end: whole for the same day or two last days, else in months of 31 days, to 8 decimals unless round is false. */
export const months_between = /* @__PURE__ */ wrap<[end: ColumnInput, start: ColumnInput, round?: ColumnInput], 'number'>('months_between');
/** The value, or the fallback if the value is NaN. */
export const nanvl = /* @__PURE__ */ wrap<[value: ColumnInput, fallback: ColumnInput], 'common'>('nanvl');
/** `-value`: the value with the opposite sign. */
export const negative = /* @__PURE__ */ wrap<[value: ColumnInput], 'rounded'>('negative');
/** The first later date on that day of the week, which is named in English, in full or by two or three letters. */
export const next_day = /* @__PURE__ */ wrap<[date: ColumnInput, weekday: ValueInput], 'date'>('next_day', 'cv');
/** The opposite. */
export const not = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('not');
/** When the query began. */
export const now = /* @__PURE__ */ wrap<[], 'date'>('now');
/** The value in the frame's nth row, or null if it has fewer. */
export const nth_value = /* @__PURE__ */ wrap<[value: ColumnInput, n: ValueInput, ignoreNulls?: ValueInput], 'first'>('nth_value', 'cvv');
/** The row's bucket, from 1, when its partition is cut into so many. The first ones get a row more. */
export const ntile = /* @__PURE__ */ wrap<[buckets?: ValueInput], 'rank'>('ntile', 'v');
/** Null if the two are equal, and otherwise the first. */
export const nullif = /* @__PURE__ */ wrap<[value: ColumnInput, other: ColumnInput], 'first'>('nullif');
/** Null if the value is 0, and otherwise the value. */
export const nullifzero = /* @__PURE__ */ wrap<[value: ColumnInput], 'first'>('nullifzero');
/** The value, or the fallback if the value is null. */
export const nvl = /* @__PURE__ */ wrap<[value: ColumnInput, fallback: ColumnInput], 'coalesce'>('nvl');
/** The second argument if the first is not null, and otherwise the third. */
export const nvl2 = /* @__PURE__ */ wrap<[value: ColumnInput, ifPresent: ColumnInput, ifNull: ColumnInput], 'branches'>('nvl2');
/** How many bytes a binary has, or a string in UTF-8. */
export const octet_length = /* @__PURE__ */ wrap<[text: ColumnInput], 'number'>('octet_length');
/** Puts a string or binary in place of `length` characters from a position on, by default as many as it has. */
export const overlay = /* @__PURE__ */ wrap<[text: ColumnInput, replacement: ColumnInput, position: ColumnInput, length?: ColumnInput], 'text'>('overlay');
/** A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF, not decoded. With a key, that parameter of the QUERY. */
export const parse_url = /* @__PURE__ */ wrap<[url: ColumnInput, part: ColumnInput, key?: ColumnInput], 'string'>('parse_url');
/** The share of the partition's other rows that rank before this one. */
export const percent_rank = /* @__PURE__ */ wrap<[], 'rank'>('percent_rank');
/** The number or interval at a fraction of the way from the least to the greatest, interpolated, or an array for an array of fractions. Each row counts `frequency` times. It keeps all values in memory. */
export const percentile = /* @__PURE__ */ wrap<[number: ColumnInput, fraction: ValueInput, frequency?: ColumnInput], 'unknown'>('percentile', 'cvc');
/** A value whose rank is within `1 / accuracy` of the fraction, or an array for an array of fractions. The accuracy is 10,000 unless given. On one thread it is the value that Spark finds in one partition. */
export const percentile_approx = /* @__PURE__ */ wrap<[value: ColumnInput, fraction: ValueInput, accuracy?: ValueInput], 'unknown'>('percentile_approx', 'cvv');
/** The number π. */
export const pi = /* @__PURE__ */ wrap<[], 'number'>('pi');
/** The remainder, which for a positive divisor is never negative. */
export const pmod = /* @__PURE__ */ wrap<[dividend: ColumnInput, divisor: ColumnInput], 'remainder'>('pmod');
/** Like `explode`, with the position from 0 in a first column, `pos`. */
export const posexplode = /* @__PURE__ */ wrap<[collection: ColumnInput], 'unknown'>('posexplode');
/** Like `posexplode`, but a null or empty collection gives one row of nulls. */
export const posexplode_outer = /* @__PURE__ */ wrap<[collection: ColumnInput], 'unknown'>('posexplode_outer');
/** Where a part first begins at or after `start`, counting from 1, or 0. Also `position(part IN text)`. */
export const position = /* @__PURE__ */ wrap<[part: ValueInput, text: ColumnInput, start?: ColumnInput], 'number'>('position', 'vcc');
/** `+value`: the number or interval itself. */
export const positive = /* @__PURE__ */ wrap<[value: ColumnInput], 'rounded'>('positive');
/** The base to the power of the exponent, as a double. */
export const pow = /* @__PURE__ */ wrap<[base: ColumnInput, exponent: ColumnInput], 'number'>('pow');
/** The base to the power of the exponent, as a double. */
export const power = /* @__PURE__ */ wrap<[base: ColumnInput, exponent: ColumnInput], 'number'>('power');
/** Fills a printf template, as Java's Formatter does in the US locale. `%f` takes a double, not a decimal. */
export const printf = /* @__PURE__ */ wrap<[template: ValueInput, ...values: ColumnInput[]], 'string'>('printf', 'vc');
/** The quarter of the year, from 1 to 4. */
export const quarter = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('quarter');
/** The string in single quotes, with a backslash before each single quote in it. */
export const quote = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('quote');
/** An angle in degrees as radians. */
export const radians = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('radians');
/** Fails the query with this message. */
export const raise_error = /* @__PURE__ */ wrap<[message: ValueInput], 'unknown'>('raise_error', 'v');
/** A random double from 0 up to 1. With a seed, the sequence is that of Spark's first partition. */
export const rand = /* @__PURE__ */ wrap<[seed?: ColumnInput], 'number'>('rand');
/** A random double from the standard normal distribution. */
export const randn = /* @__PURE__ */ wrap<[seed?: ColumnInput], 'number'>('randn');
/** A random double from 0 up to 1. With a seed, the sequence is that of Spark's first partition. */
export const random = /* @__PURE__ */ wrap<[seed?: ColumnInput], 'number'>('random');
/** A string of random digits and letters. With a seed, the sequence is that of Spark's first partition. */
export const randstr = /* @__PURE__ */ wrap<[length: ColumnInput, seed?: ColumnInput], 'string'>('randstr');
/** One more than the number of rows that come before this one and do not tie with it. */
export const rank = /* @__PURE__ */ wrap<[], 'rank'>('rank');
/** Whether a Java regular expression matches anywhere in the text. */
export const regexp = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput], 'boolean'>('regexp');
/** How many times a regular expression matches. */
export const regexp_count = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput], 'number'>('regexp_count');
/** A group of the first match, by default group 1, or an empty string. Group 0 is the whole match. */
export const regexp_extract = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ValueInput, group?: ColumnInput], 'string'>('regexp_extract', 'cvc');
/** A group of every match, by default group 1. */
export const regexp_extract_all = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput, group?: ColumnInput], 'strings'>('regexp_extract_all');
/** Where the first match starts, counted from 1, or 0 if there is none. As in Spark, the group has no effect. */
export const regexp_instr = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput, group?: ColumnInput], 'number'>('regexp_instr');
/** Whether a Java regular expression matches anywhere in the text. */
export const regexp_like = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput], 'boolean'>('regexp_like');
/** Replaces every match from a position on. In the replacement, `$1` is group 1 and a backslash escapes. */
export const regexp_replace = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ValueInput, replacement: ValueInput, position?: ColumnInput], 'string'>('regexp_replace', 'cvvc');
/** The first match, or null if there is none or it is empty. */
export const regexp_substr = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput], 'string'>('regexp_substr');
/** The mean of x, in the pairs without a null. */
export const regr_avgx = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'unknown'>('regr_avgx');
/** The mean of y, in the pairs without a null. */
export const regr_avgy = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'unknown'>('regr_avgy');
/** The number of pairs without a null. */
export const regr_count = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'count'>('regr_count');
/** The y at which the least-squares line has an x of 0, or null if x never varies. */
export const regr_intercept = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('regr_intercept');
/** The share of the variance of y that the least-squares line explains, or null if x never varies. */
export const regr_r2 = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('regr_r2');
/** The slope of the least-squares line, or null if x never varies. */
export const regr_slope = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('regr_slope');
/** The sum of the squared deviations of x from its mean, in the pairs without a null. */
export const regr_sxx = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('regr_sxx');
/** The sum of the products of the deviations of x and y from their means. */
export const regr_sxy = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('regr_sxy');
/** The sum of the squared deviations of y from its mean, in the pairs without a null. */
export const regr_syy = /* @__PURE__ */ wrap<[y: ColumnInput, x: ColumnInput], 'number'>('regr_syy');
/** The string, so many times over. */
export const repeat = /* @__PURE__ */ wrap<[text: ColumnInput, count: ColumnInput], 'string'>('repeat');
/** Replaces each occurrence of a string, from left to right, or removes it. */
export const replace = /* @__PURE__ */ wrap<[text: ColumnInput, search: ColumnInput, replacement?: ColumnInput], 'string'>('replace');
/** A string's characters, a binary's bytes or an array's elements, from last to first. */
export const reverse = /* @__PURE__ */ wrap<[value: ColumnInput], 'joined'>('reverse');
/** The last characters of a string. */
export const right = /* @__PURE__ */ wrap<[text: ColumnInput, length: ColumnInput], 'string'>('right');
/** The nearest whole number as a double, with halves going to the even one. */
export const rint = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('rint');
/** Whether a Java regular expression matches anywhere in the text. */
export const rlike = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ColumnInput], 'boolean'>('rlike');
/** Rounds to that many digits after the point (by default none), with halves going away from zero. */
export const round = /* @__PURE__ */ wrap<[value: ColumnInput, digits?: ColumnInput], 'rounded'>('round');
/** The row's place in its partition, from 1. */
export const row_number = /* @__PURE__ */ wrap<[], 'rank'>('row_number');
/** Fills a string or binary up to a length on the right, by default with spaces or zeros, or cuts it to that. */
export const rpad = /* @__PURE__ */ wrap<[text: ColumnInput, length: ColumnInput, pad?: ValueInput], 'text'>('rpad', 'ccv');
/** The secant of an angle in radians. */
export const sec = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('sec');
/** The whole seconds of the minute, from 0 to 59. */
export const second = /* @__PURE__ */ wrap<[timestamp: ColumnInput], 'number'>('second');
/** The integers, dates or timestamps from `start` up to and including `stop`. By default the step is 1, or a day, toward `stop`. */
export const sequence = /* @__PURE__ */ wrap<[start: ColumnInput, stop: ColumnInput, step?: ColumnInput], 'sequence'>('sequence');
/** The SHA-1 digest, in hex. */
export const sha = /* @__PURE__ */ wrap<[bytes: ColumnInput], 'string'>('sha');
/** The SHA-1 digest, in hex. */
export const sha1 = /* @__PURE__ */ wrap<[bytes: ColumnInput], 'string'>('sha1');
/** The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hex. Null for any other size. */
export const sha2 = /* @__PURE__ */ wrap<[bytes: ColumnInput, bits: ColumnInput], 'string'>('sha2');
/** `value << count`: moves the bits of an int or a bigint to the left. */
export const shiftleft = /* @__PURE__ */ wrap<[value: ColumnInput, count: ColumnInput], 'unknown'>('shiftleft');
/** `value >> count`: moves the bits to the right, keeping the sign. */
export const shiftright = /* @__PURE__ */ wrap<[value: ColumnInput, count: ColumnInput], 'unknown'>('shiftright');
/** `value >>> count`: moves the bits to the right, filling with zeros. */
export const shiftrightunsigned = /* @__PURE__ */ wrap<[value: ColumnInput, count: ColumnInput], 'unknown'>('shiftrightunsigned');
/** The elements in a random order. With a seed, the orders are those of Spark's first partition. */
export const shuffle = /* @__PURE__ */ wrap<[array: ColumnInput, seed?: ColumnInput], 'same_array'>('shuffle');
/** -1.0, 0.0 or 1.0, as x is negative, zero or positive. */
export const sign = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('sign');
/** -1.0, 0.0 or 1.0, as x is negative, zero or positive. */
export const signum = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('signum');
/** The sine of an angle in radians. */
export const sin = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('sin');
/** The hyperbolic sine. */
export const sinh = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('sinh');
/** How many elements an array has, or entries a map. For null it is null, or -1 without ANSI. */
export const size = /* @__PURE__ */ wrap<[collection: ColumnInput], 'size'>('size');
/** How lopsided a population is: positive where its longer tail is the upper one. Null if it never varies. */
export const skewness = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('skewness');
/** Up to `length` elements from a position, which counts from 1, or from -1 at the end. */
export const slice = /* @__PURE__ */ wrap<[array: ColumnInput, start: ColumnInput, length: ColumnInput], 'same_array'>('slice');
/** The same as `CAST(value AS SMALLINT)`. */
export const smallint = /* @__PURE__ */ wrap<[value: ColumnInput], 'number'>('smallint');
/** Whether at least one value is true. */
export const some = /* @__PURE__ */ wrap<[condition: ColumnInput], 'boolean'>('some');
/** The elements in ascending order with nulls first, or in descending order with nulls last. */
export const sort_array = /* @__PURE__ */ wrap<[array: ColumnInput, ascending?: ColumnInput], 'same_array'>('sort_array');
/** The American Soundex code, or the string itself if it does not start with a letter from A to Z. */
export const soundex = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('soundex');
/** A string of so many spaces. */
export const space = /* @__PURE__ */ wrap<[count: ColumnInput], 'string'>('space');
/** The parts between the matches of a regular expression. With a positive limit, the last part has the rest. */
export const split = /* @__PURE__ */ wrap<[text: ColumnInput, pattern: ValueInput, limit?: ColumnInput], 'strings'>('split', 'cvc');
/** One of the parts between delimiters, counting from 1, or from the end if negative. Empty if there is none. */
export const split_part = /* @__PURE__ */ wrap<[text: ColumnInput, delimiter: ColumnInput, place: ColumnInput], 'string'>('split_part');
/** The square root, or NaN for a negative number. */
export const sqrt = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('sqrt');
/** Lays the values out in `n` rows (`col0`, `col1`, …), and fills what is left with nulls. */
export const stack = /* @__PURE__ */ wrap<[n: ColumnInput, ...value: ColumnInput[]], 'unknown'>('stack');
/** Whether a string or binary begins with the other. */
export const startswith = /* @__PURE__ */ wrap<[text: ColumnInput, prefix: ColumnInput], 'boolean'>('startswith');
/** The standard deviation of a sample, or null for fewer than two values. */
export const std = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('std');
/** The standard deviation of a sample, or null for fewer than two values. */
export const stddev = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('stddev');
/** The standard deviation of a whole population. */
export const stddev_pop = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('stddev_pop');
/** The standard deviation of a sample, or null for fewer than two values. */
export const stddev_samp = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('stddev_samp');
/** Splits text into pairs, and each pair once into a key and a value. The delimiters are regular expressions, `,` and `:` by default. */
export const str_to_map = /* @__PURE__ */ wrap<[text: ColumnInput, pairDelimiter?: ValueInput, keyDelimiter?: ValueInput], 'str_to_map'>('str_to_map', 'cvv');
/** The same as `CAST(value AS STRING)`. */
export const string = /* @__PURE__ */ wrap<[value: ColumnInput], 'string'>('string');
/** The strings or binaries that are not null, joined in the order of their rows, or in that of a `WITHIN GROUP (ORDER BY …)` after the call. */
export const string_agg = /* @__PURE__ */ wrap<[text: ColumnInput, delimiter?: ValueInput], 'text'>('string_agg', 'cv');
/** A struct of the values. A field is named after its column or alias, and otherwise `col1`, `col2`, … */
export const struct = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'struct'>('struct');
/** Part of a string or binary. Positions count from 1, or back from the end if negative. */
export const substr = /* @__PURE__ */ wrap<[text: ColumnInput, position: ColumnInput, length?: ColumnInput], 'text'>('substr');
/** Part of a string or binary. Positions count from 1, or back from the end if negative. */
export const substring = /* @__PURE__ */ wrap<[text: ColumnInput, position: ColumnInput, length?: ColumnInput], 'text'>('substring');
/** What comes before so many delimiters or, if the count is negative, after so many from the end. */
export const substring_index = /* @__PURE__ */ wrap<[text: ColumnInput, delimiter: ValueInput, count: ColumnInput], 'string'>('substring_index', 'cvc');
/** The sum of the numbers or intervals that are not null, or null if there are none. */
export const sum = /* @__PURE__ */ wrap<[number: ColumnInput], 'sum'>('sum');
/** The tangent of an angle in radians. */
export const tan = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('tan');
/** The hyperbolic tangent. */
export const tanh = /* @__PURE__ */ wrap<[x: ColumnInput], 'number'>('tanh');
/** The start of the bucket that the timestamp falls in. Buckets have the size of a constant interval, and one starts at `origin`, or else with 1970. Their days and months are those of the session's zone. */
export const time_bucket = /* @__PURE__ */ wrap<[size: ColumnInput, timestamp: ColumnInput, origin?: ColumnInput], 'date'>('time_bucket');
/** The same as `CAST(value AS TIMESTAMP)`. */
export const timestamp = /* @__PURE__ */ wrap<[value: ColumnInput], 'date'>('timestamp');
/** The timestamp so many microseconds after 1970-01-01 00:00:00 UTC. */
export const timestamp_micros = /* @__PURE__ */ wrap<[microseconds: ColumnInput], 'date'>('timestamp_micros');
/** The timestamp so many milliseconds after 1970-01-01 00:00:00 UTC. */
export const timestamp_millis = /* @__PURE__ */ wrap<[milliseconds: ColumnInput], 'date'>('timestamp_millis');
/** The timestamp so many seconds after 1970-01-01 00:00:00 UTC. */
export const timestamp_seconds = /* @__PURE__ */ wrap<[seconds: ColumnInput], 'date'>('timestamp_seconds');
/** The timestamp so many units later. In SQL the unit, from YEAR down to MICROSECOND, has no quotes. */
export const timestampadd = /* @__PURE__ */ wrap<[unit: ValueInput, count: ColumnInput, timestamp: ColumnInput], 'date'>('timestampadd', 'vcc');
/** The whole units from start to end, by the clock. In SQL the unit, from YEAR down to MICROSECOND, has no quotes. */
export const timestampdiff = /* @__PURE__ */ wrap<[unit: ValueInput, start: ColumnInput, end: ColumnInput], 'bigint'>('timestampdiff', 'vcc');
/** The same as `CAST(value AS TINYINT)`. */
export const tinyint = /* @__PURE__ */ wrap<[value: ColumnInput], 'number'>('tinyint');
/** A binary in base 32. */
export const to_base32 = /* @__PURE__ */ wrap<[bytes: ColumnInput], 'string'>('to_base32');
/** The binary that a string holds as 'hex' (the default), 'base64' or 'utf-8'. */
export const to_binary = /* @__PURE__ */ wrap<[text: ColumnInput, format?: ValueInput], 'binary'>('to_binary', 'cv');
/** Text for a number in a format such as `S$9,999.00` (`#`s if it does not fit), a datetime in a pattern, or a binary in 'hex', 'base64' or 'utf-8'. */
export const to_char = /* @__PURE__ */ wrap<[value: ColumnInput, format: ValueInput], 'string'>('to_char', 'cv');
/** The date in a text, read by a datetime pattern or else as a cast does. */
export const to_date = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'date'>('to_date', 'cv');
/** Reads a decimal in a format made of `0`, `9`, `,` or `G`, `.` or `D`, `$`, and `S`, `MI` or `PR` for a sign. */
export const to_number = /* @__PURE__ */ wrap<[text: ColumnInput, format: ValueInput], 'decimal'>('to_number', 'cv');
/** The timestamp in a text, read by a datetime pattern or else as a cast does, by default in the session's time zone. */
export const to_timestamp = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'date'>('to_timestamp', 'cv');
/** The same as `to_timestamp`. */
export const to_timestamp_ltz = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'date'>('to_timestamp_ltz', 'cv');
/** `to_timestamp` for a timestamp_ntz, which ignores zones. */
export const to_timestamp_ntz = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'date'>('to_timestamp_ntz', 'cv');
/** The seconds since 1970-01-01 00:00:00 UTC of a date, a timestamp, or a text read by a datetime pattern. */
export const to_unix_timestamp = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'bigint'>('to_unix_timestamp', 'cv');
/** The instant at which the zone's clocks read as the timestamp does in UTC. */
export const to_utc_timestamp = /* @__PURE__ */ wrap<[timestamp: ColumnInput, zone: ValueInput], 'date'>('to_utc_timestamp', 'cv');
/** Text for a number in a format such as `S$9,999.00` (`#`s if it does not fit), a datetime in a pattern, or a binary in 'hex', 'base64' or 'utf-8'. */
export const to_varchar = /* @__PURE__ */ wrap<[value: ColumnInput, format: ValueInput], 'string'>('to_varchar', 'cv');
/** Replaces each character of `from` with the one at its place in `to`, or removes it if `to` is too short. */
export const translate = /* @__PURE__ */ wrap<[text: ColumnInput, from: ValueInput, to: ValueInput], 'string'>('translate', 'cvv');
/** The first day of the date's YEAR, QUARTER, MONTH or WEEK, or null for another unit. */
export const trunc = /* @__PURE__ */ wrap<[date: ColumnInput, unit: ValueInput], 'date'>('trunc', 'cv');
/** `a + b`, or null if that overflows. */
export const try_add = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'remainder'>('try_add');
/** Like `avg`, but null if it overflows. */
export const try_avg = /* @__PURE__ */ wrap<[number: ColumnInput], 'quotient'>('try_avg');
/** `a / b`, or null if b is zero or the quotient overflows. */
export const try_divide = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'quotient'>('try_divide');
/** Like `element_at`, but null where there is no such element. */
export const try_element_at = /* @__PURE__ */ wrap<[collection: ColumnInput, key: ValueInput], 'element_at'>('try_element_at', 'cv');
/** `make_timestamp`, or null if a field is out of range. */
export const try_make_timestamp = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput, hour: ColumnInput, minute: ColumnInput, second: ColumnInput, zone?: ColumnInput], 'date'>('try_make_timestamp');
/** The same as `try_make_timestamp`. */
export const try_make_timestamp_ltz = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput, hour: ColumnInput, minute: ColumnInput, second: ColumnInput, zone?: ColumnInput], 'date'>('try_make_timestamp_ltz');
/** `make_timestamp_ntz`, or null if a field is out of range. */
export const try_make_timestamp_ntz = /* @__PURE__ */ wrap<[year: ColumnInput, month: ColumnInput, day: ColumnInput, hour: ColumnInput, minute: ColumnInput, second: ColumnInput], 'date'>('try_make_timestamp_ntz');
/** `a % b`, or null if b is zero. */
export const try_mod = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'remainder'>('try_mod');
/** `a * b`, or null if that overflows. */
export const try_multiply = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'remainder'>('try_multiply');
/** Like parse_url, but null for a URL that is not valid. */
export const try_parse_url = /* @__PURE__ */ wrap<[url: ColumnInput, part: ColumnInput, key?: ColumnInput], 'string'>('try_parse_url');
/** `a - b`, or null if that overflows. */
export const try_subtract = /* @__PURE__ */ wrap<[a: ColumnInput, b: ColumnInput], 'remainder'>('try_subtract');
/** Like `sum`, but null if it overflows. */
export const try_sum = /* @__PURE__ */ wrap<[number: ColumnInput], 'sum'>('try_sum');
/** Like `to_binary`, but null where that would fail. */
export const try_to_binary = /* @__PURE__ */ wrap<[text: ColumnInput, format?: ValueInput], 'binary'>('try_to_binary', 'cv');
/** `to_date`, or null for text that it cannot read. */
export const try_to_date = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'date'>('try_to_date', 'cv');
/** Like `to_number`, but null for text that does not match the format. */
export const try_to_number = /* @__PURE__ */ wrap<[text: ColumnInput, format: ValueInput], 'decimal'>('try_to_number', 'cv');
/** `to_timestamp`, or null for text that it cannot read. */
export const try_to_timestamp = /* @__PURE__ */ wrap<[value: ColumnInput, pattern?: ValueInput], 'date'>('try_to_timestamp', 'cv');
/** Like url_decode, but null for a malformed escape. */
export const try_url_decode = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('try_url_decode');
/** The string itself, or null if it is not valid UTF-8. */
export const try_validate_utf8 = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('try_validate_utf8');
/** The name of the value's type. The value is not evaluated. */
const typeofColumn = /* @__PURE__ */ wrap<[value: ColumnInput], 'string'>('typeof');
export { typeofColumn as typeof };
/** The string in upper case, by Unicode's rules for no language in particular. */
export const ucase = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('ucase');
/** The binary that a string holds in base 64. Characters outside its alphabet are skipped. */
export const unbase64 = /* @__PURE__ */ wrap<[text: ColumnInput], 'binary'>('unbase64');
/** The bytes that hexadecimal digits stand for, or null if the text has anything else. */
export const unhex = /* @__PURE__ */ wrap<[text: ColumnInput], 'binary'>('unhex');
/** A random number between two constants, of their type. */
export const uniform = /* @__PURE__ */ wrap<[low: ColumnInput, high: ColumnInput, seed?: ColumnInput], 'unknown'>('uniform');
/** The days since 1970-01-01. */
export const unix_date = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('unix_date');
/** The whole microseconds since 1970-01-01 00:00:00 UTC. */
export const unix_micros = /* @__PURE__ */ wrap<[timestamp: ColumnInput], 'bigint'>('unix_micros');
/** The whole milliseconds since 1970-01-01 00:00:00 UTC. */
export const unix_millis = /* @__PURE__ */ wrap<[timestamp: ColumnInput], 'bigint'>('unix_millis');
/** The whole seconds since 1970-01-01 00:00:00 UTC. */
export const unix_seconds = /* @__PURE__ */ wrap<[timestamp: ColumnInput], 'bigint'>('unix_seconds');
/** `to_unix_timestamp`, by default of the time when the query began. */
export const unix_timestamp = /* @__PURE__ */ wrap<[value?: ColumnInput, pattern?: ValueInput], 'bigint'>('unix_timestamp', 'cv');
/** The string in upper case, by Unicode's rules for no language in particular. */
export const upper = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('upper');
/** Undoes url_encode. Escapes that are not valid UTF-8 become U+FFFD. */
export const url_decode = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('url_decode');
/** Encodes text for a query string: a space as `+`, and all but letters, digits and `.-*_` as `%` escapes. */
export const url_encode = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('url_encode');
/** A random version 4 UUID, as 36 characters. It is not fit to be a secret. */
export const uuid = /* @__PURE__ */ wrap<[seed?: ColumnInput], 'string'>('uuid');
/** The string itself, or an error if it is not valid UTF-8. */
export const validate_utf8 = /* @__PURE__ */ wrap<[text: ColumnInput], 'string'>('validate_utf8');
/** The variance of a whole population. */
export const var_pop = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('var_pop');
/** The variance of a sample, or null for fewer than two values. */
export const var_samp = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('var_samp');
/** The variance of a sample, or null for fewer than two values. */
export const variance = /* @__PURE__ */ wrap<[number: ColumnInput], 'number'>('variance');
/** The mean of equally long arrays of floats, element by element. An array with a null is left out. */
export const vector_avg = /* @__PURE__ */ wrap<[floats: ColumnInput], 'unknown'>('vector_avg');
/** The sum of equally long arrays of floats, element by element. An array with a null is left out. */
export const vector_sum = /* @__PURE__ */ wrap<[floats: ColumnInput], 'unknown'>('vector_sum');
/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('weekday');
/** The ISO week: weeks start on Monday, and week 1 has the first Thursday of the year. */
export const weekofyear = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('weekofyear');
/** Which of `count` equal buckets holds the value, from 1. Before the range it is 0, and past it `count + 1`. */
export const width_bucket = /* @__PURE__ */ wrap<[value: ColumnInput, from: ColumnInput, to: ColumnInput, count: ColumnInput], 'bigint'>('width_bucket');
/** The last microsecond of a window that `window` or `session_window` made. */
export const window_time = /* @__PURE__ */ wrap<[window: ColumnInput], 'unknown'>('window_time');
/** Spark's 64-bit xxHash of the values. Nulls are skipped, and maps are refused. */
export const xxhash64 = /* @__PURE__ */ wrap<[...value: ColumnInput[]], 'bigint'>('xxhash64');
/** The year of a date. */
export const year = /* @__PURE__ */ wrap<[date: ColumnInput], 'number'>('year');
/** The value, or 0 if it is null. */
export const zeroifnull = /* @__PURE__ */ wrap<[value: ColumnInput], 'unknown'>('zeroifnull');
