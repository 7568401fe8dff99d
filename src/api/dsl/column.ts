import { ScheeliteError } from '../../catalyst/errors.ts';
import { parseDataType } from '../../catalyst/parser/index.ts';
import { callSyntax, type Syntax } from '../../catalyst/syntax.ts';
import { mergedMetadata } from '../../columnar/metadata.ts';
import type { Metadata } from '../../columnar/types.ts';
import { checkedName, described, invalidArgument, kindOf } from '../arguments.ts';
import { literalOf } from '../values/from-javascript.ts';
import { Ordering } from './ordering.ts';
import type { ValueOf } from './types/ddl.ts';
import type { Termed, ValueInput, ValueTerms } from './types/inputs.ts';
import type { Rule } from './types/rules.ts';
import type { Aliased, Applied, Known } from './types/terms.ts';
import type { WindowSpec } from './window.ts';

type Method<R extends Rule, Term, Args extends readonly unknown[]> = Column<Applied<R, [Term, ...ValueTerms<Args>]>>;

const syntaxes = new WeakMap<object, Syntax>();

/** An expression that is not yet tied to a DataFrame. A string passed to one of its methods is a value. */
export class Column<Term = unknown> implements Termed<Term> {
  /** For the type checker only. */
  declare readonly term: Term;

  /** @internal */
  constructor(syntax: Syntax) {
    syntaxes.set(this, syntax);
  }

  /** Names the column or struct field. `metadata` replaces that of the column it came from. */
  alias<const Name extends string>(name: Name, metadata?: Metadata): Column<Aliased<Term, Name>>;
  /** The names of a generator's columns. */
  alias(names: readonly string[]): Column<Aliased<Known>>;
  alias(name: string | readonly string[], metadata?: Metadata): Column {
    const syntax = valueSyntax(this);
    const names: readonly unknown[] = Array.isArray(name) && name.length > 0 ? name : [name];
    return new Column({
      kind: 'alias',
      child: syntax.kind === 'alias' ? syntax.child : syntax,
      names: names.map((each) => checkedName('alias', each)),
      metadata: metadata === undefined ? undefined : checkedMetadata(metadata),
    });
  }

  as<const Name extends string>(name: Name, metadata?: Metadata): Column<Aliased<Term, Name>> {
    return this.alias(name, metadata);
  }

  /** `type` is DDL, such as `'decimal(10,2)'` or `'map<string,int>'`. */
  cast<const Type extends string>(type: Type): Column<Applied<'cast', [Term, Known<ValueOf<Type>>]>> {
    return new Column({ kind: 'cast', child: valueSyntax(this), type: parseDataType(type), isTry: false });
  }

  /** Like `cast`, but null where that would fail. */
  try_cast<const Type extends string>(type: Type): Column<Applied<'cast', [Term, Known<ValueOf<Type>>]>> {
    return new Column({ kind: 'cast', child: valueSyntax(this), type: parseDataType(type), isTry: true });
  }

  /** A struct's field, or that field of each struct in an array. */
  getField<const Name extends string>(name: Name): Method<'field', Term, [Name]> {
    return this.getItem(name);
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem<const Key extends ValueInput>(key: Key): Method<'field', Term, [Key]> {
    return new Column({ kind: 'extract', child: valueSyntax(this), key: valueSyntax(key) });
  }

  /** The struct with a field added or replaced. `a.b` reaches into a nested struct. */
  withField<const Path extends string, const Value extends ValueInput>(
    path: Path,
    value: Value,
  ): Method<'with_field', Term, [Path, Value]> {
    return this.#call('$with_field', path, value);
  }

  dropFields<const Paths extends readonly string[]>(...paths: Paths): Method<'drop_fields', Term, Paths> {
    return this.#call('$drop_fields', ...paths);
  }

  plus<const Other extends ValueInput>(other: Other): Method<'arithmetic', Term, [Other]> {
    return this.#call('+', other);
  }

  minus<const Other extends ValueInput>(other: Other): Method<'arithmetic', Term, [Other]> {
    return this.#call('-', other);
  }

  multiply<const Other extends ValueInput>(other: Other): Method<'arithmetic', Term, [Other]> {
    return this.#call('*', other);
  }

  /** Whole numbers give a double, as in SQL. */
  divide<const Other extends ValueInput>(other: Other): Method<'quotient', Term, [Other]> {
    return this.#call('/', other);
  }

  mod<const Other extends ValueInput>(other: Other): Method<'remainder', Term, [Other]> {
    return this.#call('%', other);
  }

  bitwiseAND<const Other extends ValueInput>(other: Other): Method<'arithmetic', Term, [Other]> {
    return this.#call('&', other);
  }

  bitwiseOR<const Other extends ValueInput>(other: Other): Method<'arithmetic', Term, [Other]> {
    return this.#call('|', other);
  }

  bitwiseXOR<const Other extends ValueInput>(other: Other): Method<'arithmetic', Term, [Other]> {
    return this.#call('^', other);
  }

  equalTo<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('=', other);
  }

  eq<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('=', other);
  }

  notEqual<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.equalTo(other).#call('not');
  }

  /** Never null: two nulls are equal. */
  eqNullSafe<const Other extends ValueInput>(other: Other): Method<'test', Term, [Other]> {
    return this.#call('<=>', other);
  }

  lt<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('<', other);
  }

  leq<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('<=', other);
  }

  gt<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('>', other);
  }

  geq<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('>=', other);
  }

  and<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('and', other);
  }

  or<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('or', other);
  }

  like<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('like', other);
  }

  ilike<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('ilike', other);
  }

  rlike<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('rlike', other);
  }

  contains<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('contains', other);
  }

  startsWith<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('startswith', other);
  }

  endsWith<const Other extends ValueInput>(other: Other): Method<'boolean', Term, [Other]> {
    return this.#call('endswith', other);
  }

  /** Both bounds are included. */
  between<const Bounds extends [lower: ValueInput, upper: ValueInput]>(
    ...bounds: Bounds
  ): Method<'boolean', Term, Bounds> {
    return this.geq(bounds[0]).#call('and', this.leq(bounds[1]));
  }

  /** The values are given one by one, or as one array. */
  isin<const Values extends readonly ValueInput[]>(...values: Values): Method<'boolean', Term, Values> {
    const list: readonly unknown[] = values.length === 1 && Array.isArray(values[0]) ? values[0] : values;
    return new Column(callSyntax('in', [this, ...list].map(valueSyntax)));
  }

  /** `start` counts from 1. */
  substr<const Range extends [start: ValueInput, length: ValueInput]>(...range: Range): Method<'string', Term, Range> {
    return this.#call('substring', ...range);
  }

  not(): Method<'boolean', Term, []> {
    return this.#call('not');
  }

  isNull(): Method<'test', Term, []> {
    return this.#call('isnull');
  }

  isNotNull(): Method<'test', Term, []> {
    return this.#call('isnotnull');
  }

  isNaN(): Method<'test', Term, []> {
    return this.#call('isnan');
  }

  /** An aggregate or a window function, for each row over its window. Without one, that is all the rows. */
  over<Partition extends readonly unknown[] = [], Order extends readonly unknown[] = []>(
    window?: WindowSpec<Partition, Order>,
  ): Column<Applied<'over', [Term, ...Partition, ...Order]>> {
    if (window !== undefined && kindOf(window) !== 'WindowSpec')
      throw invalidArgument(`over takes a window, such as Window.partitionBy('a'), not ${described(window)}.`);
    const call = valueSyntax(this);
    if (call.kind === 'call' && call.over === undefined)
      return new Column({ ...call, over: window?.syntax ?? { partitionBy: [], orderBy: [] } });
    const reason =
      "over comes straight after an aggregate or a window function, as in sum('a').over(window).alias('total').";
    throw new ScheeliteError('UNSUPPORTED_EXPR_FOR_WINDOW', reason);
  }

  /** Nulls come first. */
  asc(): Ordering<Term> {
    return this.#ordering('asc', 'first');
  }

  asc_nulls_first(): Ordering<Term> {
    return this.#ordering('asc', 'first');
  }

  asc_nulls_last(): Ordering<Term> {
    return this.#ordering('asc', 'last');
  }

  /** Nulls come last. */
  desc(): Ordering<Term> {
    return this.#ordering('desc', 'last');
  }

  desc_nulls_first(): Ordering<Term> {
    return this.#ordering('desc', 'first');
  }

  desc_nulls_last(): Ordering<Term> {
    return this.#ordering('desc', 'last');
  }

  /** Without this, `col('a') > 1` would quietly be false. */
  valueOf(): never {
    throw invalidArgument(
      "JavaScript's operators do not work on a Column. Use its methods, such as gt and plus, or expr('a > 1').",
    );
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'Column';
  }

  #ordering(direction: 'asc' | 'desc', nulls: 'first' | 'last'): Ordering<Term> {
    return new Ordering({ key: valueSyntax(this), descending: direction === 'desc', nullsFirst: nulls === 'first' });
  }

  #call<Result>(name: string, ...args: readonly unknown[]): Column<Result> {
    return new Column(callSyntax(name, [this, ...args].map(valueSyntax)));
  }
}

function checkedMetadata(metadata: Metadata): Metadata {
  if (kindOf(metadata) === 'Object' && Object.values(metadata).every((value) => typeof value === 'string'))
    return mergedMetadata(metadata);
  throw invalidArgument("Metadata is an object of strings, such as { unit: 'kg' }. Several names go in an array.");
}

/** A column's tree, or a literal of any other value. */
export function valueSyntax(input: unknown): Syntax {
  if (input instanceof Ordering) throw invalidArgument('asc() and desc() belong in orderBy.');
  if (input === undefined) throw invalidArgument('Expected a column or a value, but got undefined.');
  if (typeof input === 'function') {
    throw invalidArgument(
      "Expected a column or a value, but got a function. Build a column, as in col('a').gt(1), or wrap JavaScript with udf().",
    );
  }
  return syntaxes.get(input as object) ?? literalOf(input);
}
