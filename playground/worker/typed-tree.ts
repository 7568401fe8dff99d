// The analysed query, before any optimisation, as a tree of labels.

import { shortened } from '../../src/catalyst/errors.ts';
import type { Expression } from '../../src/catalyst/expression.ts';
import type { Binding, Plan } from '../../src/catalyst/plan.ts';
import { inputsOf } from '../../src/catalyst/plan-tree.ts';
import { childrenOf } from '../../src/catalyst/traversal.ts';
import { typeName } from '../../src/columnar/type-traits.ts';
import type { DataFrame } from '../../src/index.ts';
import type { TreeNode } from '../messages.ts';

const DEEPEST = 40;
const WIDEST = 100;

const group = (label: string, children: readonly TreeNode[]): TreeNode => ({ label, children });

export function typedTree({ relation }: DataFrame): TreeNode {
  return group('Query', [...stepsOf(relation.plan), group('Output', relation.columns.map(nodeOf))]);
}

/** In the order that rows pass through them. */
function stepsOf(plan: Plan): TreeNode[] {
  const before = 'input' in plan ? stepsOf(plan.input) : [];
  return [...before, stepOf(plan)];
}

const queryNode = (plan: Plan): TreeNode => group('Query', stepsOf(plan));

function stepOf(plan: Plan): TreeNode {
  switch (plan.kind) {
    case 'scan':
      return group('Scan', plan.output.map(nodeOf));
    case 'project':
      return group('Compute', plan.bindings.map(bindingNode));
    case 'filter':
      return group('Filter', [nodeOf(plan.condition)]);
    case 'generate':
      return group('Generate', [nodeOf(plan.rows)]);
    case 'aggregate':
      return group('Aggregate', [...plan.keys, ...plan.aggregates].map(bindingNode));
    case 'sort':
      return group(
        'Sort',
        plan.orders.map(({ key }) => nodeOf(key)),
      );
    case 'window':
      return group('Window', plan.functions.map(bindingNode));
    case 'limit':
      return group(`Limit ${plan.limit}`, []);
    case 'join':
      return group(`Join (${plan.type})`, [
        queryNode(plan.left),
        queryNode(plan.right),
        ...plan.conditions.map(nodeOf),
      ]);
    default:
      return group(
        plan.kind[0].toUpperCase() + plan.kind.slice(1),
        'input' in plan ? [] : inputsOf(plan).map(queryNode),
      );
  }
}

const bindingNode = ({ attribute, expression }: Binding): TreeNode =>
  group(`${shortened(attribute.name)} =`, [nodeOf(expression)]);

const nodeOf = (expression: Expression): TreeNode => expressionNode(expression, 0);

function expressionNode(expression: Expression, depth: number): TreeNode {
  const children = childrenOf(expression);
  const shown = depth < DEEPEST ? children.slice(0, WIDEST).map((child) => expressionNode(child, depth + 1)) : [];
  return {
    label: shortened(labelOf(expression)),
    type: `${shortened(typeName(expression.type))}${expression.nullable ? '' : ' not null'}`,
    children:
      shown.length < children.length ? [...shown, group(`… ${children.length - shown.length} more`, [])] : shown,
  };
}

function labelOf(expression: Expression): string {
  if (expression.kind === 'call') return expression.function.replace('$', '');
  if (expression.kind === 'lambda') return `(${expression.parameters.map(({ name }) => name).join(', ')}) ->`;
  if (expression.kind === 'attribute') return expression.name;
  return expression.type.kind === 'string' && expression.value !== null ? `'${expression.sql}'` : expression.sql;
}
