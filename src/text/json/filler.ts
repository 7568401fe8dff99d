// Reads strict JSON from bytes straight into a vector. A filler is built for a type, with one for each part of it.
import type { VectorBuilder } from '../../columnar/builder.ts';
import { bytesOf } from '../../columnar/bytes.ts';
import { childFields, isDatetime } from '../../columnar/type-traits.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import { asJavaString, decodeUtf8 } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import { isWellFormed } from '../byte-search.ts';
import { OPEN_ARRAY, OPEN_OBJECT, POINT, QUOTE, STOPPED } from '../characters.ts';
import { type Offsets, ScalarFiller } from '../scalar-filler.ts';
import { keyText, type Lead, Leads } from './leads.ts';
import { type Json, JsonReader, JsonSyntaxError, MAX_KEY_LENGTH } from './reader.ts';
import { byteAt, closed, firstMember, NULL, nextMember, skipColon, skipSpace, skipValue } from './scanner.ts';
import { readString } from './strings.ts';

/** Where `from_json` and the files differ. */
export interface FillRules {
  readonly allowsNaN: boolean;
  /** Whether the bytes are known to be valid UTF-8. */
  readonly isChecked: boolean;
  /** For a date or a timestamp, unless it has a pattern of its own. */
  zoneFor(type: DataType): Offsets | undefined;
  /** Gives the position of the field that a key is for, or undefined to pass over its value. */
  fieldFinder(fields: readonly Field[]): (key: string) => number | undefined;
  /** For the values that have no quick way. It gives undefined to stop. */
  converter(type: DataType): (json: NonNullable<Json>) => Value | undefined;
}

/** Is shown where each value of a field starts. */
export interface Watcher {
  add(bytes: DataView, at: number, end: number): unknown;
}

const [SCALAR, TIME, TEXT, STRUCT, ARRAY, MAP] = [0, 1, 2, 3, 4, 5];
/** As a big-endian pair. */
const MINUS_ZERO = 0x2d30;

function shapeOf(type: DataType): number {
  if (type.kind === 'map') return type.key.kind === 'string' ? MAP : SCALAR;
  if (type.kind === 'struct' || type.kind === 'array') return type.kind === 'struct' ? STRUCT : ARRAY;
  return type.kind === 'string' ? TEXT : isDatetime(type) ? TIME : SCALAR;
}

export class JsonFiller {
  readonly #builder: VectorBuilder;
  readonly #rules: FillRules;
  readonly #shape: number;
  readonly #nullable: boolean;
  readonly #depth: number;
  readonly #scalars: ScalarFiller;
  readonly #children: readonly JsonFiller[];
  readonly #leads: Leads<JsonFiller> | undefined;
  #convert: ((text: string) => Value | undefined) | undefined;
  #watcher: Watcher | undefined;
  /** Counts a struct's objects. Each field notes the last one that had it. */
  #object = 0;
  #lastSeenIn = 0;

  constructor(builder: VectorBuilder, rules: FillRules, nullable = false, depth = 1) {
    const { type } = builder;
    const fields = childFields(type);
    this.#builder = builder;
    this.#rules = rules;
    this.#shape = shapeOf(type);
    this.#nullable = nullable;
    this.#depth = depth;
    this.#scalars = new ScalarFiller(builder, {
      mark: POINT,
      zone: isDatetime(type) ? rules.zoneFor(type) : undefined,
    });
    this.#children = builder.children.map((child, i) => new JsonFiller(child, rules, fields[i].nullable, depth + 1));
    if (type.kind !== 'struct') return;
    const find = rules.fieldFinder(type.fields);
    this.#leads = new Leads((bytes, start, end) => this.#children[find(keyText(bytes, start, end)) ?? fields.length]);
  }

  watch(field: number, watcher: Watcher): void {
    this.#children[field].#watcher = watcher;
  }

  /** Reads a value into a slot, and gives where it ends. After `STOPPED` the slot holds rubbish, to be written again. */
  fill(bytes: DataView, from: number, end: number, index: number): number {
    const builder = this.#builder;
    const shape = this.#shape;
    const at = skipSpace(bytes, from, end);
    const first = byteAt(bytes, at, end);
    builder.reserve(index + 1);
    builder.nulls[index] = 0;
    if (shape === TEXT && first === QUOTE) {
      const after = readString(bytes, at, end, builder, index);
      if (after !== STOPPED && (this.#rules.isChecked || isWellFormed(bytes, at, after))) return after;
    } else if (shape === STRUCT && first === OPEN_OBJECT) return this.#fillStruct(bytes, at, end, index);
    else if ((shape === ARRAY && first === OPEN_ARRAY) || (shape === MAP && first === OPEN_OBJECT))
      return this.#fillMembers(bytes, at, end, index, first);
    const after = skipValue(bytes, at, end, this.#depth, this.#rules.allowsNaN);
    if (after === STOPPED) return STOPPED;
    const isRead =
      first === QUOTE
        ? shape === TIME && this.#scalars.fill(bytes, at + 1, after - 1, index)
        : !(after - at === 2 && bytes.getUint16(at) === MINUS_ZERO) && this.#scalars.fill(bytes, at, after, index);
    return isRead || this.#fillSlowly(bytes, at, after, index) ? after : STOPPED;
  }

  #fillSlowly(bytes: DataView, start: number, end: number, index: number): boolean {
    if (bytes.getInt32(start, true) === NULL) return this.#fillNull(index);
    // Its caller has a reader for whole documents.
    if (this.#depth === 1) return false;
    this.#convert ??= textConverter(this.#rules.converter(this.#builder.type));
    const value = this.#convert(asJavaString(decodeUtf8(bytesOf(bytes, start, end))));
    if (value !== undefined) this.#builder.set(index, value);
    return value !== undefined;
  }

  #fillNull(index: number): boolean {
    this.#builder.set(index, null);
    return this.#nullable;
  }

  /** It stops at a field that comes twice. */
  #fillStruct(bytes: DataView, from: number, end: number, index: number): number {
    const leads = this.#leads as Leads<JsonFiller>;
    const object = ++this.#object;
    let missing = this.#children.length;
    let at = from;
    for (let lead: Lead<JsonFiller> | undefined = leads.start; ; ) {
      lead = leads.after(lead, bytes, at, end);
      if (lead === undefined) return STOPPED;
      at += lead.length;
      if (lead.isLast) break;
      const field = lead.target;
      if (field === undefined)
        at = skipValue(bytes, skipSpace(bytes, at, end), end, this.#depth + 1, this.#rules.allowsNaN);
      else if (field.#lastSeenIn === object) return STOPPED;
      else {
        field.#lastSeenIn = object;
        missing--;
        field.#watcher?.add(bytes, skipSpace(bytes, at, end), end);
        at = field.fill(bytes, at, end, index);
      }
      if (at === STOPPED) return STOPPED;
    }
    if (missing > 0)
      for (const field of this.#children) if (field.#lastSeenIn !== object && !field.#fillNull(index)) return STOPPED;
    return at;
  }

  #fillMembers(bytes: DataView, from: number, end: number, index: number, opening: number): number {
    const children = this.#children;
    const values = children[children.length - 1];
    let slot = this.#builder.offsets[index];
    let at = firstMember(bytes, from, end, opening);
    for (; at >= 0; slot++) {
      if (opening === OPEN_OBJECT) {
        const after = byteAt(bytes, at, end) === QUOTE ? children[0].fill(bytes, at, end, slot) : STOPPED;
        at = after - at > MAX_KEY_LENGTH ? STOPPED : skipColon(bytes, after, end);
      }
      at = nextMember(bytes, at === STOPPED ? at : values.fill(bytes, at, end, slot), end, opening);
    }
    this.#builder.offsets[index + 1] = slot;
    return closed(at);
  }
}

function textConverter(convert: (json: NonNullable<Json>) => Value | undefined): (text: string) => Value | undefined {
  const reader = new JsonReader({ nonNumericNumbers: true });
  return (text) => {
    const json = reader.read(text);
    return json === undefined || json === null || json instanceof JsonSyntaxError ? undefined : convert(json);
  };
}
