// What the DSL's functions and a DataFrame's methods take, and what they make of it.
import type { Problem } from './rules.ts';
import type { Applied, Known, NameOf, ProblemOf, Reference, TypeOf } from './terms.ts';
import type { AnyRow, Collected, Flat, LiteralValue } from './values.ts';

/** A `Column`, seen from the types that it is declared with. */
export interface Termed<Term = unknown> {
  readonly term: Term;
}

/** A column, a column's name, or a value other than a string. */
export type ColumnInput = Termed | LiteralValue;
declare const stringsAreValues: unique symbol;
/** A column or a value. A string is a value here, not a column's name. */
export type ValueInput = Termed | LiteralValue | typeof stringsAreValues;

export type ValueTerm<Input> =
  Input extends Termed<infer Term> ? Term : Known<Collected<Input>, Input extends string | number ? Input : unknown>;
export type ColumnTerm<Input> = [Input] extends [string] ? Reference<Input> : ValueTerm<Input>;
export type ValueTerms<Inputs extends readonly unknown[]> = { -readonly [I in keyof Inputs]: ValueTerm<Inputs[I]> };

type Repeated<Parameters extends readonly unknown[]> = Parameters extends readonly [unknown, ...infer Rest]
  ? Repeated<Rest>
  : Parameters[number];

export type Terms<Args extends readonly unknown[], Parameters extends readonly unknown[]> = {
  -readonly [I in keyof Args]: typeof stringsAreValues extends (
    I extends keyof Parameters
      ? Parameters[I]
      : Repeated<Parameters>
  )
    ? ValueTerm<Args[I]>
    : ColumnTerm<Args[I]>;
};

/** Offers the row's names in the editor, and takes paths such as `address.city` too. */
export type ColumnName<Row> = (keyof Row & string) | (string & {});
export type Selectable<Row> = ColumnName<Row> | Termed;

/** `unknown` if the input is right for the row, and otherwise what is wrong with it. */
export type Checked<Input, Row> = [ProblemOf<ColumnTerm<Input>, Row>] extends [never]
  ? unknown
  : ProblemOf<ColumnTerm<Input>, Row> & Problem;
export type AllChecked<Inputs extends readonly unknown[], Row> = { [I in keyof Inputs]: Checked<Inputs[I], Row> };

/** Takes nothing that `Checked` refuses. It is there for the editor, which finds no names in a generic parameter. */
type Offered<Row> = (keyof Row & string) | Termed<Reference<keyof Row & string>>;
export type CheckedColumn<Input, Row> = (Input & Checked<Input, Row>) | Offered<Row>;
export type CheckedColumns<Inputs extends readonly unknown[], Row> =
  (Inputs & AllChecked<Inputs, Row>) | readonly Offered<Row>[];

/** A cast of a whole column keeps its name. */
type ColumnNameOf<Term> =
  Term extends Applied<'cast', [Reference<infer Path>, Known]>
    ? Path extends `${string}.${string}`
      ? undefined
      : NameOf<Reference<Path>>
    : NameOf<Term>;

type Selected<Term, Row> =
  Term extends Reference<'*'>
    ? Row
    : ColumnNameOf<Term> extends infer Name extends string
      ? string extends Name
        ? AnyRow
        : Name extends '*'
          ? AnyRow
          : Record<Name, TypeOf<Term, Row>>
      : AnyRow;

export type Selection<Inputs extends readonly unknown[], Row, Read = unknown> = Inputs extends readonly [
  infer First,
  ...infer Rest,
]
  ? Selection<Rest, Row, Read & Selected<ColumnTerm<First>, Row>>
  : Flat<Inputs extends readonly [] ? Read : Read & AnyRow>;

/** Like `Omit`, but keeps the named properties of a row that also takes any name. */
export type Without<Row, Names> = {
  [Name in keyof Row as string extends Name ? Name : Exclude<Name, Names>]: Row[Name];
} & {};

/** One mapped type and no more, since TypeScript bounds how deeply a chain of calls may nest them. */
export type WithColumns<Row, Added, Names = Row & Record<keyof Added, unknown>> = {
  [Name in keyof Names]: Name extends keyof Added ? TypeOf<ColumnTerm<Added[Name]>, Row> : Names[Name];
};
