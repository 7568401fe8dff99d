import { keyText, Leads } from '../../text/json/leads.ts';

interface Member<Guess> {
  readonly name: string;
  readonly guess: Guess;
  /** The last object that had it, and under which key. */
  object: number;
  key: string;
}

export interface Key<Guess> {
  readonly text: string;
  readonly member: Member<Guess>;
}

/** The fields found so far. Keys that differ only in case are one field, unless an object has shown two of them. */
export class JsonFields<Guess> {
  readonly #keys = new Map<string, Key<Guess>>();
  readonly #byLowerCase = new Map<string, Member<Guess> | 'apart'>();
  readonly #guessFor: (name: string) => Guess;
  #leads: Leads<Key<Guess>> | undefined;
  #object = 0;

  constructor(guessFor: (name: string) => Guess) {
    this.#guessFor = guessFor;
  }

  get size(): number {
    return this.#keys.size;
  }

  members(): Member<Guess>[] {
    return [...new Set(Array.from(this.#keys.values(), ({ member }) => member))];
  }

  startObject(): Leads<Key<Guess>> {
    this.#object++;
    this.#leads ??= new Leads((bytes, start, end) => {
      const text = keyText(bytes, start, end);
      return this.#keys.get(text) ?? this.#addKey(text);
    });
    return this.#leads;
  }

  /** Gives false if this object has had the key in another case. The two are then kept apart, and start afresh. */
  note({ text, member }: Key<Guess>): boolean {
    if (member.object !== this.#object || member.key === text) {
      member.object = this.#object;
      member.key = text;
      return true;
    }
    this.#byLowerCase.set(text.toLowerCase(), 'apart');
    for (const key of this.#keys.values()) if (key.member === member) this.#addKey(key.text);
    this.#leads = undefined;
    return false;
  }

  #addKey(text: string): Key<Guess> {
    const known = this.#byLowerCase.get(text.toLowerCase());
    const member =
      typeof known === 'object' ? known : { name: text, guess: this.#guessFor(text), object: 0, key: text };
    const key = { text, member };
    this.#byLowerCase.set(text.toLowerCase(), known ?? member);
    this.#keys.set(text, key);
    return key;
  }
}
