const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield BigInt Infinity Math NaN Number`.split(
    /\s+/,
  ),
);

/** Hands out names that hide no other. Those of a block's own variables are free again after it. */
export class NamesInScope {
  /** For each name in use, the last number that was put after it. */
  readonly #taken = new Map<string, number>();
  readonly #undoing: [name: string, before: number | undefined][] = [];

  take(hint: string, { isLocal }: { isLocal: boolean }): string {
    const stem = RESERVED.has(hint) ? `${hint}Value` : hint;
    let count = this.#taken.get(stem) ?? 1;
    let name = stem;
    while (this.#taken.has(name)) name = `${stem}${/\d$/.test(stem) ? '_' : ''}${++count}`;
    if (isLocal) this.#undoing.push([stem, this.#taken.get(stem)], [name, undefined]);
    this.#taken.set(name, 1).set(stem, count);
    return name;
  }

  inBlock<T>(print: () => T): T {
    const before = this.#undoing.length;
    const result = print();
    for (const [name, count] of this.#undoing.splice(before).reverse()) {
      if (count === undefined) this.#taken.delete(name);
      else this.#taken.set(name, count);
    }
    return result;
  }
}
