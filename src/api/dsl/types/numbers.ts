// The results of arithmetic. An int and a double are both `number`, so some results can only be narrowed to a union.
import type { Decimal } from '../../values/decimal.ts';

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** Whether it is a whole number of at most nine digits, which is an int. */
type IsInt<Text, Read extends unknown[] = []> = Read['length'] extends 10
  ? false
  : Text extends `${Digit | '-'}${infer Rest}`
    ? IsInt<Rest, [...Read, unknown]>
    : Text extends ''
      ? true
      : false;

/** An int literal takes on the type of the other operand. */
type Operands<A extends readonly unknown[], Literals> = {
  [I in keyof A]: I extends keyof Literals
    ? Literals[I] extends number
      ? IsInt<`${Literals[I]}`> extends true
        ? never
        : A[I]
      : A[I]
    : A[I];
}[number];

export type Arithmetic<A extends readonly unknown[], Literals, T = Operands<A, Literals>> = unknown extends T
  ? unknown
  : [T] extends [null]
    ? number | T
    : [T] extends [number | bigint | Decimal | null]
      ? T | (Decimal extends T ? null : never)
      : unknown;

export type Quotient<T> = unknown extends T
  ? unknown
  : (Decimal extends T ? Extract<T, number | Decimal> : number) | null;

export type Sum<T> = unknown extends T ? unknown : T | (number extends T ? bigint : never) | null;
