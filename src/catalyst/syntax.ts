// The trees that the parser and the DSL make: names are not resolved yet, and only literals have types.
import type { DataType, Metadata } from '../columnar/types.ts';
import type { Value } from '../columnar/values.ts';
import type { Overload } from './definition.ts';
import { errorAt, type ScheeliteError, type Span } from './errors.ts';

/** The deepest nesting accepted. Chains such as `a + b + …` do not count as nesting. */
export const MAX_NESTING = 256;

export type SubqueryTest = 'scalar' | 'exists' | 'in';
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
export type SetOperator = 'union' | 'intersect' | 'except';

export type Syntax = { readonly span?: Span } & (
  | { readonly kind: 'literal'; readonly type: DataType; readonly value: Value }
  | { readonly kind: 'typed literal'; readonly type: DataType; readonly text: string }
  /** `origins` tell, for a name or a star from `frame.col`, which side of a join is meant. */
  | { readonly kind: 'name'; readonly parts: readonly string[]; readonly origins?: readonly unknown[] }
  /** `values` are those that IN looks for. */
  | {
      readonly kind: 'subquery';
      readonly test: SubqueryTest;
      readonly text: string;
      readonly query: Query;
      readonly values: readonly Syntax[];
    }
  | { readonly kind: 'parameter'; readonly name: string }
  | {
      readonly kind: 'star';
      readonly qualifier: readonly string[];
      readonly except: readonly (readonly string[])[];
      readonly origins?: readonly unknown[];
    }
  | { readonly kind: 'extract'; readonly child: Syntax; readonly key: Syntax }
  | { readonly kind: 'cast'; readonly child: Syntax; readonly type: DataType; readonly isTry: boolean }
  | { readonly kind: 'alias'; readonly child: Syntax; readonly names: readonly string[]; readonly metadata?: Metadata }
  | { readonly kind: 'lambda'; readonly parameters: readonly string[]; readonly body: Syntax }
  | {
      readonly kind: 'call';
      /** Operators are calls too. A name that starts with `$` is syntax, which users cannot call by name. */
      readonly name: string;
      readonly args: readonly Syntax[];
      /** For the last arguments, if they are written `name => value`. */
      readonly namedArguments?: readonly string[];
      readonly distinct?: boolean;
      readonly filter?: Syntax;
      /** Its window, or the name of one. */
      readonly over?: WindowSyntax | string;
      /** A user's function that the DSL calls without registering it. */
      readonly overloads?: readonly Overload[];
    }
);

export type SyntaxOf<Kind extends Syntax['kind']> = Extract<Syntax, { kind: Kind }>;

export interface SortOrder<Key = Syntax> {
  readonly key: Key;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type FrameBound<Offset = Syntax> =
  | 'UNBOUNDED PRECEDING'
  | 'CURRENT ROW'
  | 'UNBOUNDED FOLLOWING'
  | { readonly offset: Offset; readonly side: 'PRECEDING' | 'FOLLOWING' };

export interface FrameSyntax<Offset = Syntax> {
  readonly unit: 'ROWS' | 'RANGE';
  /** Its start and its end. */
  readonly bounds: readonly FrameBound<Offset>[];
}

export interface WindowSyntax {
  readonly partitionBy: readonly Syntax[];
  readonly orderBy: readonly SortOrder[];
  readonly frame?: FrameSyntax;
}

export type NamedWindows = ReadonlyMap<string, WindowSyntax>;

export interface Select {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly Syntax[];
  readonly from?: Query;
  readonly where?: Syntax;
  readonly groupBy?: readonly Syntax[] | 'all';
  /** Each set has some of the very objects in `groupBy`. */
  readonly groupingSets?: readonly (readonly Syntax[])[];
  readonly having?: Syntax;
  readonly windows?: NamedWindows;
  readonly qualify?: Syntax;
  /** The pipe operator that it stands for. */
  readonly pipe?: 'SELECT' | 'EXTEND' | 'AGGREGATE' | 'other';
}

export interface TableAlias {
  readonly name?: string;
  readonly columns?: readonly string[];
}

export interface JoinClause {
  readonly type: JoinType;
  readonly on?: Syntax;
  readonly using?: readonly string[] | 'natural';
  readonly span?: Span;
}

export interface PivotClause {
  readonly aggregates: readonly Syntax[];
  readonly column: Syntax;
  readonly values: readonly Syntax[];
  /** By default, the columns that the others do not use. */
  readonly keys?: readonly Syntax[];
  readonly span?: Span;
}

export interface UnpivotClause {
  /** By default, the columns that are not among `rows`. */
  readonly ids?: readonly Syntax[];
  /** Each gives a row. By default, each column that is not among `ids` does. */
  readonly rows?: readonly { readonly columns: readonly Syntax[]; readonly label?: string }[];
  readonly labelName: string;
  readonly valueNames: readonly string[];
  readonly keepsNulls: boolean;
  readonly span?: Span;
}

export interface CommonTable extends TableAlias {
  readonly name: string;
  readonly query: Query;
  readonly maxLevel?: number;
  readonly span?: Span;
}

export type Query = { readonly span?: Span } & (
  | Select
  | { readonly kind: 'table'; readonly name: string }
  | { readonly kind: 'table function'; readonly call: SyntaxOf<'call'> }
  | { readonly kind: 'values'; readonly rows: readonly (readonly Syntax[])[] }
  | { readonly kind: 'aliased'; readonly input: Query; readonly alias: TableAlias }
  | {
      readonly kind: 'lateral view';
      readonly input: Query;
      readonly generator: SyntaxOf<'call'>;
      readonly outer: boolean;
      readonly alias: TableAlias;
    }
  | (JoinClause & { readonly kind: 'join'; readonly input: Query; readonly right: Query; readonly isLateral: boolean })
  | {
      readonly kind: 'set';
      readonly first: Query;
      readonly others: readonly { operator: SetOperator; input: Query; distinct: boolean }[];
    }
  | (PivotClause & { readonly kind: 'pivot'; readonly input: Query })
  | (UnpivotClause & { readonly kind: 'unpivot'; readonly input: Query })
  | { readonly kind: 'sample'; readonly input: Query; readonly fraction: number; readonly seed?: Syntax }
  | { readonly kind: 'distribute'; readonly input: Query; readonly keys: readonly Syntax[] }
  /** `|> SET`, or with no value `|> DROP`. */
  | { readonly kind: 'replace'; readonly input: Query; readonly column: SyntaxOf<'name'>; readonly value?: Syntax }
  | { readonly kind: 'sort'; readonly input: Query; readonly orders: readonly SortOrder[] }
  | { readonly kind: 'limit'; readonly input: Query; readonly limit?: Syntax; readonly offset?: Syntax }
  | {
      readonly kind: 'with';
      readonly tables: readonly CommonTable[];
      readonly isRecursive: boolean;
      readonly input: Query;
      /** Its tables are analysed only if they are used. */
      readonly isLazy?: boolean;
    }
);

export type QueryOf<Kind extends Query['kind']> = Extract<Query, { kind: Kind }>;

export function callSyntax(name: string, args: readonly Syntax[], span?: Span): SyntaxOf<'call'> {
  return { kind: 'call', name, args, span };
}

export function literalSyntax(type: DataType, value: Value, span?: Span): SyntaxOf<'literal'> {
  return { kind: 'literal', type, value, span };
}

export const EVERY_COLUMN: Syntax = { kind: 'star', qualifier: [], except: [] };

export function tooDeep(span: Span | undefined): ScheeliteError {
  return errorAt(span, 'NESTING_TOO_DEEP', `This is nested more than ${MAX_NESTING} levels deep. Compute it in steps.`);
}

export function partsOf(syntax: Syntax): readonly Syntax[] {
  if (syntax.kind === 'call' && typeof syntax.over === 'object') {
    const { partitionBy, orderBy } = syntax.over;
    return [...partsOf({ ...syntax, over: undefined }), ...partitionBy, ...orderBy.map(({ key }) => key)];
  }
  if (syntax.kind === 'call') return syntax.filter ? [...syntax.args, syntax.filter] : syntax.args;
  if (syntax.kind === 'extract') return [syntax.child, syntax.key];
  if (syntax.kind === 'lambda') return [syntax.body];
  if (syntax.kind === 'subquery') return syntax.values;
  return 'child' in syntax ? [syntax.child] : [];
}

/** Every subset of a cube's parts, or every start of a rollup's, from the largest down. */
export function setsOf(kind: 'cube' | 'rollup', parts: readonly (readonly Syntax[])[]): Syntax[][] {
  if (kind === 'rollup')
    return Array.from({ length: parts.length + 1 }, (_, i) => parts.slice(0, parts.length - i).flat());
  return parts.reduce<Syntax[][]>((sets, part) => everyUnion(sets, [part, []]), [[]]);
}

const MOST_GROUPING_SETS = 1 << 14;

export function everyUnion(
  firsts: readonly (readonly Syntax[])[],
  seconds: readonly (readonly Syntax[])[],
): Syntax[][] {
  if (firsts.length * seconds.length > MOST_GROUPING_SETS)
    throw errorAt(undefined, 'QUERY_TOO_LARGE', `This makes more than ${MOST_GROUPING_SETS} grouping sets.`);
  return firsts.flatMap((first) => seconds.map((second) => [...first, ...second]));
}
