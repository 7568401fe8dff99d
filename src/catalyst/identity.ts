import { typeKey } from '../columnar/type-traits.ts';
import type { Value } from '../columnar/values.ts';
import type { Expression } from './expression.ts';
import { foldUp } from './traversal.ts';

/** Numbers expressions so that those that always compute the same value get the same number. */
export class Identities {
  readonly #ofExpression = new Map<Expression, number>();
  readonly #ofKey = new Map<unknown, number>();

  of(root: Expression): number {
    return foldUp(root, (expression, children) => this.#number(this.#key(expression, children)), this.#ofExpression);
  }

  #number(key: unknown): number {
    const known = this.#ofKey.get(key);
    if (known !== undefined) return known;
    this.#ofKey.set(key, this.#ofKey.size);
    return this.#ofKey.size - 1;
  }

  #key(expression: Expression, children: readonly number[]): unknown {
    switch (expression.kind) {
      case 'literal':
        return `${typeKey(expression.type)} ${valueKey(expression.value)}`;
      case 'attribute':
        return expression.id > 0
          ? expression.id
          : `${expression.id} ${typeKey(expression.type)} ${expression.nullable}`;
      case 'lambda':
        return `${expression.parameters.map(({ id }) => id)} -> ${children}`;
      default:
        if (!expression.traits.deterministic) return expression;
        return `${this.#number(expression.overload)}(${expression.args.length} ${children}) ${typeKey(expression.type)} ${expression.distinct}`;
    }
  }
}

function valueKey(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Uint8Array) return `[${value}]`;
  return Array.isArray(value) ? `[${value.map(valueKey)}]` : Object.values(value).map(valueKey).join();
}
