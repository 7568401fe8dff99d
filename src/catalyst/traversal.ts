// Walks that keep their own stack, so that a chain of thousands of operators cannot overflow JavaScript's.
import { type Attribute, type Call, callOf, type Expression } from './expression.ts';

export function childrenOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'lambda') return [expression.body];
  if (expression.kind !== 'call') return [];
  return expression.filter ? [...expression.args, expression.filter] : expression.args;
}

export function withChildren(expression: Expression, children: readonly Expression[]): Expression {
  if (childrenOf(expression).every((child, i) => child === children[i])) return expression;
  if (expression.kind === 'lambda') return { ...expression, body: children[0] };
  const call = expression as Call;
  return callOf({ ...call, args: children.slice(0, call.args.length), filter: children[call.args.length] });
}

/** Visits parents before children. `visit` returns false to skip what lies below. */
export function walk(root: Expression, visit: (expression: Expression) => boolean): void {
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!visit(next)) continue;
    const children = childrenOf(next);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

/** Computes a result for each node from those of its children. Nodes already in `results` are not entered. */
export function foldUp<T>(
  root: Expression,
  combine: (expression: Expression, children: T[]) => T,
  results = new Map<Expression, T>(),
): T {
  const pending = [root];
  while (pending.length > 0) {
    const top = pending[pending.length - 1];
    const height = pending.length;
    if (!results.has(top)) {
      const children = childrenOf(top);
      for (let i = children.length - 1; i >= 0; i--) if (!results.has(children[i])) pending.push(children[i]);
      if (pending.length > height) continue;
      const below = children.map((child) => results.get(child) as T);
      results.set(top, combine(top, below));
    }
    pending.pop();
  }
  return results.get(root) as T;
}

export function transformUp(
  root: Expression,
  rule: (expression: Expression) => Expression,
  results?: Map<Expression, Expression>,
): Expression {
  return foldUp(root, (expression, children) => rule(withChildren(expression, children)), results);
}

/** The attributes that the expression takes from outside, each once. */
export function referencesOf(root: Expression): Attribute[] {
  const found = new Map<number, Attribute>();
  const seen = new Set<Expression>();
  walk(root, (expression) => {
    if (seen.has(expression)) return false;
    seen.add(expression);
    if (expression.kind === 'attribute') found.set(expression.id, expression);
    if (expression.kind !== 'lambda') return true;
    const isOwn = ({ id }: Attribute): boolean => expression.parameters.some((parameter) => parameter.id === id);
    for (const outer of referencesOf(expression.body)) if (!isOwn(outer)) found.set(outer.id, outer);
    return false;
  });
  return [...found.values()];
}

const CHAIN_STEP = 64;

/**
 * About every 64th call down a long chain of first arguments, deepest first. A first argument is evaluated before anything
 * else, so an engine can evaluate these one after another and never recurse further than from one to the next.
 * They are chosen by their own depth, so that asking again from part of the way down finds no new ones.
 */
export function chainLinks(root: Expression): Call[] {
  const links: Call[] = [];
  const band = ({ traits }: Call): number => Math.floor(traits.depth / CHAIN_STEP);
  for (let call = root; call.kind === 'call' && band(call) > 0 && !call.overload.lastArgumentFirst; ) {
    const [first] = call.args;
    if (first.kind === 'call' && band(first) > 0 && band(first) < band(call)) links.push(first);
    call = first;
  }
  return links.reverse();
}

/** With other expressions in place of the attributes for which `replacement` gives one. */
export function substituted(
  root: Expression,
  replacement: (attribute: Attribute) => Expression | undefined,
): Expression {
  return transformUp(root, (each) => (each.kind === 'attribute' && replacement(each)) || each);
}
