import type { Value } from '../../columnar/values.ts';
import { analysisOf } from '../analyzer/calls.ts';
import type { Environment } from '../analyzer/environment.ts';
import { ScheeliteError } from '../errors.ts';
import { type Attribute, type Call, type Expression, literal } from '../expression.ts';
import { Identities } from '../identity.ts';
import { transformUp } from '../traversal.ts';
import { withOwnRandomCalls } from './random-calls.ts';

/** A larger constant, in characters and elements, is left to run time rather than kept in the plan. */
const LARGEST_FOLDED = 1 << 22;

/** Stops counting once it is past `limit`. */
function weightOf(value: Value, limit: number): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length + 1;
  if (typeof value !== 'object' || value === null) return 1;
  const parts = 'length' in value ? value : [value.keys, value.values];
  let weight = 1;
  for (let i = 0; i < parts.length && weight <= limit; i++) weight += weightOf(parts[i], limit - weight);
  return weight;
}

/** Rewrites a stage's expressions: inlines, folds constants, applies each function's own rule, and shares equal parts. */
export class Simplifier {
  readonly #environment: Environment;
  readonly #inlined = new Map<number, Expression>();
  readonly #results = new Map<Expression, Expression>();
  readonly #identities = new Identities();
  readonly #placed = new Set<Expression>();
  readonly #shared = new Map<number, Expression>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  inline({ id }: Attribute, simplified: Expression): void {
    this.#inlined.set(id, simplified);
  }

  simplify(root: Expression): Expression {
    return withOwnRandomCalls(this.#simplify(root), this.#placed);
  }

  #simplify(root: Expression): Expression {
    return transformUp(root, (expression) => this.#share(this.#rewrite(expression)), this.#results);
  }

  #rewrite(expression: Expression): Expression {
    if (expression.kind === 'attribute') return this.#inlined.get(expression.id) ?? expression;
    if (expression.kind !== 'call') return expression;
    const folded = this.#fold(expression);
    if (folded) return folded;
    const simpler = expression.overload.simplify?.(
      expression,
      analysisOf(expression.function, expression, this.#environment),
    );
    return simpler ? this.#simplify(simpler) : expression;
  }

  #fold(call: Call): Expression | undefined {
    if (!call.traits.foldable || call.args.some(({ kind }) => kind !== 'literal')) return undefined;
    try {
      const value = this.#environment.evaluate(call);
      return weightOf(value, LARGEST_FOLDED) > LARGEST_FOLDED ? undefined : literal(call.type, value, call.sql);
    } catch (error) {
      // It fails again at run time, if a row gets that far.
      if (error instanceof ScheeliteError) return undefined;
      throw error;
    }
  }

  #share(expression: Expression): Expression {
    const identity = this.#identities.of(expression);
    const shared = this.#shared.get(identity) ?? expression;
    this.#shared.set(identity, shared);
    this.#results.set(shared, shared);
    return shared;
  }
}
