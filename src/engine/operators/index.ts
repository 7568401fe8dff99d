import type { PhysicalPlan, PhysicalPlanOf } from '../../catalyst/stage.ts';
import type { Operator } from '../operator.ts';
import { expand } from './expand.ts';
import { join } from './join/join.ts';
import { limit } from './limit.ts';
import { previous, recursion } from './recursion.ts';
import { scan } from './scan.ts';
import { shared } from './shared.ts';
import { sort } from './sort/sort.ts';
import { stage } from './stage.ts';
import { union } from './union.ts';
import { window } from './window/window.ts';

const OPERATORS: { readonly [Kind in PhysicalPlan['kind']]: Operator<PhysicalPlanOf<Kind>> } = {
  expand,
  join,
  limit,
  previous,
  recursion,
  shared,
  scan,
  sort,
  stage,
  union,
  window,
};

export const operatorOf = ({ kind }: PhysicalPlan): Operator<PhysicalPlan> => OPERATORS[kind];
