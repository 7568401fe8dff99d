// Matches by Java's rules where no RegExp does. Open choices are kept in a list, so a long text needs no deep stack.
import { ScheeliteError } from '../../catalyst/errors.ts';
import {
  isInsidePair,
  type Look,
  type Match,
  type PatternNode,
  type PatternTree,
  type Repeat,
  widthOf,
} from './pattern-tree.ts';

/** Does a little matching and gives what to do next, or nothing if this way has failed. */
type Step = () => Step | undefined;

/** In numbers kept for going back, of which an open choice takes about four. */
const MOST_REMEMBERED = 20_000_000;
const accept: Step = () => undefined;

export class Backtracker {
  readonly #first: Step;
  readonly #groupCount: number;
  /** Where each group starts and ends, and then what the steps keep for themselves. -1 until set. */
  readonly #slots: number[];
  /** Pairs of a slot and the value that it had. */
  readonly #undo: number[] = [];
  readonly #choices: { step: Step; at: number; undoLength: number }[] = [];
  #text = '';
  #at = 0;
  #previousEnd = 0;

  constructor({ root, groupCount }: PatternTree) {
    this.#groupCount = groupCount;
    this.#slots = new Array(2 * groupCount + 2).fill(-1);
    this.#first = this.#compile({ kind: 'group', number: 0, body: root }, accept);
  }

  /** The match that starts exactly at `index`. */
  matchAt(text: string, index: number, previousEnd: number): Match | null {
    this.#text = text;
    this.#previousEnd = previousEnd;
    try {
      if (!this.#run(this.#first, index)) return null;
      const groups = Array.from({ length: this.#groupCount + 1 }, (_, number) => this.#captured(number));
      return Object.assign(groups as [string], { index });
    } finally {
      this.#undoTo(0);
    }
  }

  /** Takes the first way that reaches `accept`, and forgets the others. */
  #run(first: Step, at: number): boolean {
    const choices = this.#choices;
    const floor = choices.length;
    const undoLength = this.#undo.length;
    this.#at = at;
    for (let step: Step | undefined = first; step !== accept; ) {
      step = step();
      if (step) continue;
      const choice = choices.length > floor ? choices.pop() : undefined;
      this.#undoTo(choice?.undoLength ?? undoLength);
      if (!choice) return false;
      this.#at = choice.at;
      step = choice.step;
    }
    if (choices.length > floor) choices.length = floor;
    return true;
  }

  #either(first: Step, second: Step): Step {
    this.#checkRoom();
    this.#choices.push({ step: second, at: this.#at, undoLength: this.#undo.length });
    return first;
  }

  #set(slot: number, value: number): void {
    this.#checkRoom();
    this.#undo.push(slot, this.#slots[slot]);
    this.#slots[slot] = value;
  }

  #checkRoom(): void {
    if (4 * this.#choices.length + this.#undo.length < MOST_REMEMBERED) return;
    this.#choices.length = 0;
    throw new ScheeliteError('VALUE_TOO_LARGE', 'The text is too long for this regular expression. Simplify it.');
  }

  #undoTo(length: number): void {
    while (this.#undo.length > length) {
      const value = this.#undo.pop() as number;
      this.#slots[this.#undo.pop() as number] = value;
    }
  }

  #newSlot(): number {
    return this.#slots.push(-1) - 1;
  }

  #captured(number: number): string | undefined {
    const start = number > this.#groupCount ? -1 : this.#slots[2 * number];
    return start < 0 ? undefined : this.#text.slice(start, this.#slots[2 * number + 1]);
  }

  #compile(node: PatternNode, next: Step): Step {
    switch (node.kind) {
      case 'character':
        return this.#character(new RegExp(node.source, 'v'), next);
      case 'assertion': {
        const test = new RegExp(node.source, 'vy');
        return () => {
          test.lastIndex = this.#at;
          return (isInsidePair(this.#text, this.#at) ? node.holdsInsidePair : test.test(this.#text)) ? next : undefined;
        };
      }
      case 'previous end':
        return () => (this.#at === this.#previousEnd ? next : undefined);
      case 'sequence':
        return node.parts.reduceRight((rest, part) => this.#compile(part, rest), next);
      case 'choice':
        return node.parts
          .map((part) => this.#compile(part, next))
          .reduceRight((others, first) => () => this.#either(first, others));
      case 'group':
        return this.#group(node.number, node.body, next);
      case 'atomic': {
        const body = this.#compile(node.body, accept);
        return () => (this.#run(body, this.#at) ? next : undefined);
      }
      case 'reference':
        return () => {
          const wanted = this.#captured(node.number);
          if (wanted === undefined) return undefined;
          const found = this.#text.slice(this.#at, this.#at + wanted.length);
          this.#at += wanted.length;
          const { fold } = node;
          const isSame = found === wanted || (fold && found.replace(/./gsu, fold) === wanted.replace(/./gsu, fold));
          return isSame ? next : undefined;
        };
      case 'look':
        return this.#look(node, next);
      case 'repeat':
        return this.#repeat(node, next);
    }
  }

  #character(set: RegExp, next: Step): Step {
    const asciiAnswers: boolean[] = [];
    return () => {
      const codePoint = this.#text.codePointAt(this.#at);
      if (codePoint === undefined) return undefined;
      this.#at += codePoint > 0xffff ? 2 : 1;
      const isMember = asciiAnswers[codePoint] ?? set.test(String.fromCodePoint(codePoint));
      if (codePoint < 0x80) asciiAnswers[codePoint] = isMember;
      return isMember ? next : undefined;
    };
  }

  /** A group keeps its earlier text until it closes again. */
  #group(number: number, body: PatternNode, next: Step): Step {
    const opened = this.#newSlot();
    const inside = this.#compile(body, () => {
      this.#set(2 * number, this.#slots[opened]);
      this.#set(2 * number + 1, this.#at);
      return next;
    });
    return () => {
      this.#set(opened, this.#at);
      return inside;
    };
  }

  /** A lookbehind tries the nearest start first, and reads forwards. */
  #look({ body, isBehind, isNegated }: Look, next: Step): Step {
    const [least, most] = isBehind ? widthOf(body) : [0, 0];
    let origin = 0;
    const inside = this.#compile(body, isBehind ? () => (this.#at === origin ? accept : undefined) : accept);
    return () => {
      origin = this.#at;
      let isFound = false;
      for (let start = origin - least; !isFound && start >= Math.max(0, origin - 2 * most); start--)
        isFound = (start === origin || !isInsidePair(this.#text, start)) && this.#run(inside, start);
      this.#at = origin;
      return isFound === isNegated ? undefined : next;
    };
  }

  /** A round that matches nothing counts, and is the last. */
  #repeat({ body, min, max, isLazy }: Repeat, next: Step): Step {
    const [rounds, roundStart] = [this.#newSlot(), this.#newSlot()];
    const decide: Step = () => {
      const count = this.#slots[rounds];
      if (count < min) return round;
      return count >= max ? next : isLazy ? this.#either(next, round) : this.#either(round, next);
    };
    const inside = this.#compile(body, () => (this.#at === this.#slots[roundStart] ? next : decide));
    const round: Step = () => {
      this.#set(rounds, this.#slots[rounds] + 1);
      this.#set(roundStart, this.#at);
      return inside;
    };
    return () => {
      this.#set(rounds, 0);
      return decide;
    };
  }
}
