// Thrift's compact protocol, to and from plain objects whose fields a `Shape` names.
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';

interface Scalars {
  bool: boolean;
  byte: number;
  int: number;
  /** Counts and offsets, which a double holds. */
  long: number;
  bytes: Uint8Array;
  text: string;
}

/** A kind in brackets is a list. */
type Kind = keyof Scalars | Shape | readonly [Kind];
type Member = readonly [id: number, kind: Kind, presence?: 'required'];

/** In the order of the ids. */
export interface Shape {
  readonly [name: string]: Member;
}

type ValueOf<K> = K extends keyof Scalars
  ? Scalars[K]
  : K extends readonly [infer Element]
    ? readonly ValueOf<Element>[]
    : K extends Shape
      ? Struct<K>
      : never;

export type Struct<S extends Shape> = {
  readonly [Name in keyof S as S[Name][2] extends 'required' ? Name : never]: ValueOf<S[Name][1]>;
} & { readonly [Name in keyof S]?: ValueOf<S[Name][1]> };

const [STOP, TRUE, FALSE, BYTE, INT16, INT32, INT64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT, UUID] = Array(14).keys();
const WIRE_TYPES = { bool: TRUE, byte: BYTE, int: INT32, long: INT64, bytes: BINARY, text: BINARY };
const LONG_LIST = 15;
const DEEPEST = 32;

const wireTypeOf = (kind: Kind): number =>
  typeof kind === 'string' ? WIRE_TYPES[kind] : Array.isArray(kind) ? LIST : STRUCT;
const family = (type: number): number => (type === FALSE ? TRUE : type === INT16 || type === INT64 ? INT32 : type);

interface Lookup {
  readonly byId: readonly ({ name: string; kind: Kind; family: number } | undefined)[];
  readonly required: readonly string[];
}

const lookups = new Map<Shape, Lookup>();

function lookupOf(shape: Shape): Lookup {
  const known = lookups.get(shape);
  if (known) return known;
  const byId: Lookup['byId'][number][] = [];
  for (const [name, [id, kind]] of Object.entries(shape)) byId[id] = { name, kind, family: family(wireTypeOf(kind)) };
  lookups.set(shape, { byId, required: Object.keys(shape).filter((name) => shape[name][2]) });
  return lookupOf(shape);
}

/** Every step takes a byte, so no length in the input can make it run long or allocate much. */
export class ThriftReader {
  readonly #bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at = 0) {
    this.#bytes = bytes;
    this.at = at;
  }

  /** A field that is unknown, or of another type than expected, is passed over. */
  struct<S extends Shape>(shape: S, depth = 0): Struct<S> {
    const { byId, required } = lookupOf(shape);
    const struct: Record<string, unknown> = {};
    for (let id = 0, head = this.#byte(); head !== STOP; head = this.#byte()) {
      const type = head & 15;
      id = head >> 4 ? id + (head >> 4) : this.#signed();
      const member = byId[id]?.family === family(type) ? byId[id] : undefined;
      const value = family(type) === TRUE ? type === TRUE : this.#value(type, member?.kind, depth + 1);
      if (member) struct[member.name] = value;
    }
    for (const name of required) if (struct[name] === undefined) throw new Error(`its metadata lacks a field, ${name}`);
    return struct as Struct<S>;
  }

  #value(type: number, kind: Kind | undefined, depth: number): unknown {
    if (depth > DEEPEST) throw new Error('its metadata is nested too deeply');
    switch (family(type)) {
      case TRUE:
        return this.#byte() === TRUE;
      case BYTE:
        return (this.#byte() << 24) >> 24;
      case INT32:
        return this.#signed();
      case BINARY: {
        const start = this.#skip(this.#unsigned());
        const bytes = kind && this.#bytes.subarray(start, this.at);
        return bytes && kind === 'text' ? decodeUtf8(bytes) : bytes;
      }
      case STRUCT:
        return this.struct((kind as Shape | undefined) ?? NO_FIELDS, depth);
      case LIST:
      case SET:
        return this.#list((kind as readonly [Kind] | undefined)?.[0], depth + 1);
      case MAP: {
        const size = this.#unsigned();
        const types = size > 0 ? this.#byte() : 0;
        for (let i = 0; i < 2 * size; i++) this.#value(i % 2 ? types & 15 : types >> 4, undefined, depth + 1);
        return undefined;
      }
      case DOUBLE:
      case UUID:
        return this.#skip(type === UUID ? 16 : 8);
      default:
        throw new Error('its metadata has a field of no known type');
    }
  }

  #list(kind: Kind | undefined, depth: number): unknown[] | undefined {
    const head = this.#byte();
    const size = head >> 4 === LONG_LIST ? this.#unsigned() : head >> 4;
    const fits = kind !== undefined && (size === 0 || family(head & 15) === family(wireTypeOf(kind)));
    const list: unknown[] | undefined = fits ? [] : undefined;
    for (let i = 0; i < size; i++) {
      const element = this.#value(head & 15, fits ? kind : undefined, depth);
      list?.push(element);
    }
    return list;
  }

  /** Gives where the bytes start. */
  #skip(length: number): number {
    if (length > this.#bytes.length - this.at) throw new Error('its metadata ends too soon');
    this.at += length;
    return this.at - length;
  }

  #byte(): number {
    return this.#bytes[this.#skip(1)];
  }

  #unsigned(): number {
    for (let value = 0, factor = 1; factor < 2 ** 70; factor *= 128) {
      const byte = this.#byte();
      value += (byte & 127) * factor;
      if (byte < 128) return value;
    }
    throw new Error('its metadata has a number of over 64 bits');
  }

  #signed(): number {
    const value = this.#unsigned();
    return value < 2 ** 31 ? (value >> 1) ^ -(value & 1) : value % 2 ? -(value + 1) / 2 : value / 2;
  }
}

const NO_FIELDS: Shape = {};

export function encodeThrift<S extends Shape>(shape: S, root: Struct<S>): Uint8Array {
  const bytes: number[] = [];
  const unsigned = (value: number): void => {
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  };
  const signed = (value: number): void => unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  const writeStruct = (members: Shape, struct: Record<string, unknown>): void => {
    let lastId = 0;
    for (const [name, [id, kind]] of Object.entries(members)) {
      const value = struct[name];
      if (value === undefined) continue;
      // A field's boolean is all in its type.
      bytes.push((id - lastId > 15 ? 0 : (id - lastId) << 4) | (value === false ? FALSE : wireTypeOf(kind)));
      if (id - lastId > 15) signed(id);
      if (kind !== 'bool') write(kind, value);
      lastId = id;
    }
    bytes.push(STOP);
  };
  const write = (kind: Kind, value: unknown): void => {
    if (kind === 'bool') bytes.push(value ? TRUE : FALSE);
    else if (kind === 'byte') bytes.push(value as number);
    else if (kind === 'int' || kind === 'long') signed(value as number);
    else if (kind === 'text') write('bytes', encodeUtf8(value as string));
    else if (value instanceof Uint8Array) {
      unsigned(value.length);
      for (const byte of value) bytes.push(byte);
    } else if (Array.isArray(value)) {
      const [element] = kind as readonly [Kind];
      bytes.push((Math.min(value.length, LONG_LIST) << 4) | wireTypeOf(element));
      if (value.length >= LONG_LIST) unsigned(value.length);
      for (const each of value) write(element, each);
    } else writeStruct(kind as Shape, value as Record<string, unknown>);
  };
  write(shape, root);
  return Uint8Array.from(bytes);
}
