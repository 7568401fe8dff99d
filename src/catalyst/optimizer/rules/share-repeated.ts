import type { Plan, SharedTable } from '../../plan.ts';
import { anyRun, inputsOf, isRowNode, mapInputs, runOf, visibleIn } from '../../plan-tree.ts';
import { estimateOf, rowsRead } from '../estimates.ts';
import type { Rule } from '../rule.ts';

const isCostly = anyRun(({ base }) => ['aggregate', 'window', 'join', 'recursion', 'shared'].includes(base.kind));

/** A level of a recursion is not the same from one time to the next. */
function readsLevel(plan: Plan, closed: readonly symbol[] = []): boolean {
  const { base } = runOf(plan);
  if (base.kind === 'previous') return !closed.includes(base.recursion);
  return inputsOf(base).some((input) => readsLevel(input, base.kind === 'recursion' ? [...closed, base.name] : closed));
}

/**
 * A costly node that stands in several places is computed once, with the filters that all have on it, if it gives fewer rows than it
 * reads. The bindings above it stay with each use, so that none meets the rows of another.
 */
export const shareRepeated: Rule = (root, { optimize }) => {
  const uses = new Map<Plan, number>();
  const count = (plan: Plan): void => {
    const [base, ...filters] = leadingNodes(plan);
    for (const node of [base, ...filters]) uses.set(node, (uses.get(node) ?? 0) + 1);
    if (uses.get(base) === 1 && !isRowNode(base)) inputsOf(base).forEach(count);
  };
  count(root);
  if (![...uses].some(([node, times]) => times > 1 && isCostly(node))) return root;

  const replacements = new Map<Plan, Plan>();
  const replacementOf = (node: Plan, isRepeated: boolean): Plan => {
    const [base, ...filters] = leadingNodes(node);
    const plan = over(isRowNode(base) ? base : mapInputs(base, rewritten), filters);
    if (!isRepeated || base.kind === 'reference' || !isCostly(plan) || readsLevel(plan)) return plan;
    const output = visibleIn(plan).map((each) => ({ ...each, nullable: true }));
    const table: SharedTable = { plan, output, optimized: optimize({ plan, output }) };
    const pays =
      base.kind === 'aggregate' ||
      base.kind === 'window' ||
      base.kind === 'recursion' ||
      estimateOf(table.optimized).rows < rowsRead(plan);
    return pays ? { kind: 'shared', table, output } : plan;
  };
  const rewritten = (plan: Plan): Plan => {
    const nodes = nodesOf(plan);
    const times = uses.get(nodes[0]) ?? 0;
    const common = leadingNodes(plan).filter((node) => uses.get(node) === times);
    const top = common[common.length - 1];
    if (!replacements.has(top)) replacements.set(top, replacementOf(top, times > 1));
    return over(replacements.get(top) as Plan, nodes.slice(common.length));
  };
  return rewritten(root);
};

/** The nodes of the top run, from its boundary up. */
function nodesOf(plan: Plan): Plan[] {
  const nodes = [plan];
  for (let node = plan; isRowNode(node); node = node.input) nodes.push(node.input);
  return nodes.reverse();
}

function leadingNodes(plan: Plan): Plan[] {
  const nodes = nodesOf(plan);
  const end = nodes.findIndex((node, i) => i > 0 && node.kind !== 'filter');
  return end < 0 ? nodes : nodes.slice(0, end);
}

const over = (base: Plan, nodes: readonly Plan[]): Plan => nodes.reduce((input, node) => ({ ...node, input }), base);
