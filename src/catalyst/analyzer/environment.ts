import type { Value } from '../../columnar/values.ts';
import type { Expression } from '../expression.ts';
import type { SqlOptions } from '../options.ts';
import type { Registry } from '../registry.ts';
import type { Syntax } from '../syntax.ts';
import type { Scope } from './scope.ts';

/** What the analyzer and the optimizer are handed, so that they depend on no function and no engine. */
export interface Environment {
  readonly registry: Registry;
  readonly options: SqlOptions;
  /** Computes an expression that uses no column. */
  readonly evaluate: (expression: Expression) => Value;
  readonly parameters?: ReadonlyMap<string, Syntax>;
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
