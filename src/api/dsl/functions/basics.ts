// The parts of the DSL that are syntax in SQL, or whose arguments differ from SQL's.

import { parseExpression } from '../../../catalyst/parser/index.ts';
import { callSyntax, type Syntax } from '../../../catalyst/syntax.ts';
import { checkedName, described, invalidArgument } from '../../arguments.ts';
import { Column, valueSyntax } from '../column.ts';
import { columnSyntax } from '../column-arguments.ts';
import type { Ordering } from '../ordering.ts';
import type { ColumnInput, ColumnTerm, Termed, ValueInput, ValueTerm } from '../types/inputs.ts';
import type { Aliased, Applied, Known, Reference } from '../types/terms.ts';
import { callColumn } from './wrap.ts';

/** A column by name. Dots reach into structs, so a name that holds one goes in backticks. */
export function col<const Name extends string>(name: Name): Column<Reference<Name>> {
  if (typeof name !== 'string')
    throw invalidArgument(`col takes a name, not ${described(name)}. For a value, use lit.`);
  return new Column(columnSyntax(name));
}

/** A whole number that fits in 32 bits is an int, another number a double, and a `Date` a timestamp. */
export function lit<const Value extends ValueInput | object>(value: Value): Column<ValueTerm<Value>> {
  return new Column(valueSyntax(value));
}

/** An expression in SQL text, with an optional alias. */
export function expr(text: string): Column<Known> {
  return new Column(parseExpression(text));
}

/** For `orderBy`: ascending, with nulls first. */
export function asc<const Input extends string | Termed>(column: Input): Ordering<ColumnTerm<Input>> {
  return new Column<ColumnTerm<Input>>(columnSyntax(column)).asc();
}

/** For `orderBy`: descending, with nulls last. */
export function desc<const Input extends string | Termed>(column: Input): Ordering<ColumnTerm<Input>> {
  return new Column<ColumnTerm<Input>>(columnSyntax(column)).desc();
}

/** Any function by its SQL name, a registered one too. A string names a column. */
export function call_function<const Args extends readonly ColumnInput[]>(
  name: string,
  ...args: Args
): Column<Applied<'unknown', ColumnTerms<Args>>> {
  return callColumn(checkedName('call_function', name).toLowerCase().replace(/^\$+/, ''), args);
}

type ColumnTerms<Args extends readonly unknown[]> = { -readonly [I in keyof Args]: ColumnTerm<Args[I]> };

type Alternating<Args, Read extends unknown[] = []> = Args extends readonly [infer Key, infer Value, ...infer Rest]
  ? Alternating<Rest, [...Read, ValueTerm<Key>, ColumnTerm<Value>]>
  : Args extends readonly []
    ? Read
    : Known[];

const isEven = (position: number): boolean => position % 2 === 0;

/** A map of the keys and values, which alternate. A string is a key's value, or the name of a value's column. */
export function map<const Args extends readonly ColumnInput[]>(
  ...args: Args
): Column<Applied<'map', Alternating<Args>>> {
  return callColumn('map', args, isEven);
}

/** A struct of the names and values, which alternate. */
export function named_struct<const Args extends readonly ColumnInput[]>(
  ...args: Args
): Column<Applied<'named_struct', Alternating<Args>>> {
  return callColumn('named_struct', args, isEven);
}

function distinctly<Term>(name: string, args: readonly unknown[]): Column<Term> {
  return new Column({ kind: 'call', name, args: args.map(columnSyntax), distinct: true });
}

/** The number of different values, or combinations of values, without a null. */
export function count_distinct<const Args extends readonly ColumnInput[]>(
  ...args: Args
): Column<Applied<'count', ColumnTerms<Args>>> {
  return distinctly('count', args);
}

/** The sum of the different values. */
export function sum_distinct<const Input extends ColumnInput>(
  column: Input,
): Column<Applied<'sum', [ColumnTerm<Input>]>> {
  return distinctly('sum', [column]);
}

type Branch<Condition, Value> = Applied<'second', [ColumnTerm<Condition>, ValueTerm<Value>]>;

/** CASE so far. It is null where no condition holds, unless `otherwise` ends it. */
export class When<Branches extends readonly unknown[]> extends Column<Applied<'common', Branches>> {
  readonly #args: readonly Syntax[];

  /** @internal */
  constructor(args: readonly Syntax[]) {
    super(callSyntax('when', args));
    this.#args = args;
  }

  when<const Condition extends ColumnInput, const Value extends ValueInput>(
    condition: Condition,
    value: Value,
  ): When<[...Branches, Branch<Condition, Value>]> {
    return new When(this.#args.concat(columnSyntax(condition), valueSyntax(value)));
  }

  otherwise<const Value extends ValueInput>(value: Value): Column<Applied<'common', [...Branches, ValueTerm<Value>]>> {
    return new Column(callSyntax('when', [...this.#args, valueSyntax(value)]));
  }
}

/** Begins a CASE. A string names a column in the condition, and is a value in the result. */
export function when<const Condition extends ColumnInput, const Value extends ValueInput>(
  condition: Condition,
  value: Value,
): When<[Branch<Condition, Value>]> {
  return new When<[]>([]).when(condition, value);
}

type Trim = <const Input extends ColumnInput>(
  text: Input,
  characters?: ValueInput,
) => Column<Applied<'string', [ColumnTerm<Input>]>>;

/** SQL has the characters first, and Spark's DSL has them second. */
const trimming =
  (name: string): Trim =>
  (text, characters) =>
    callColumn(name, characters === undefined ? [text] : [lit(characters), text]);

/** The text without spaces, or without the given characters, at either end. */
export const trim: Trim = trimming('trim');
/** `trim`, at the start only. */
export const ltrim: Trim = trimming('ltrim');
/** `trim`, at the end only. */
export const rtrim: Trim = trimming('rtrim');

/** After `rollup` or `cube`: 1 in the rows whose grouping set lacks this key, and otherwise 0. */
export function grouping(key: ColumnInput): Column<Known<number>> {
  return callColumn('$grouping', [key]);
}

/** After `rollup` or `cube`: the bits of `grouping` for all the keys, the first key's highest. */
export function grouping_id(...keys: readonly ColumnInput[]): Column<Known<bigint>> {
  return callColumn('$grouping_id', keys);
}

type TimeSpan = { start: Date; end: Date };

/** Puts each row in the windows that hold its time. The lengths are texts such as `'10 minutes'`. */
export function window(
  time: ColumnInput,
  length: string,
  slide?: string,
  offset?: string,
): Column<Aliased<Known<TimeSpan>, 'window'>> {
  return callColumn('window', [time, length, slide ?? length, offset], (position) => position > 0);
}

/** As a key, puts rows in one group for as long as each follows another within the gap: a text such as `'10 minutes'`, or a column. */
export function session_window(
  time: ColumnInput,
  gap: string | Column,
): Column<Aliased<Known<TimeSpan>, 'session_window'>> {
  return callColumn('session_window', [time, gap], (position) => position > 0);
}
