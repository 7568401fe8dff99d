// What a name means, in Spark's order. Nothing else in the analyzer decides between two meanings.
//
// Each name, wherever it stands, is the first of these that exists:
//   1. a lambda's variable, from the innermost lambda outwards
//   2. a column of its clause
//   3. a function that needs no parentheses, such as current_date
//   4. an earlier item of the same select list, by its alias, or a column of one of its generators; then one by its automatic name
//   5. in a subquery, what it means where the subquery stands
// The column that USING or NATURAL merged with another counts only after its table's name. A name from `frame.col` is first the
// column that came from that frame. Among columns, `a.b` is column b of table a before it is field b of column a.
//
// The columns of each clause, in order:
//   WHERE, the select list, an aggregate's arguments   the input's
//   GROUP BY   the input's, then the first item of that name
//   HAVING     the input's where the name is part of a key as written there, then the items, then the input's;
//              after grouping sets, as ORDER BY if the condition has a function or an implicit cast
//   QUALIFY    the input's, then the items; the other way round if the select list has a window
//   ORDER BY   the items, then the input's; after DISTINCT, only the items
// If a name in HAVING or in a sort key is ambiguous or lacks the part that is taken from it, that whole condition or key is
// read again with the input and the items in the other order.

import { ScheeliteError, type Span } from '../errors.ts';
import type { Syntax, SyntaxOf } from '../syntax.ts';
import type { Correlation } from './correlation.ts';
import type { Context, Environment } from './environment.ts';
import { type Column, Scope } from './scope.ts';

const WITHOUT_PARENTHESES = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['grouping__id', '$grouping__id'],
]);

/** `length` is how many parts of the name the column takes. */
export type Meaning =
  | { readonly column: Column; readonly length: number }
  | { readonly function: string }
  | { readonly outer: Correlation };

export function meaningOf(name: SyntaxOf<'name'>, context: Context): Meaning | undefined {
  const { parts, span } = name;
  const { variables, scope, aggregateScope, namesInKeys, earlierItems } = context;
  const columns = (namesInKeys?.has(name) && aggregateScope) || scope;
  const bare = WITHOUT_PARENTHESES.get(parts.join('.').toLowerCase());
  const own =
    variables?.find(parts, span) ??
    columns.findFrom(name.origins ?? [], parts[0]) ??
    columns.find(parts, span) ??
    (bare ? { function: bare } : earlierItems?.find(parts, span));
  const { outer } = context.environment;
  return own ?? (outer && meaningOf(name, outer.context) && { outer });
}

export function unresolvedName(parts: readonly string[], span: Span | undefined, context: Context): ScheeliteError {
  const { variables, scope, earlierItems } = context;
  return new Scope(
    [variables, scope, earlierItems]
      .flatMap((each) => each?.visible() ?? [])
      .concat(context.environment.outer?.context.scope.visible() ?? []),
  ).unresolved(parts, span);
}

export function inputContext(input: readonly Column[], environment: Environment): Context {
  return { environment, scope: new Scope(input) };
}

/** Items are added to `earlierItems`, or to `unaliased`, as they are analysed. */
export function selectListContext(
  input: readonly Column[],
  generated: readonly Column[],
  environment: Environment,
): Context & { readonly earlierItems: Scope; readonly unaliased: Scope } {
  const unaliased = new Scope([], undefined, AMBIGUOUS_ITEM);
  return {
    environment,
    scope: new Scope(input),
    earlierItems: new Scope(generated, unaliased, AMBIGUOUS_ITEM),
    unaliased,
  };
}

const AMBIGUOUS_ITEM = 'AMBIGUOUS_LATERAL_COLUMN_ALIAS';

export function groupByContext(input: readonly Column[], items: readonly Column[], environment: Environment): Context {
  const firstOfEachName = new Scope([]);
  for (const item of items) if (!firstOfEachName.find([item.name])) firstOfEachName.add(item);
  return { environment, scope: new Scope(input, firstOfEachName) };
}

/** What a clause after the select list can name. */
export interface Selected {
  readonly items: readonly Column[];
  readonly input: readonly Column[];
  /** Of a query that groups. */
  readonly keys?: {
    readonly columns: readonly Column[];
    /** The names that stand inside a part of this clause which, read over the input, is a key. */
    namesIn(clause: Syntax): ReadonlySet<Syntax>;
  };
}

/** A way to read a clause. It is made only if the one before it fails. */
export type Reading = (clause: Syntax) => Context;

function readings({ items, input, keys }: Selected, environment: Environment): [itemsFirst: Reading, Reading] {
  const aggregateScope = new Scope(input);
  const itemsFirst = new Scope(items, aggregateScope);
  const inputFirst = keys ? new Scope(keys.columns, itemsFirst) : new Scope(input, new Scope(items));
  return [
    () => ({ environment, scope: itemsFirst, aggregateScope }),
    (clause) => ({ environment, scope: inputFirst, aggregateScope, namesInKeys: keys?.namesIn(clause) }),
  ];
}

export const orderByReadings: (selected: Selected, environment: Environment) => readonly Reading[] = readings;

export const havingReadings: typeof orderByReadings = (selected, environment) =>
  readings(selected, environment).reverse();

const WRONG_COLUMN = /^(AMBIGUOUS_REFERENCE|FIELD_NOT_FOUND|INVALID_EXTRACT_)/;

/** The first reading of the clause in which every name fits. If there is none, the error is that of the first. */
export function firstThatFits<T>(clause: Syntax, ways: readonly Reading[], read: (context: Context) => T): T {
  let first: ScheeliteError | undefined;
  for (const reading of ways) {
    try {
      return read(reading(clause));
    } catch (error) {
      if (!(error instanceof ScheeliteError) || !WRONG_COLUMN.test(error.condition)) throw error;
      first ??= error;
    }
  }
  throw first;
}
