import type { Value } from '../../columnar/values.ts';
import type { Attribute, Expression } from '../expression.ts';
import type { SqlOptions } from '../options.ts';
import type { Registry } from '../registry.ts';
import type { NamedWindows, Query, Syntax } from '../syntax.ts';
import type { Correlation } from './correlation.ts';
import type { Relation } from './relation.ts';
import type { Scope } from './scope.ts';

/** What the analyzer and the optimizer are handed, so that they depend on no function and no engine. */
export interface Environment {
  readonly registry: Registry;
  readonly options: SqlOptions;
  /** Computes an expression that uses no column, or an aggregate over no rows. */
  readonly evaluate: (expression: Expression) => Value;
  readonly parameters?: ReadonlyMap<string, Syntax>;
  readonly tables?: Tables;
  readonly windows?: NamedWindows;
  /** Handed down, since queries hold expressions and expressions hold queries. Without it there can be no subquery. */
  readonly analyzeQuery?: (query: Query, environment: Environment) => Relation;
  /** Inside a subquery: what it takes from the query around it. */
  readonly outer?: Correlation;
  /** The calls of `window` in a query, and the column that they stand for. */
  readonly timeWindows?: ReadonlyMap<Syntax, Attribute>;
  /** Set where a table's attributes may already be in use, so that it needs new ones. */
  readonly isNested?: boolean;
}

export interface Tables {
  /** The name is in lower case. */
  get(name: string): Relation | undefined;
  keys(): Iterable<string>;
}

/** The place in a query where an expression stands. name-order.ts says which scope counts when. */
export interface Context {
  readonly environment: Environment;
  readonly scope: Scope;
  /** The scope inside an aggregate function, where it differs. */
  readonly aggregateScope?: Scope;
  /** The names that mean what they would inside an aggregate, since they are part of a key. */
  readonly namesInKeys?: ReadonlySet<Syntax>;
  readonly earlierItems?: Scope;
  /** Those of the lambdas around it. */
  readonly variables?: Scope;
  readonly lambdaDepth?: number;
  readonly depth?: number;
}
