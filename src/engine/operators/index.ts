import type { PhysicalPlan, PhysicalPlanOf } from '../../catalyst/stage.ts';
import type { Operator } from '../operator.ts';
import { limit } from './limit.ts';
import { scan } from './scan.ts';
import { sort } from './sort/sort.ts';
import { stage } from './stage.ts';
import { union } from './union.ts';

const OPERATORS: { readonly [Kind in PhysicalPlan['kind']]: Operator<PhysicalPlanOf<Kind>> } = {
  limit,
  scan,
  sort,
  stage,
  union,
};

export const operatorOf = ({ kind }: PhysicalPlan): Operator<PhysicalPlan> => OPERATORS[kind];
