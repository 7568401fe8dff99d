import type { DataType, StructType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { type Json, JsonObject } from '../../text/json/reader.ts';
import type { JsonOptions } from './options.ts';
import { type ContentDecoder, scalarDecoder } from './scalars.ts';

/** Takes JSON's null too. */
type Decode = (json: Json) => Value | undefined;

export interface Misfit {
  readonly json: Json;
  readonly type: DataType;
}

/** Turns trees into plain values of one type. A misfit makes null the nearest struct field around it. */
export class JsonDecoder {
  /** The first part of the last tree that its type did not take. */
  misfit: Misfit | undefined;
  readonly #options: JsonOptions;
  readonly #decode: Decode;

  constructor(type: DataType, options: JsonOptions) {
    this.#options = options;
    this.#decode = this.#decoderOf(type);
  }

  /** Undefined if there is a misfit with no struct around it. */
  decode(json: Json): Value | undefined {
    this.misfit = undefined;
    return this.#decode(json);
  }

  #decoderOf(type: DataType): Decode {
    const decode = this.#contentDecoder(type);
    return (json) => {
      const value = json === null ? null : decode(json);
      if (value === undefined) this.misfit ??= { json, type };
      return value;
    };
  }

  #contentDecoder(type: DataType): ContentDecoder {
    if (type.kind === 'struct') return this.#structDecoder(type);
    if (type.kind === 'array') {
      const decode = this.#decoderOf(type.element);
      return (json) => (Array.isArray(json) ? decodeAll(json, decode) : undefined);
    }
    if (type.kind !== 'map') return scalarDecoder(type, this.#options);
    const decode = this.#decoderOf(type.value);
    return (json) => {
      if (!(json instanceof JsonObject)) return undefined;
      const values = decodeAll(json.values, decode);
      return values && { keys: json.keys, values };
    };
  }

  #structDecoder({ fields }: StructType): ContentDecoder {
    const positions = new Map(fields.map(({ name }, position) => [name, position]));
    const decoders = fields.map(({ type }) => this.#decoderOf(type));
    const nulls: Value[] = fields.map(() => null);
    return (json) => {
      if (!(json instanceof JsonObject)) return undefined;
      const struct = nulls.slice();
      for (let i = 0; i < json.keys.length; i++) {
        const position = positions.get(json.keys[i]);
        if (position === undefined) continue;
        const value = decoders[position](json.values[i]);
        if (value !== undefined) struct[position] = value;
      }
      return struct;
    };
  }
}

function decodeAll(parts: readonly Json[], decode: Decode): Value[] | undefined {
  const values: Value[] = [];
  for (const part of parts) {
    const value = decode(part);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}
