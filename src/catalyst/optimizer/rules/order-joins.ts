import type { Expression } from '../../expression.ts';
import type { Join, Plan } from '../../plan.ts';
import { mapInputs, runOf, withSteps } from '../../plan-tree.ts';
import { isDeterministic } from '../conditions.ts';
import { type Group, JoinGraph } from '../join-graph.ts';
import { hasJoin, type Rule } from '../rule.ts';

/** Up to so many tables, every order is tried. */
const MOST_SEARCHED = 10;
/** A longer series is ordered in parts. */
const MOST_ORDERED = 80;
/** In rows of output, what a row costs to put in a table and to look up, and a pair to test without a key. */
const COSTS = { build: 3, probe: 0.5, pair: 4 };
/** Pairing two small tables to probe them at once looks cheap, but loses their direct indexes. So it is a last resort. */
const COST_WITHOUT_KEY = 1e9;

/** Puts each series of inner joins in the order that handles the fewest rows. */
export const orderJoins: Rule = (plan) => (hasJoin(plan) ? ordered(plan) : plan);

const isFree = (plan: Plan): plan is Join =>
  plan.kind === 'join' && plan.type === 'inner' && plan.conditions.every(isDeterministic);

function ordered(plan: Plan): Plan {
  const { base, steps } = runOf(plan);
  if (!isFree(base)) return withSteps(mapInputs(base, ordered), steps);
  const [tables, conditions]: [Plan[], Expression[]] = [[], []];
  let joins = 0;
  const collect = (node: Plan): void => {
    if (!isFree(node) || ++joins >= MOST_ORDERED) return void tables.push(ordered(node));
    collect(node.left);
    collect(node.right);
    conditions.push(...node.conditions);
  };
  collect(base);
  const graph = new JoinGraph(tables, conditions);
  const parts = graph.groups.map((group, i): Part => ({ group, cost: 0, content: tables[i] }));
  return withSteps(planOf(graph, searched(graph, greedilyDownTo(MOST_SEARCHED, graph, parts)))[0], steps);
}

/** A table, or two parts joined. */
interface Part {
  readonly group: Group;
  readonly cost: number;
  readonly content: Plan | readonly [Part, Part];
}

/** The members that stand for a class depend on the order, so the groups are worked out again for the one that was chosen. */
function planOf(graph: JoinGraph, { group, content }: Part): [Plan, Group] {
  if ('kind' in content) return [content, group];
  const [[left, a], [right, b]] = content.map((part) => planOf(graph, part));
  return [graph.plan(a, b, left, right), graph.joined(a, b)];
}

function costOf(a: number, b: number, rows: number, haveKey: boolean): number {
  const [few, many] = a < b ? [a, b] : [b, a];
  return (
    rows + COSTS.build * few + (haveKey || few <= 1 ? COSTS.probe * many : COST_WITHOUT_KEY + COSTS.pair * few * many)
  );
}

/** Joins the two parts that cost least to join, again and again. */
function greedilyDownTo(count: number, graph: JoinGraph, given: readonly Part[]): Part[] {
  const parts = [...given];
  const costs = new Map<Part, Map<Part, number>>();
  const costBetween = (a: Part, b: Part): number => {
    const known = costs.get(a) ?? new Map<Part, number>();
    const cost =
      known.get(b) ??
      costOf(a.group.rows, b.group.rows, graph.joined(a.group, b.group).rows, graph.haveKey(a.group, b.group));
    costs.set(a, known.set(b, cost));
    return cost;
  };
  while (parts.length > count) {
    let [first, second] = [0, 1];
    for (let i = 0; i < parts.length; i++)
      for (let j = i + 1; j < parts.length; j++)
        if (costBetween(parts[i], parts[j]) < costBetween(parts[first], parts[second])) [first, second] = [i, j];
    const [a, [b]] = [parts[first], parts.splice(second, 1)];
    parts[first] = { group: graph.joined(a.group, b.group), cost: 0, content: [a, b] };
  }
  return parts;
}

/** Finds the best way to join each subset from those of its halves. */
function searched(graph: JoinGraph, parts: readonly Part[]): Part {
  const best: Part[] = [];
  const neighbours = parts.map((a) =>
    parts.reduce((set, b, i) => (a !== b && graph.haveKey(a.group, b.group) ? set | (1 << i) : set), 0),
  );
  const reach = [0];
  for (let set = 1; set < 1 << parts.length; set++) {
    const last = 31 - Math.clz32(set);
    const rest = set ^ (1 << last);
    reach[set] = reach[rest] | neighbours[last];
    best[set] = parts[last];
    if (rest === 0) continue;
    let [least, chosen] = [Number.POSITIVE_INFINITY, rest];
    // The order as written comes first, and so wins a tie.
    for (let left = rest; left > 0; left = (left - 1) & rest) {
      const [a, b] = [best[left], best[set ^ left]];
      const haveKey = (reach[left] & (set ^ left)) !== 0 || (left === rest && graph.haveKey(a.group, b.group));
      const cost = a.cost + b.cost + costOf(a.group.rows, b.group.rows, 0, haveKey);
      if (cost < least) [least, chosen] = [cost, left];
    }
    // The rows of the result are estimated along the chosen joins: a detour through a pairing without keys misleads.
    const content = [best[chosen], best[set ^ chosen]] as const;
    const group = graph.joined(content[0].group, content[1].group);
    best[set] = { group, cost: least + group.rows, content };
  }
  return best[best.length - 1];
}
