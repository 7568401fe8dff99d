// The JavaScript type of a function's result, from those of its arguments.
import type { Decimal } from '../../values/decimal.ts';
import type { Arithmetic, Quotient, Sum } from './numbers.ts';
import type { Atom, Flat } from './values.ts';

/** Stands where a type would, for an expression that is wrong. The message shows in the compiler's error. */
export interface Problem<Message extends string = string> {
  readonly 'is wrong because': Message;
}

type NullOf<T> = unknown extends T ? null : Extract<T, null>;
type Sure<T> = Exclude<T, null>;

/** `Result`, if `T` is what is wanted or cannot be known. */
type Given<T, Wanted, What extends string, Result> = unknown extends T
  ? unknown
  : [Sure<T>] extends [Wanted]
    ? Result
    : Problem<`it needs ${What}`>;
type OfArray<T, Result> = Given<T, readonly unknown[], 'an array', Result>;
type OfMap<T, Result> = Given<T, ReadonlyMap<unknown, unknown>, 'a map', Result>;
type OfCollection<T, Result> = Given<
  T,
  readonly unknown[] | ReadonlyMap<unknown, unknown>,
  'an array or a map',
  Result
>;

type Element<T> = unknown extends T ? unknown : T extends readonly (infer E)[] ? E : never;
type Key<T> = unknown extends T ? unknown : T extends ReadonlyMap<infer K, unknown> ? K : never;
type Value<T> = unknown extends T ? unknown : T extends ReadonlyMap<unknown, infer V> ? V : never;

/** What values of several types may be cast to when they meet. */
type Common<T> = unknown extends T
  ? unknown
  : [Sure<T>] extends [never]
    ? null
    : [Sure<T>] extends [readonly unknown[]]
      ? Common<Element<T>>[] | NullOf<T>
      : [Sure<T>] extends [ReadonlyMap<unknown, unknown>]
        ? Map<Common<Key<T>>, Common<Value<T>>> | NullOf<T>
        : T | (string extends T ? (number extends T ? bigint : never) : never);

export type FieldOf<T, Name> = unknown extends T
  ? unknown
  : [Sure<T>] extends [readonly (infer E)[]]
    ? Name extends string
      ? FieldOf<E, Name> extends infer Field
        ? [Field] extends [Problem]
          ? Field
          : Field[] | NullOf<T>
        : never
      : E | null
    : [Sure<T>] extends [ReadonlyMap<unknown, infer V>]
      ? V | null
      : [Sure<T>] extends [Atom]
        ? Problem<'it needs a struct, an array or a map'>
        : Name extends keyof Sure<T>
          ? Sure<T>[Name] | NullOf<T>
          : string extends Name
            ? unknown
            : Problem<`there is no field ${Name & string}`>;

type EveryOther<A, Found = never> = A extends readonly [infer First, unknown, ...infer Rest]
  ? EveryOther<Rest, Found | First>
  : A extends readonly []
    ? Found
    : unknown;
type Shifted<A> = A extends readonly [unknown, ...infer Rest] ? [...Rest, never] : A;

/** The struct with these names, where they are known, and values. */
type Struct<Names, Values, Read = unknown, Position extends unknown[] = [unknown]> = [Names, Values] extends [
  readonly [infer Name, ...infer OtherNames],
  readonly [infer First, ...infer Others],
]
  ? Name extends '*'
    ? Record<string, unknown>
    : Struct<
        OtherNames,
        Others,
        Read & Record<Name extends string ? Name : `col${Position['length']}`, string extends Name ? unknown : First>,
        [...Position, unknown]
      >
  : Values extends readonly []
    ? Flat<Read>
    : Record<string, unknown>;

type NamedStruct<Texts, Values, Read = unknown> = [Texts, Values] extends [
  readonly [infer Name, unknown, ...infer OtherTexts],
  readonly [unknown, infer First, ...infer Others],
]
  ? NamedStruct<
      OtherTexts,
      Others,
      Read & (Name extends string ? Record<Name, string extends Name ? unknown : First> : Record<string, unknown>)
    >
  : Values extends readonly []
    ? Flat<Read>
    : Record<string, unknown>;

/** A struct without some fields, and with others. Paths into nested structs are not followed. */
type Reshaped<T, Paths, Added> = string extends Paths
  ? unknown
  : [Extract<Paths, `${string}.${string}`>] extends [never]
    ? Given<T, object, 'a struct', Flat<Omit<Sure<T>, Paths & string> & Added> | NullOf<T>>
    : unknown;

/** Functions of strings keep a binary as one. */
type Text<T> = unknown extends T ? unknown : ([Sure<T>] extends [Uint8Array] ? Uint8Array : string) | null;

/** `A` holds the arguments' types, `Texts` those that are literals, and `Names` their names. */
export interface Rules<A extends readonly unknown[], Texts extends readonly unknown[], Names> {
  unknown: unknown;
  boolean: boolean | null;
  number: number | null;
  bigint: bigint | null;
  string: string | null;
  binary: Uint8Array | null;
  date: Date | null;
  decimal: Decimal | null;
  strings: (string | null)[] | null;
  test: boolean;
  count: bigint;
  rank: number;
  over: A[0];
  first: A[0] | null;
  second: A[1] | null;
  cast: A[1] | null;
  ranked: (A extends readonly [unknown, unknown] ? A[0] : A[0][]) | null;
  branches: Common<A[1] | A[2]>;
  common: Common<A[number]> | null;
  coalesce: Sure<Common<A[number]>> | (A extends readonly [...unknown[], infer Last] ? NullOf<Last> : null);
  arithmetic: Arithmetic<A, Texts>;
  remainder: Arithmetic<A, Texts> | null;
  rounded: Arithmetic<[A[0]], []> | NullOf<A[number]>;
  quotient: Quotient<Arithmetic<A, Texts>>;
  sum: Sum<Arithmetic<A, []>>;
  text: Text<A[0]>;
  joined: [Sure<A[number]>] extends [readonly unknown[]] ? Common<A[number]> : Text<A[number]>;
  field: FieldOf<A[0], Texts[1] extends string ? Texts[1] : A[1]>;
  struct: Struct<Names, A>;
  named_struct: NamedStruct<Texts, A>;
  with_field: Reshaped<A[0], Texts[1], Record<Texts[1] & string, A[2]>>;
  drop_fields: Reshaped<A[0], Texts extends readonly [unknown, ...infer Paths] ? Paths[number] : string, unknown>;
  array: Common<A[number]>[];
  collected: Sure<A[0]>[];
  repeated: A[0][] | null;
  element: OfArray<A[0], Element<A[0]>>;
  element_or_null: OfArray<A[0], Element<A[0]> | null>;
  same_array: OfArray<A[0], A[0] | NullOf<A[number]>>;
  compact: OfArray<A[0], Sure<Element<A[0]>>[] | NullOf<A[0]>>;
  arrays: OfArray<A[number], Common<A[number]>>;
  extended: OfArray<A[0], (Common<Element<A[0]> | A[1]> | null)[] | null>;
  sequence: Common<A[0] | A[1]>[] | NullOf<A[number]>;
  inserted: OfArray<A[0], (Common<Element<A[0]> | A[2]> | null)[] | null>;
  flatten: OfArray<A[0], OfArray<Element<A[0]>, Element<Element<A[0]>>[] | null>>;
  array_test: OfArray<A[0], boolean | null>;
  array_position: OfArray<A[0], bigint | null>;
  array_size: OfArray<A[0], number | NullOf<A[0]>>;
  array_join: OfArray<A[0], string | null>;
  transformed: OfArray<A[0], A[1][] | NullOf<A[0]>>;
  zipped: OfArray<A[0] | A[1], A[2][] | NullOf<A[0] | A[1]>>;
  size: OfCollection<A[0], number | NullOf<A[0]>>;
  element_at: OfCollection<A[0], Element<A[0]> | Value<A[0]> | null>;
  exploded: OfCollection<A[0], Element<A[0]>>;
  exploded_outer: OfCollection<A[0], Element<A[0]> | null>;
  map: Map<Sure<Common<EveryOther<A>>>, Common<EveryOther<Shifted<A>>>>;
  key: OfMap<A[0], Key<A[0]>>;
  value: OfMap<A[0], Value<A[0]>>;
  value_or_null: OfMap<A[0], Value<A[0]> | null>;
  map_keys: OfMap<A[0], Key<A[0]>[] | NullOf<A[0]>>;
  map_values: OfMap<A[0], Value<A[0]>[] | NullOf<A[0]>>;
  map_entries: OfMap<A[0], { key: Key<A[0]>; value: Value<A[0]> }[] | NullOf<A[0]>>;
  map_contains_key: OfMap<A[0], boolean | null>;
  map_concat: OfMap<A[number], Common<A[number]>>;
  same_map: OfMap<A[0], A[0]>;
  map_from_arrays: OfArray<A[0] | A[1], Map<Sure<Element<A[0]>>, Element<A[1]>> | NullOf<A[0] | A[1]>>;
  map_from_entries: OfArray<
    A[0],
    Given<Element<A[0]>, object, 'an array of structs', MapOfEntry<Sure<Element<A[0]>>> | NullOf<A[0] | Element<A[0]>>>
  >;
  str_to_map: Given<A[0], string, 'a string', Map<string, string | null> | NullOf<A[number]>>;
  with_keys: OfMap<A[0], Map<Sure<A[1]>, Value<A[0]>> | NullOf<A[0]>>;
  with_values: OfMap<A[0], Map<Key<A[0]>, A[1]> | NullOf<A[0]>>;
  map_zipped: OfMap<A[0] | A[1], Map<Key<A[0] | A[1]>, A[2]> | NullOf<A[0] | A[1]>>;
}

/** An object type has no order of fields, so an entry's are told apart by their usual names, or else not at all. */
type MapOfEntry<Entry> = Entry extends
  | { key: infer K; value: infer V }
  | { k: infer K; v: infer V }
  | { col1: infer K; col2: infer V }
  ? Map<Sure<K>, V>
  : Map<Sure<Entry[keyof Entry]>, Entry[keyof Entry]>;

export type Rule = keyof Rules<[], [], []>;
