import type { FunctionDefinition, Overload } from './definition.ts';

/** An immutable set of functions. */
export class Registry {
  readonly definitions: readonly FunctionDefinition[];
  readonly #overloads = new Map<string, readonly Overload[]>();
  readonly #parent: Registry | undefined;

  constructor(definitions: readonly FunctionDefinition[], parent?: Registry) {
    this.definitions = definitions;
    this.#parent = parent;
    for (const { names, overloads } of definitions) {
      for (const name of names) this.#overloads.set(name, [...(this.#overloads.get(name) ?? []), ...overloads]);
    }
  }

  /** Without users' functions, which may hide built-in ones. */
  get builtin(): Registry {
    return this.#parent?.builtin ?? this;
  }

  overloadsOf(name: string): readonly Overload[] | undefined {
    return this.#overloads.get(name) ?? this.#parent?.overloadsOf(name);
  }

  usageOf(name: string): string | undefined {
    if (!this.#overloads.has(name)) return this.#parent?.usageOf(name);
    return this.definitions.find(({ names, documentation }) => documentation && names.includes(name))?.documentation
      ?.usage;
  }

  /** The names that can be written as a call. */
  names(): string[] {
    return [...[...this.#overloads.keys()].filter((name) => /^\w/.test(name)), ...(this.#parent?.names() ?? [])];
  }
}
