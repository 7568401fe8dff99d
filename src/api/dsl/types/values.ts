// The JavaScript types that values have going in and coming out.
import type { Decimal } from '../../values/decimal.ts';

/** The row of a DataFrame whose columns TypeScript cannot know. */
export type AnyRow = Record<string, unknown>;

/** What `lit` takes. Arrays, Maps and plain objects become arrays, maps and structs. */
export type LiteralValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Decimal
  | Uint8Array
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | Readonly<Record<string, unknown>>;

export type Atom = boolean | number | bigint | string | Date | Decimal | Uint8Array;

/** Shows the properties themselves in the editor, not the types they were computed from. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** What `collect` gives for a value that went in as `T`. */
export type Collected<T> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? null
    : T extends boolean
      ? boolean
      : T extends number
        ? number
        : T extends bigint
          ? bigint
          : T extends string
            ? string
            : T extends Uint8Array
              ? Uint8Array
              : T extends Atom
                ? T
                : T extends readonly (infer Element)[] | (ArrayBufferView & ArrayLike<infer Element>)
                  ? Collected<Element>[]
                  : T extends ReadonlyMap<infer Key, infer Value>
                    ? Map<Collected<Key>, Collected<Value>>
                    : {
                        -readonly [Name in keyof T]-?: Collected<T[Name]> | (undefined extends T[Name] ? null : never);
                      };

export type ColumnData = ArrayLike<unknown>;

export type RowOfColumns<Columns extends Record<string, ColumnData>> = {
  -readonly [Name in keyof Columns]: Collected<Columns[Name][number]>;
} & {};
