/** Decisions read from a list of numbers. fast-check shrinks the list, and 0 always makes the simplest choice. */
export class Choices {
  #at = 0;
  readonly #next: (position: number) => number;

  constructor(next: (position: number) => number) {
    this.#next = next;
  }

  static of(tape: ArrayLike<number>): Choices {
    return new Choices((position) => tape[position] ?? 0);
  }

  static seeded(seed: number): Choices {
    return new Choices((position) => {
      const mixed = Math.imul(seed ^ Math.imul(position + 1, 0x9e3779b1), 0x85ebca6b);
      return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 12;
    });
  }

  /** How many numbers have been read. */
  get used(): number {
    return this.#at;
  }

  /** Choices of their own for a large matter, which then takes up one number of the list. */
  forked(): Choices {
    return Choices.seeded(this.below(1 << 20));
  }

  below(limit: number): number {
    return this.#next(this.#at++) % limit;
  }

  /** True so many times in a hundred. */
  chance(percent: number): boolean {
    return this.below(100) >= 100 - percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  some<T>(count: number, item: (index: number) => T): T[] {
    return Array.from({ length: count }, (_, i) => item(i));
  }
}
