const MOST_ENTRIES = 256;
const MOST_CHARACTERS = 2 ** 20;

/** Remembers what was made of the latest patterns, which may come from a column and all differ. */
export class RecentCache<T> {
  readonly #entries = new Map<string, T>();
  readonly #make: (pattern: string) => T;
  #characters = 0;

  constructor(make: (pattern: string) => T) {
    this.#make = make;
  }

  get(pattern: string): T {
    return this.#entries.get(pattern) ?? this.#add(pattern);
  }

  #add(pattern: string): T {
    const made = this.#make(pattern);
    if (this.#entries.size >= MOST_ENTRIES || this.#characters > MOST_CHARACTERS) {
      this.#entries.clear();
      this.#characters = 0;
    }
    this.#entries.set(pattern, made);
    this.#characters += pattern.length;
    return made;
  }
}
