// The keys of the objects at one place in many documents. Each is expected where the last object had it.

import { bytesOf, isAscii, NO_BYTES } from '../../columnar/bytes.ts';
import { asJavaString, decodeUtf8, withoutHalves } from '../../columnar/utf8.ts';
import { firstBytes } from '../byte-search.ts';
import { OPEN_OBJECT, STOPPED } from '../characters.ts';
import { closed, firstMember, nextMember, skipColon, skipKey } from './scanner.ts';
import { skipPlain } from './strings.ts';

const MOST_LEADS = 1 << 14;
const LONGEST_KEPT = 512;

/** All that comes between two values, such as `, "name": `, or between the last one and the end of the object. */
export class Lead<Target> {
  length: number;
  isLast: boolean;
  /** What its key stands for. */
  target: Target | undefined;
  /** The one that came after it last time. */
  next: Lead<Target> | undefined;
  readonly #words: number[] = [];
  readonly #lastMask: number;

  constructor(bytes: DataView, start: number, end: number, isLast: boolean, target?: Target) {
    this.length = end - start;
    this.isLast = isLast;
    this.target = target;
    this.#lastMask = firstBytes(((this.length - 1) & 3) + 1);
    for (let at = start; at < end; at += 4) this.#words.push(bytes.getInt32(at, true));
  }

  isAt(bytes: DataView, at: number, end: number): boolean {
    if (at + this.length > end) return false;
    const words = this.#words;
    const last = words.length - 1;
    for (let i = 0; i < last; i++) if (bytes.getInt32(at + 4 * i, true) !== words[i]) return false;
    return ((bytes.getInt32(at + 4 * last, true) ^ words[last]) & this.#lastMask) === 0;
  }
}

/** Is given a key with its quotes. */
type TargetOf<Target> = (bytes: DataView, start: number, end: number) => Target | undefined;

export class Leads<Target> {
  /** Comes before each object's first lead, which has the opening brace. */
  readonly start = new Lead<Target>(NO_BYTES, 0, 0, false);
  /** Stands for each lead that is not kept, until the next. */
  readonly #passing = new Lead<Target>(NO_BYTES, 0, 0, false);
  readonly #byHash = new Map<number, Lead<Target>>();
  #kept = 0;
  readonly #targetOf: TargetOf<Target>;

  constructor(targetOf: TargetOf<Target>) {
    this.#targetOf = targetOf;
  }

  /** The lead at this position, or undefined where the scanner stops. Spaces may follow it. */
  after(previous: Lead<Target>, bytes: DataView, at: number, end: number): Lead<Target> | undefined {
    const { next } = previous;
    return next?.isAt(bytes, at, end) ? next : this.#find(previous, bytes, at, end);
  }

  #find(previous: Lead<Target>, bytes: DataView, start: number, end: number): Lead<Target> | undefined {
    const key = (previous === this.start ? firstMember : nextMember)(bytes, start, end, OPEN_OBJECT);
    const keyEnd = key < 0 ? STOPPED : skipKey(bytes, key, end);
    const after = key < 0 ? closed(key) : skipColon(bytes, keyEnd, end);
    if (after === STOPPED) return undefined;
    let hash = after - start;
    for (let at = start; at < after; at += 4)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (bytes.getInt32(at, true) & firstBytes(after - at)), 0x9e3779b1);
    let lead = this.#byHash.get(hash >> 2);
    if (lead?.length !== after - start || !lead.isAt(bytes, start, end)) {
      const target = key < 0 ? undefined : this.#targetOf(bytes, key, keyEnd);
      if (this.#kept >= MOST_LEADS || after - start > LONGEST_KEPT) {
        lead = this.#passing;
        lead.length = after - start;
        lead.isLast = key < 0;
        lead.target = target;
        return lead;
      }
      lead = new Lead(bytes, start, after, key < 0, target);
      this.#kept++;
      this.#byHash.set(hash >> 2, lead);
    }
    previous.next = lead;
    return lead;
  }
}

export const isPlainKey = (bytes: DataView, start: number, end: number): boolean =>
  skipPlain(bytes, start + 1, end) === end - 1;

export function keyText(bytes: DataView, start: number, end: number): string {
  if (!isPlainKey(bytes, start, end) || !isAscii(bytes, start, end))
    return withoutHalves(JSON.parse(asJavaString(decodeUtf8(bytesOf(bytes, start, end)))));
  let text = '';
  for (let at = start + 1; at < end - 1; at++) text += String.fromCharCode(bytes.getUint8(at));
  return text;
}
