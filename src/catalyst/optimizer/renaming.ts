import { type Attribute, attributeOf, type Expression } from '../expression.ts';
import { expressionOf, type Plan, type Step, withExpression } from '../plan.ts';
import { type Boundary, mapExpressions, mapInputs, mapMade, runOf, withSteps } from '../plan-tree.ts';
import { substituted } from '../traversal.ts';

/** The attribute in another's place. Above an outer join, a use may be nullable where the attribute is not. */
export const inPlaceOf = (use: Attribute, attribute: Attribute): Attribute =>
  use.nullable && !attribute.nullable ? { ...attribute, nullable: true } : attribute;

/** Copies plans with new attributes for all that they make. */
export class Renaming {
  readonly #ids = new Map<number, number>();

  readonly made = (attribute: Attribute): Attribute => {
    if (!this.#ids.has(attribute.id)) this.#ids.set(attribute.id, attributeOf(attribute).id);
    return this.used(attribute);
  };

  readonly used = (attribute: Attribute): Attribute => ({
    ...attribute,
    id: this.#ids.get(attribute.id) ?? attribute.id,
  });

  readonly expression = (root: Expression): Expression =>
    substituted(root, (each) => (this.#ids.has(each.id) ? this.used(each) : undefined));

  /** The table of a reference has attributes of its own, so it is copied only if `enters` says so. */
  copy(plan: Plan, enters: (table: Plan) => boolean = () => false): Plan {
    const { base, steps } = runOf(plan);
    const staysOut = base.kind === 'reference' && !enters(base.table.plan);
    const inner = staysOut
      ? base
      : mapExpressions(
          mapInputs(base, (input) => this.copy(input, enters)),
          this.expression,
        );
    const copied: Boundary = mapMade(inner, this.made);
    const step = (each: Step): Step => mapMade(withExpression(each, this.expression(expressionOf(each))), this.made);
    return withSteps(copied, steps.map(step));
  }
}
