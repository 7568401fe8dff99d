// The type that holds every value found at one place in the rows. Where kinds are mixed, it is their JSON text.

import { MAX_NESTING } from '../../catalyst/syntax.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { decodeText } from '../../runtime/text.ts';
import { OPEN_ARRAY, OPEN_OBJECT, QUOTE, STOPPED } from '../../text/characters.ts';
import type { Lead } from '../../text/json/leads.ts';
import {
  byteAt,
  closed,
  firstMember,
  NULL,
  nextMember,
  skipColon,
  skipKey,
  skipSpace,
  skipValue,
} from '../../text/json/scanner.ts';
import { NumberScanner } from '../../text/numbers/number-scanner.ts';
import { FALS, TRUE } from '../../text/scalar-filler.ts';
import { NumberRange } from '../text/number-range.ts';
import { NOT_INFERRED } from '../text/trial.ts';
import { JsonFields, type Key } from './json-fields.ts';

/** Objects with more different keys than this use them as data, and so are maps. */
const MOST_FIELDS = 1000;

/** JSON has no such numbers, so writers put them in quotes. */
const NOT_FINITE = ['"NaN"', '"Infinity"', '"-Infinity"'];

type Kind = 'boolean' | 'string' | 'number' | 'array' | 'object' | 'map';

/** What the guesses of one table share. */
export interface Inference {
  /** False once a map is found, or keys to keep apart: the rows before them have to be added again. */
  isWhole: boolean;
  readonly isNamed?: (column: string) => boolean;
}

const scanner = new NumberScanner('.');

export class JsonGuess {
  #kind: Kind | undefined;
  readonly #range = new NumberRange();
  #hasQuotedNumber = false;
  /** An array's elements, or a map's values. */
  #inner: JsonGuess | undefined;
  #fields: JsonFields<JsonGuess | undefined> | undefined;
  readonly #inference: Inference;
  readonly #depth: number;

  constructor(inference: Inference, depth = 0) {
    this.#inference = inference;
    this.#depth = depth;
  }

  /** Gives where the value ends. To add one twice, or only its start, does no harm. */
  add(bytes: DataView, at: number, end: number): number {
    const first = byteAt(bytes, at, end);
    if (this.#kind !== 'string' && (first === OPEN_OBJECT || first === OPEN_ARRAY)) {
      this.#meet(first === OPEN_ARRAY ? 'array' : this.#kind === 'map' ? 'map' : 'object');
      if (this.#kind === 'object') return this.#addFields(bytes, at, end);
      if (this.#kind === 'array' || this.#kind === 'map') return this.#addMembers(bytes, at, end, first);
    }
    const after = skipValue(bytes, at, end, this.#depth + 1, true);
    // At the end, a number may be cut short.
    if (after === STOPPED || after >= end) return STOPPED;
    const word = bytes.getInt32(at, true);
    if (this.#kind === 'string' || word === NULL) return after;
    if (first !== QUOTE) this.#meet(word === TRUE || word === FALS ? 'boolean' : 'number');
    else if (after - at < 12 && NOT_FINITE.includes(decodeText(bytes, at, after))) this.#hasQuotedNumber = true;
    else this.#meet('string');
    if (this.#kind !== 'number' || first === QUOTE) return after;
    if (!scanner.scan(bytes, at, after)) this.#range.needDouble();
    else if (!this.#range.add(scanner)) this.#range.addText(decodeText(bytes, at, after));
    return after;
  }

  /** Whether it can only be text, whatever else comes. */
  get isText(): boolean {
    return this.#kind === 'string';
  }

  /** In the order of `fields`. */
  fieldGuesses(): (JsonGuess | undefined)[] {
    return (this.#fields?.members() ?? []).map(({ guess }) => guess);
  }

  fields(): Field[] {
    return (this.#fields?.members() ?? []).map(({ name, guess }) => types.field(name, guess?.type() ?? NOT_INFERRED));
  }

  type(): DataType {
    if (this.#hasQuotedNumber && this.#kind !== 'number') return types.STRING;
    if (this.#hasQuotedNumber) this.#range.needDouble();
    const inner = this.#inner?.type() ?? types.STRING;
    if (this.#kind === 'array') return types.arrayOf(inner);
    if (this.#kind === 'map' || (this.#kind === 'object' && !this.#fields?.size))
      return types.mapOf(types.STRING, inner);
    if (this.#kind === 'object') return types.structOf(this.fields());
    if (this.#kind === 'boolean') return types.BOOLEAN;
    const type = this.#kind === 'number' ? this.#range.type() : types.STRING;
    // As in Spark, the whole numbers of JSON are never int.
    return type.kind === 'int' ? types.BIGINT : type;
  }

  #meet(kind: Kind): void {
    if (this.#kind !== kind) this.#kind = this.#kind === undefined && this.#depth < MAX_NESTING / 2 ? kind : 'string';
  }

  #addMembers(bytes: DataView, from: number, end: number, opening: number): number {
    this.#inner ??= new JsonGuess(this.#inference, this.#depth + 1);
    let at = firstMember(bytes, from, end, opening);
    while (at >= 0) {
      if (opening === OPEN_OBJECT) at = skipColon(bytes, skipKey(bytes, at, end), end);
      at = nextMember(bytes, at === STOPPED ? at : this.#inner.add(bytes, at, end), end, opening);
    }
    return closed(at);
  }

  #addFields(bytes: DataView, from: number, end: number): number {
    this.#fields ??= new JsonFields((name) => this.#guessFor(name));
    const fields = this.#fields;
    const leads = fields.startObject();
    let at = from;
    for (let lead: Lead<Key<JsonGuess | undefined>> | undefined = leads.start; ; ) {
      lead = leads.after(lead, bytes, at, end);
      if (lead === undefined) return STOPPED;
      at += lead.length;
      if (lead.target === undefined) break;
      if (!fields.note(lead.target)) this.#inference.isWhole = false;
      const { guess } = lead.target.member;
      at = skipSpace(bytes, at, end);
      at = guess ? guess.add(bytes, at, end) : skipValue(bytes, at, end, this.#depth + 2, true);
      if (at === STOPPED) return STOPPED;
    }
    if (fields.size <= MOST_FIELDS || this.#depth === 0) return at;
    this.#kind = 'map';
    this.#fields = undefined;
    this.#inference.isWhole = false;
    return at;
  }

  #guessFor(name: string): JsonGuess | undefined {
    const isInferred = this.#depth > 0 || (this.#inference.isNamed?.(name) ?? true);
    return isInferred ? new JsonGuess(this.#inference, this.#depth + 1) : undefined;
  }
}
