// Types and values for the fuzzer, most of them at or next to a boundary.
import { DEFAULT_SQL_OPTIONS } from '../../src/catalyst/options.ts';
import { parseDataType } from '../../src/catalyst/parser/index.ts';
import { childFields, typeName } from '../../src/columnar/type-traits.ts';
import type { DataType } from '../../src/columnar/types.ts';
import { decodeUtf8, encodeUtf8 } from '../../src/columnar/utf8.ts';
import type { MapValue, Value } from '../../src/columnar/values.ts';
import { textWriterOf } from '../../src/engine/value-text.ts';
import { keyOf } from '../../src/interpreter/ordering.ts';
import type { Choices } from './choices.ts';

export const SCALAR_TYPES =
  `int; string; double; bigint; boolean; decimal(5,2); date; timestamp; float; tinyint; smallint; binary; decimal(15,2);
  decimal(18,0); decimal(20,4); decimal(38,10); timestamp_ntz; interval year to month; interval day to second`
    .split(';')
    .map(parseDataType);

export function typesAround(type: DataType): DataType[] {
  const name = typeName(type);
  const nested = [
    'array<T>',
    'map<string,T>',
    'map<T,int>',
    'struct<k:T,v:string>',
    'array<struct<k:T,v:int>>',
    'array<array<T>>',
    'map<int,array<T>>',
  ];
  return [type, ...nested.map((shape) => parseDataType(shape.replace('T', name)))];
}

const INTEGERS = [7, 8, 15, 16, 31, 32, 53, 63].flatMap((bits) =>
  [-1n, 0n, 1n].flatMap((step) => [2n ** BigInt(bits) + step, step - 2n ** BigInt(bits)]),
);
const DOUBLES = [
  0,
  1,
  -1,
  0.5,
  -0,
  2.5,
  -2.5,
  0.1,
  1e7,
  1e-4,
  123.456,
  Number.NaN,
  Infinity,
  -Infinity,
  2 ** 31,
  2 ** 53,
  -(2 ** 63),
  1e300,
  5e-324,
  1e15 + 0.5,
];
const WORDS = [
  ...[
    'a',
    '',
    'b',
    'ab',
    'A',
    ' ',
    ',',
    ':',
    'a:1,b:2',
    'é',
    'ß',
    'Σ',
    '中文',
    '🦊',
    'country',
    'a_rather_long_key',
    '%',
    '_',
    '\\',
    '\n',
    '\t',
    "'",
    '"',
  ],
  ...[
    '1',
    '0',
    '-7',
    '1.50',
    '1e3',
    '9223372036854775807',
    'true',
    'NaN',
    '2024-02-29',
    '2023-11-05 01:30:00',
    '12:30',
    '1-2',
    '1 02:03:04',
    '{"a":1}',
    '[1,2]',
    '__proto__',
  ],
];
const INVALID_UTF8 = [[0xc3], [0xa9], [0xff], [0xed, 0xa0, 0x80], [0xf0, 0x9f]].map((bytes) =>
  decodeUtf8(Uint8Array.from(bytes)),
);
const DAYS = [0, -1, 19_782, 19_666, 11_016, -141_427, -719_162, 2_932_896, 18_630, 19_792];

/** With `isWild`, also what only a file or a cast can hold: invalid UTF-8, and repeated keys. */
export function randomValue(type: DataType, choices: Choices, isWild: boolean, nullPercent = 15): Value {
  if (type.kind === 'void' || choices.chance(nullPercent)) return null;
  const integer = (limit: bigint, least = -limit): bigint => {
    const value = choices.chance(25)
      ? choices.pick([...INTEGERS, limit - 1n, least])
      : BigInt(choices.pick([0, 1, 2, -1, 3, -2, 5, 10, -7, 12, 37, 100]));
    return value < limit && value >= least ? value : limit - 1n;
  };
  const several = <T>(item: () => T): T[] => choices.some(choices.pick([0, 1, 2, 3, 3, 4, 9]), item);
  const [first, second] = childFields(type).map(
    (child) => () => randomValue(child.type, choices, isWild, child.nullable ? 12 : 0),
  );
  switch (type.kind) {
    case 'boolean':
      return choices.chance(50);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'year_month':
      return Number(integer(2n ** (type.kind === 'tinyint' ? 7n : type.kind === 'smallint' ? 15n : 31n)));
    case 'bigint':
      return integer(2n ** 63n);
    case 'day_time':
      return choices.chance(20)
        ? integer(2n ** 63n)
        : integer(2n ** 15n) * choices.pick([86_400_000_000n, 3_600_000_000n, 1_500_000n]);
    case 'decimal': {
      const limit = 10n ** BigInt(type.precision);
      const scaled =
        integer(limit, 1n - limit) * 10n ** BigInt(choices.pick([0, type.scale, Math.max(0, type.scale - 1)]));
      return scaled % limit;
    }
    case 'float':
    case 'double': {
      const value = choices.chance(30)
        ? (choices.below(200_001) - 100_000) / choices.pick([1000, 8, 7])
        : choices.pick(DOUBLES);
      return type.kind === 'float' ? Math.fround(value) : value;
    }
    case 'string':
    case 'binary': {
      const bytes = encodeUtf8(
        choices
          .some(choices.pick([1, 1, 1, 2, 3, 6]), () =>
            choices.pick(isWild && choices.chance(3) ? INVALID_UTF8 : WORDS),
          )
          .join(''),
      );
      return type.kind === 'string' ? decodeUtf8(bytes) : bytes;
    }
    case 'date':
      return choices.chance(50) ? choices.below(40_000) - 10_000 : choices.pick(DAYS);
    case 'timestamp':
    case 'timestamp_ntz':
      return (
        BigInt(choices.pick(DAYS)) * 86_400_000_000n +
        choices.pick([0n, 19_800_000_000n, 86_399_999_999n, 9_000_000_000n, 45_296_789_000n])
      );
    case 'array':
      return several(first);
    case 'map': {
      const drawn = several(first).map((key) => (key === 0 && !isWild ? 0 : key));
      const keys = isWild && choices.chance(5) ? drawn : [...new Map(drawn.map((key) => [keyOf(key), key])).values()];
      return { keys, values: keys.map(second) };
    }
    default:
      return childFields(type).map((child) => randomValue(child.type, choices, isWild, child.nullable ? 12 : 0));
  }
}

/** A value near `index`, for sizes and ranges that stay small and for columns of many different values. */
export function modestValue(type: DataType, index: number, choices: Choices): Value {
  switch (type.kind) {
    case 'tinyint':
      return index % 128;
    case 'smallint':
    case 'int':
    case 'year_month':
      return index;
    case 'float':
    case 'double':
      return index / 4;
    case 'bigint':
      return BigInt(index);
    case 'decimal':
      return BigInt(index) % 10n ** BigInt(type.precision);
    case 'date':
      return 19_780 + index;
    case 'timestamp':
    case 'timestamp_ntz':
      return (19_780n * 4n + BigInt(index)) * 21_600_000_000n;
    case 'day_time':
      return BigInt(index) * 43_200_000_000n;
    case 'string':
      return index % 3 === 0 ? `a_long_key_${index}` : String(index);
    default:
      return randomValue(type, choices, false, 0);
  }
}

const quotedText = (text: string): string =>
  `'${text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')}'`;

/** SQL for the value that has its type in any session. */
export function sqlOf(value: Value, type: DataType): string {
  const cast = (sql: string): string => `CAST(${sql} AS ${typeName(type)})`;
  const hex = (bytes: Uint8Array): string => `X'${Buffer.from(bytes).toString('hex')}'`;
  if (value === null) return cast('NULL');
  switch (type.kind) {
    case 'boolean':
    case 'int':
      return String(value);
    case 'tinyint':
    case 'smallint':
    case 'bigint':
      return `${value}${{ tinyint: 'Y', smallint: 'S', bigint: 'L' }[type.kind]}`;
    case 'string':
      return (value as string).isWellFormed() ? quotedText(value as string) : cast(hex(encodeUtf8(value as string)));
    case 'binary':
      return hex(value as Uint8Array);
    case 'timestamp':
      return `timestamp_micros(${value}L)`;
    case 'array':
      return cast(`array(${(value as Value[]).map((element) => sqlOf(element, type.element)).join(', ')})`);
    case 'map': {
      const { keys, values } = value as MapValue;
      return cast(
        `map(${keys.map((key, i) => `${sqlOf(key, type.key)}, ${sqlOf(values[i], type.value)}`).join(', ')})`,
      );
    }
    case 'struct':
      return `named_struct(${type.fields.map((field, i) => `'${field.name}', ${sqlOf((value as Value[])[i], field.type)}`).join(', ')})`;
    default: {
      const text = textWriterOf(type, DEFAULT_SQL_OPTIONS)(value);
      return text.startsWith('INTERVAL') ? text : cast(`'${text}'`);
    }
  }
}
