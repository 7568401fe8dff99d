// Takes the windows out of expressions, and has nodes of the plan compute them.
import { ScheeliteError } from '../errors.ts';
import { type Attribute, type Call, callOf, type Expression, literal, traitsOf } from '../expression.ts';
import { Identities } from '../identity.ts';
import { type Binding, bindingOf, type Plan, project } from '../plan.ts';
import { referencesOf, substituted, transformUp, walk } from '../traversal.ts';
import { mapEdges, sortKeyOf, type WindowFunction, type Windowing, type WindowUse } from '../window.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { hasWindow, mapOperands } from './windows.ts';

/** `project` for bindings that may hold windows. Each may use those before it, and a window may hold another. */
export function projectWithWindows(input: Plan, bindings: readonly Binding[], environment: Environment): Plan {
  let [plan, pending] = [input, bindings];
  for (;;) {
    const first = pending.findIndex(({ expression }) => hasWindow(expression));
    if (first < 0) return project(plan, pending);
    const ready = readyWindows(pending);
    if (ready.length === 0) {
      [plan, pending] = [project(plan, pending.slice(0, first)), pending.slice(first)];
      continue;
    }
    const layer = new WindowLayer(environment);
    const results = new Map<Expression, Expression>(ready.map((call) => [call, layer.add(call)]));
    plan = layer.over(plan);
    pending = pending.map((binding) => ({
      ...binding,
      expression: transformUp(binding.expression, (each) => each, results),
    }));
  }
}

/** Parts the bindings into those that need no window, even through another, and the rest. */
export function partedByWindows(bindings: readonly Binding[]): [before: Binding[], after: Binding[]] {
  const [before, after]: Binding[][] = [[], []];
  const late = new Set<number>();
  for (const binding of bindings) {
    const isLate =
      hasWindow(binding.expression) ||
      (late.size > 0 && referencesOf(binding.expression).some(({ id }) => late.has(id)));
    (isLate ? after : before).push(binding);
    if (isLate) late.add(binding.attribute.id);
  }
  return [before, after];
}

/** Those that need neither another window nor one of the bindings. */
function readyWindows(bindings: readonly Binding[]): Call[] {
  const unbound = new Set(bindings.map(({ attribute }) => attribute.id));
  const ready = new Set<Call>();
  for (const { expression } of bindings) {
    walk(expression, (each) => {
      if (each.kind !== 'call' || !each.overload.window || each.args.some(hasWindow)) return hasWindow(each);
      if (!referencesOf(each).some(({ id }) => unbound.has(id))) ready.add(each);
      return false;
    });
  }
  return [...ready];
}

/** Windows over one input: a projection of their operands, and then a node for each way to sort. */
class WindowLayer {
  readonly #environment: Environment;
  readonly #identities = new Identities();
  readonly #operands = new Map<number, Binding>();
  readonly #windows = new Map<string, Omit<Windowing, 'functions'> & { functions: Map<string, WindowFunction> }>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Gives the attribute that will hold the `$window` call's value. */
  add({ overload, args, sql }: Call): Attribute {
    let next = 0;
    const use = mapOperands(overload.window as WindowUse, () => args[next++]);
    const { call } = use;
    const keys = {
      partitionBy: use.partitionBy.map((key) => this.#bound(key)),
      orderBy: use.orderBy.map((order) => ({ ...order, key: this.#bound(order.key) })),
    };
    const expression = callOf({
      ...call,
      args: call.args.map((arg) => this.#folded(arg) ?? this.#bound(arg)),
      filter: call.filter && this.#bound(call.filter),
    });
    const frame = mapEdges(use.frame, (value) => this.#bound(substituted(value, () => keys.orderBy[0].key)));
    const window = this.#windows.get(sortKeyOf(keys)) ?? { ...keys, functions: new Map() };
    this.#windows.set(sortKeyOf(keys), window);
    const identity = JSON.stringify([this.#identities.of(expression), mapEdges(frame, ({ id }) => id)]);
    const known = window.functions.get(identity) ?? { ...bindingOf(expression, sql), frame };
    window.functions.set(identity, known);
    return known.attribute;
  }

  over(input: Plan): Plan {
    return [...this.#windows.values()].reduce(
      (below, window) =>
        checkedPlan({ ...window, kind: 'window', input: below, functions: [...window.functions.values()] }),
      project(input, [...this.#operands.values()]),
    );
  }

  #bound(operand: Expression): Attribute {
    if (operand.kind === 'attribute') return operand;
    const identity = this.#identities.of(operand);
    const binding = this.#operands.get(identity) ?? bindingOf(operand);
    this.#operands.set(identity, binding);
    return binding.attribute;
  }

  #folded(operand: Expression): Expression | undefined {
    try {
      return traitsOf(operand).foldable
        ? literal(operand.type, this.#environment.evaluate(operand), operand.sql)
        : undefined;
    } catch (error) {
      // It fails again at run time, if there is a row.
      if (error instanceof ScheeliteError) return undefined;
      throw error;
    }
  }
}
