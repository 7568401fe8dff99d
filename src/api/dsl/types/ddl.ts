// Reads a DDL schema in the type checker. What it cannot follow becomes `unknown`.
import type { Decimal } from '../../values/decimal.ts';
import type { AnyRow, Flat } from './values.ts';

interface NamedTypes {
  void: null;
  boolean: boolean;
  tinyint: number;
  byte: number;
  smallint: number;
  short: number;
  int: number;
  integer: number;
  float: number;
  real: number;
  double: number;
  bigint: bigint;
  long: bigint;
  decimal: Decimal;
  dec: Decimal;
  numeric: Decimal;
  string: string;
  char: string;
  varchar: string;
  binary: Uint8Array;
  date: Date;
  timestamp: Date;
  timestamp_ltz: Date;
  timestamp_ntz: Date;
}

type Space = ' ' | '\n' | '\t' | '\r';
type Trim<Text> = Text extends `${Space}${infer Rest}` ? Trim<Rest> : Text;

/** Each step gives what it read and the text after it, or `undefined`. */
type Word<Text, Read extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends Space | ',' | ':' | '<' | '>' | '('
    ? [Read, Trim<Text>]
    : Word<Rest, `${Read}${First}`>
  : [Read, ''];

type Name<Text> = Text extends `\`${infer Quoted}\`${infer Rest}` ? [Quoted, Trim<Rest>] : Word<Text>;
type After<Mark extends string, Text> = Text extends `${Mark}${infer Rest}` ? Trim<Rest> : Text;

type Type<Text> =
  Word<Text> extends [infer Head extends string, infer Rest] ? TypeNamed<Lowercase<Head>, Rest> : undefined;

type TypeNamed<Head, Rest> = Head extends keyof NamedTypes
  ? [NamedTypes[Head], Rest extends `(${string})${infer Later}` ? Trim<Later> : Rest]
  : Head extends 'array'
    ? Type<After<'<', Rest>> extends [infer Element, infer Later]
      ? [(Element | null)[], After<'>', Later>]
      : undefined
    : Head extends 'map'
      ? Type<After<'<', Rest>> extends [infer Key, infer Middle]
        ? Type<After<',', Middle>> extends [infer Value, infer Later]
          ? [Map<Key, Value | null>, After<'>', Later>]
          : undefined
        : undefined
      : Head extends 'struct'
        ? Fields<After<'<', Rest>> extends [infer Struct, infer Later]
          ? [Struct, After<'>', Later>]
          : undefined
        : undefined;

type Uncommented<Text> = Text extends `${'COMMENT' | 'comment'} '${string}'${infer Rest}` ? Trim<Rest> : Text;
type Nullability<Text> = Text extends `${'NOT NULL' | 'not null'}${infer Rest}`
  ? [never, Uncommented<Trim<Rest>>]
  : [null, Uncommented<Text>];

/** TypeScript refuses to recurse much further than this. */
type MostFields = 500;

type Fields<Text, Read = unknown, Count extends unknown[] = []> = Count['length'] extends MostFields
  ? undefined
  : Name<Text> extends [infer Key extends string, infer AfterName]
    ? Type<After<':', AfterName>> extends [infer Value, infer AfterType]
      ? Nullability<AfterType> extends [infer Null, infer Rest]
        ? Rest extends `,${infer Next}`
          ? Fields<Trim<Next>, Read & Record<Key, Value | Null>, [...Count, unknown]>
          : [Flat<Read & Record<Key, Value | Null>>, Rest]
        : undefined
      : undefined
    : undefined;

/** The row that a schema declares: `RowOf<'id bigint NOT NULL, tags array<string>'>`. */
export type RowOf<Ddl extends string> = string extends Ddl
  ? AnyRow
  : Fields<Trim<Ddl>> extends [infer Row, '']
    ? Row
    : AnyRow;

/** The values of a type such as `'map<string,int>'`. A list of fields is a struct. */
export type ValueOf<Ddl> = string extends Ddl
  ? unknown
  : Type<Trim<Ddl>> extends [infer Value, '']
    ? Value
    : Fields<Trim<Ddl>> extends [infer Struct, '']
      ? Struct
      : unknown;
