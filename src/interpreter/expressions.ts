import { groupArguments, parameterAt } from '../catalyst/definition.ts';
import type { Attribute, Call, Expression } from '../catalyst/expression.ts';
import { chainLinks } from '../catalyst/traversal.ts';
import type { Value } from '../columnar/values.ts';
import { evaluatorOf, type Setting } from './evaluators.ts';

export type Thunk = () => Value;

export interface Cell {
  value: Value;
}

/** Turns expressions into functions that compute them from the values now in the attributes' cells. */
export class Interpreter {
  readonly setting: Setting;
  readonly #cells = new Map<number, Cell>();
  readonly #computedLinks = new Map<Expression, Cell>();

  constructor(setting: Setting) {
    this.setting = setting;
  }

  cellOf({ id }: Attribute): Cell {
    const cell = this.#cells.get(id) ?? { value: null };
    this.#cells.set(id, cell);
    return cell;
  }

  /** A long chain is computed link by link, from its deepest, so that it cannot overflow the stack. */
  thunk(expression: Expression): Thunk {
    const links = chainLinks(expression).filter((link) => !this.#computedLinks.has(link));
    const steps = links.map((link) => {
      const step: { compute: Thunk; cell: Cell } = { compute: this.#node(link), cell: { value: null } };
      this.#computedLinks.set(link, step.cell);
      return step;
    });
    const last = this.#node(expression);
    for (const link of links) this.#computedLinks.delete(link);
    if (steps.length === 0) return last;
    return () => {
      for (const { compute, cell } of steps) cell.value = compute();
      return last();
    };
  }

  /** Computes a call's arguments, grouped by parameter. Gives null as soon as one is null that may not be. */
  arguments({ args, overload }: Call): () => unknown[] | null {
    const order = overload.lastArgumentFirst ? [...args.keys()].reverse() : [...args.keys()];
    const getters = args.map((arg, i): (() => unknown) => {
      const { lazy, lambda } = parameterAt(overload, i);
      if (!lambda && !lazy) return i === order[0] && !overload.lastArgumentFirst ? this.#node(arg) : this.thunk(arg);
      const deferred = arg.kind === 'lambda' ? this.#lambda(arg.parameters, this.thunk(arg.body)) : this.thunk(arg);
      return () => deferred;
    });
    const takesNull = args.map((_, i) => parameterAt(overload, i).takesNull);
    return () => {
      const values: unknown[] = new Array(args.length);
      for (const i of order) {
        values[i] = getters[i]();
        if (values[i] === null && !takesNull[i]) return null;
      }
      return groupArguments(overload, values);
    };
  }

  #node(expression: Expression): Thunk {
    if (expression.kind === 'literal') return () => expression.value;
    if (expression.kind === 'lambda') return this.thunk(expression.body);
    const cell = expression.kind === 'attribute' ? this.cellOf(expression) : this.#computedLinks.get(expression);
    if (cell) return () => cell.value;
    const getArguments = this.arguments(expression as Call);
    const evaluate = evaluatorOf(expression as Call, this.setting);
    return () => {
      const args = getArguments();
      return args && evaluate(args);
    };
  }

  #lambda(parameters: readonly Attribute[], body: Thunk): (...values: Value[]) => Value {
    const cells = parameters.map((parameter) => this.cellOf(parameter));
    return (...values) => {
      for (let i = 0; i < cells.length; i++) cells[i].value = values[i];
      return body();
    };
  }
}

export function evaluateConstant(expression: Expression, setting: Setting): Value {
  return expression.kind === 'literal' ? expression.value : new Interpreter(setting).thunk(expression)();
}
