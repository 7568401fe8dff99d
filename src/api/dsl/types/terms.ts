// A column's expression as the type checker sees it. Its type is worked out when it meets a DataFrame's row.
import type { AliasesOf } from './joins.ts';
import type { FieldOf, Problem, Rule, Rules } from './rules.ts';

export interface Reference<Path extends string = string> {
  readonly path: Path;
}

export interface Known<Value = unknown, Text = unknown> {
  readonly value: Value;
  /** A string or number literal itself. */
  readonly text: Text;
}

export interface Applied<R extends Rule = Rule, Args = readonly unknown[]> {
  readonly rule: R;
  readonly args: Args;
}

export interface Aliased<Inner = unknown, Name extends string = string> {
  readonly inner: Inner;
  readonly name: Name;
}

type Follow<Value, Path> = unknown extends Value
  ? unknown
  : [Value] extends [Problem]
    ? Value
    : Path extends `${infer Head}.${infer Rest}`
      ? Follow<FieldOf<Value, Head>, Rest>
      : Path extends '*'
        ? unknown
        : FieldOf<Value, Path>;

type Unquoted<Path> = Path extends `\`${infer Name}\`` ? Name : Path;

type Resolve<Path, Row> = string extends Path
  ? unknown
  : Unquoted<Path> extends infer Name extends keyof Row
    ? Row[Name]
    : Path extends '*' | `${string}\`${string}`
      ? unknown
      : Path extends `${infer Head}.${infer Rest}`
        ? Head extends keyof AliasesOf<Row>
          ? Resolve<Rest, AliasesOf<Row>[Head]>
          : Follow<Resolve<Head, Row>, Rest>
        : Problem<`there is no column ${Path & string}`>;

type Problems<Types extends readonly unknown[]> = {
  [I in keyof Types]: 0 extends 1 & Types[I] ? never : Extract<Types[I], Problem>;
}[number];

type Apply<R extends Rule, Args extends readonly unknown[], Types extends readonly unknown[]> = [
  Problems<Types>,
] extends [never]
  ? Rules<
      Types,
      { [I in keyof Args]: Args[I] extends Known<unknown, infer Text> ? Text : unknown },
      { [I in keyof Args]: FieldNameOf<Args[I]> }
    >[R]
  : Problems<Types>;

/** The JavaScript type of the term's values, or a `Problem`. */
export type TypeOf<Term, Row> =
  Term extends Reference<infer Path>
    ? Resolve<Path, Row>
    : Term extends Known<infer Value>
      ? Value
      : Term extends Aliased<infer Inner>
        ? TypeOf<Inner, Row>
        : Term extends Applied<infer R, infer Args extends readonly unknown[]>
          ? Apply<R, Args, { [I in keyof Args]: TypeOf<Args[I], Row> }>
          : unknown;

export type ProblemOf<Term, Row> = Problems<[TypeOf<Term, Row>]>;

type LastPart<Path> = Path extends `${string}.${infer Rest}` ? LastPart<Rest> : Path;

/** The name that the term gives a column or a field, or undefined if Spark makes one up. */
export type NameOf<Term> =
  Term extends Aliased<unknown, infer Name>
    ? Name
    : Term extends Reference<infer Path>
      ? Path extends `\`${infer Name}\``
        ? Name
        : LastPart<Path>
      : Term extends Applied<Rule>
        ? undefined
        : Term extends Known<infer Value>
          ? unknown extends Value
            ? string
            : undefined
          : string;

/** In a struct, a field or a map's value that was taken by name keeps it. */
type FieldNameOf<Term> =
  Term extends Applied<'field', [unknown, Known<string, infer Text>]> ? Text & string : NameOf<Term>;
