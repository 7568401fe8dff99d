import { type Plan, project } from '../../plan.ts';
import { anyRun, withSteps } from '../../plan-tree.ts';
import { Renaming } from '../renaming.ts';
import { type Rule, rewriteUp } from '../rule.ts';

const hasReference = anyRun(({ base }) => base.kind === 'reference');

/** Puts a copy of its table in each reference's place. */
export const inlineReferences: Rule = (plan) =>
  hasReference(plan)
    ? rewriteUp(plan, ({ base, steps }): Plan => {
        if (base.kind !== 'reference') return withSteps(base, steps);
        const renaming = new Renaming();
        const copy = renaming.copy(base.table.plan);
        const bindings = base.output.map((attribute, i) => ({
          attribute,
          expression: renaming.used(base.table.output[i]),
        }));
        return withSteps(project(copy, bindings), steps);
      })
    : plan;
