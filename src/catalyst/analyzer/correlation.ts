import { type Attribute, attributeOf, type Expression } from '../expression.ts';
import { Identities } from '../identity.ts';
import type { Binding, Plan } from '../plan.ts';
import { anyRun, expressionsOfRun } from '../plan-tree.ts';
import { walk } from '../traversal.ts';
import type { Context } from './environment.ts';

/** The values that a subquery takes from the query around it. Inside it, each is an attribute that no table makes. */
export class Correlation {
  /** Where the subquery stands. */
  readonly context: Context;
  readonly #identities = new Identities();
  readonly #parameters = new Map<number, Binding>();
  readonly #ids = new Set<number>();

  constructor(context: Context) {
    this.context = context;
  }

  parameterFor(expression: Expression): Attribute {
    const identity = this.#identities.of(expression);
    const binding = this.#parameters.get(identity) ?? {
      attribute: attributeOf({ ...expression, name: `outer(${expression.sql})` }),
      expression,
    };
    this.#parameters.set(identity, binding);
    this.#ids.add(binding.attribute.id);
    return binding.attribute;
  }

  has({ id }: Attribute): boolean {
    return this.#ids.has(id);
  }

  /** Some were asked for only by a reading that was then given up. */
  usedIn(plan: Plan): Binding[] {
    const used = new Set<number>();
    // A table of this subquery's WITH may bring a parameter into one further in.
    const visit = (expression: Expression): boolean => {
      if (expression.kind === 'attribute') used.add(expression.id);
      if (expression.kind === 'call' && expression.overload.subquery) collect(expression.overload.subquery.plan);
      return true;
    };
    const collect = anyRun((run) => {
      for (const expression of expressionsOfRun(run)) walk(expression, visit);
      return false;
    });
    if (this.#ids.size > 0) collect(plan);
    return [...this.#parameters.values()].filter(({ attribute }) => used.has(attribute.id));
  }
}
