// The type that holds every value found at one place in the rows. Where kinds are mixed, it is their JSON text.

import { MAX_NESTING } from '../../catalyst/syntax.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { type Json, JsonNumber, JsonObject } from '../../text/json/reader.ts';
import { NumberScanner } from '../../text/numbers/number-scanner.ts';
import { writeAscii } from '../../text/numbers/write-digits.ts';
import { NumberRange } from '../text/number-range.ts';

/** Objects with more different keys than this use them as data, and so are maps. */
const MOST_FIELDS = 1000;

const NOT_FINITE = ['NaN', 'Infinity', '-Infinity'];

type Kind = 'boolean' | 'string' | 'number' | 'array' | 'object' | 'map';

interface Member {
  readonly name: string;
  readonly guess: JsonGuess;
  /** The last object that had it, and under which key. */
  object: number;
  key: string;
}

const scanner = new NumberScanner('.');
const digits = new DataView(new ArrayBuffer(2048));

export class JsonGuess {
  #kind: Kind | undefined;
  #range: NumberRange | undefined;
  #hasQuotedNumber = false;
  /** An array's elements, or a map's values. */
  #inner: JsonGuess | undefined;
  /** By each spelling of their key. */
  #fields = new Map<string, Member>();
  /** Keys that differ only in case are one field, unless an object has shown two of them. Those are kept apart. */
  #byLowerCase = new Map<string, Member | 'apart'>();
  #objects = 0;
  readonly #depth: number;

  constructor(depth = 0) {
    this.#depth = depth;
  }

  /** Gives false if a map was found, or keys to keep apart: the rows before it have to be added again. */
  add(value: Json): boolean {
    if (value === null || this.#kind === 'string') return true;
    // JSON has no such numbers, so writers put them in quotes.
    if (typeof value === 'string' && NOT_FINITE.includes(value)) {
      this.#hasQuotedNumber = true;
      return true;
    }
    const kind = kindOf(value);
    const fits = this.#kind === undefined || this.#kind === kind || (this.#kind === 'map' && kind === 'object');
    this.#kind = fits && this.#depth < MAX_NESTING / 2 ? (this.#kind ?? kind) : 'string';
    if (this.#kind === 'number') this.#addNumber((value as JsonNumber).text);
    if (this.#kind === 'object') return this.#addFields(value as JsonObject);
    if (this.#kind !== 'array' && this.#kind !== 'map') return true;
    this.#inner ??= new JsonGuess(this.#depth + 1);
    let isWhole = true;
    for (const element of value instanceof JsonObject ? value.values : (value as Json[]))
      isWhole = this.#inner.add(element) && isWhole;
    return isWhole;
  }

  fields(): Field[] {
    return [...new Set(this.#fields.values())].map(({ name, guess }) => types.field(name, guess.type()));
  }

  type(): DataType {
    if (this.#hasQuotedNumber && this.#kind !== 'number') return types.STRING;
    if (this.#hasQuotedNumber) this.#range?.needDouble();
    const inner = this.#inner?.type() ?? types.STRING;
    if (this.#kind === 'array') return types.arrayOf(inner);
    if (this.#kind === 'map' || (this.#kind === 'object' && this.#fields.size === 0))
      return types.mapOf(types.STRING, inner);
    if (this.#kind === 'object') return types.structOf(this.fields());
    if (this.#kind === 'boolean') return types.BOOLEAN;
    const type = this.#kind === 'number' && this.#range ? this.#range.type() : types.STRING;
    // As in Spark, the whole numbers of JSON are never int.
    return type.kind === 'int' ? types.BIGINT : type;
  }

  #addNumber(text: string): void {
    this.#range ??= new NumberRange();
    if (!scanner.scan(digits, 0, writeAscii(digits, 0, text))) this.#range.needDouble();
    else if (!this.#range.add(scanner)) this.#range.addText(text);
  }

  #addFields({ keys, values }: JsonObject): boolean {
    let isWhole = true;
    const object = ++this.#objects;
    for (let i = 0; i < keys.length; i++) {
      // A copy, since a slice of a row's text would keep all of it alive.
      let member = this.#fields.get(keys[i]) ?? this.#addKey(structuredClone(keys[i]));
      if (member.object === object && member.key !== keys[i]) {
        this.#keepApart(member);
        member = this.#fields.get(keys[i]) as Member;
        isWhole = false;
      }
      member.object = object;
      member.key = keys[i];
      isWhole = member.guess.add(values[i]) && isWhole;
    }
    if (this.#fields.size <= MOST_FIELDS || this.#depth === 0) return isWhole;
    this.#kind = 'map';
    this.#fields = new Map();
    this.#byLowerCase = new Map();
    return false;
  }

  #addKey(key: string): Member {
    const known = this.#byLowerCase.get(key.toLowerCase());
    const member = typeof known === 'object' ? known : this.#newMember(key);
    this.#byLowerCase.set(key.toLowerCase(), known ?? member);
    this.#fields.set(key, member);
    return member;
  }

  #keepApart(joined: Member): void {
    this.#byLowerCase.set(joined.name.toLowerCase(), 'apart');
    for (const [key, member] of this.#fields) if (member === joined) this.#fields.set(key, this.#newMember(key));
  }

  #newMember(name: string): Member {
    return { name, guess: new JsonGuess(this.#depth + 1), object: 0, key: name };
  }
}

function kindOf(value: NonNullable<Json>): Kind {
  if (typeof value !== 'object') return typeof value === 'string' ? 'string' : 'boolean';
  return value instanceof JsonNumber ? 'number' : value instanceof JsonObject ? 'object' : 'array';
}
