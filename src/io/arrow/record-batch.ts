// One batch of a file or stream. Its columns are found from its header, and each is decoded only when it is wanted.
import { Type, Version } from '@uwdata/flechette';
import { type ArrowArray, corrupt } from './arrow-arrays.ts';
import { type ArrowField, type ArrowType, isView } from './arrow-types.ts';
import { decompress } from './codecs.ts';
import { type Message, MessageHeader, type Range } from './messages.ts';

/** An array whose buffers are still ranges of the input. */
export interface StoredArray {
  readonly type: ArrowType;
  readonly length: number;
  readonly nullCount: number;
  readonly buffers: readonly Range[];
  readonly codec: number | undefined;
  readonly children: readonly StoredArray[];
}

export type Dictionaries = ReadonlyMap<number | undefined, NonNullable<ArrowArray['dictionary']>>;

function bufferCount({ typeId, mode = 0 }: ArrowType, version: number): number {
  switch (typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return 0;
    case Type.Struct:
    case Type.FixedSizeList:
      return 1;
    case Type.Union:
      return 1 + mode + Number(version < Version.V5);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
    case Type.ListView:
    case Type.LargeListView:
      return 3;
    default:
      return 2;
  }
}

const nestedTypes = (type: ArrowType): ArrowType[] => [
  type,
  ...(type.children ?? []).flatMap((child) => nestedTypes(child.type)),
];

/** Before version 0.15, writers gave a column of the null type two buffers. Only their total tells. */
function buffersOfNullType(types: readonly ArrowType[], version: number, total: number): number {
  if (version >= Version.V5) return 0;
  const all = types.flatMap(nestedTypes);
  return !all.some(isView) && total > all.reduce((sum, type) => sum + bufferCount(type, version), 0) ? 2 : 0;
}

export function storedColumns(
  message: Message,
  types: readonly ArrowType[],
): { numRows: number; columns: StoredArray[] } {
  const { kind, version, bodyStart, bodyLength } = message;
  const header = kind === MessageHeader.DictionaryBatch ? message.header.table(1) : message.header;
  const numRows = header.long(0);
  const nodes = header.longs(1, 2);
  const places = header.longs(2, 2);
  const viewBuffers = header.longs(4);
  const codec = header.has(3) ? header.table(3).byte(0) : undefined;
  const nullBuffers = buffersOfNullType(types, version, places.length / 2);
  let [node, place, view] = [0, 0, 0];
  const next = (type: ArrowType): StoredArray => {
    const [length, nullCount] = [nodes[node++], nodes[node++]];
    const buffers: Range[] = [];
    const more = isView(type) ? viewBuffers[view++] : type.typeId === Type.Null ? nullBuffers : 0;
    for (let left = bufferCount(type, version) + more; left > 0; left--) {
      const [start, size] = [places[place++], places[place++]];
      if (!(start >= 0 && size >= 0 && start + size <= bodyLength)) throw corrupt('a buffer lies outside its batch');
      buffers.push([bodyStart + start, bodyStart + start + size]);
    }
    return {
      type,
      length,
      nullCount,
      buffers,
      codec,
      children: (type.children ?? []).map((child) => next(child.type)),
    };
  };
  const columns = types.map(next);
  if (!(numRows >= 0 && numRows < 2 ** 31) || columns.some(({ length }) => length !== numRows))
    throw corrupt('a column is not as long as its batch');
  if (place !== places.length || node > nodes.length) throw corrupt('a batch does not match the schema');
  return { numRows, columns };
}

export function rangesOf({ buffers, children }: StoredArray): Range[] {
  return [...buffers.filter(([start, end]) => start < end), ...children.flatMap(rangesOf)];
}

export function loadArray(
  stored: StoredArray,
  bytesAt: (range: Range) => Uint8Array,
  dictionaries: Dictionaries,
): ArrowArray {
  const { type, length, nullCount, codec } = stored;
  const [validity, second, ...rest] = stored.buffers.map((range) => {
    if (range[0] === range[1]) return new Uint8Array(0);
    return codec === undefined ? bytesAt(range) : decompress(codec, bytesAt(range));
  });
  return {
    type,
    length,
    nullCount,
    validity,
    offsets: second,
    sizes: rest[0],
    values: isView(type) ? second : (rest[0] ?? second),
    data: rest,
    children: stored.children.map((child) => loadArray(child, bytesAt, dictionaries)),
    dictionary: dictionaries.get(type.id),
  };
}

/** The type of the values of each dictionary that these fields use, by its id. */
export function dictionaryTypes(
  fields: readonly ArrowField[],
  found = new Map<number | undefined, ArrowType>(),
): Map<number | undefined, ArrowType> {
  for (const { type } of fields) {
    if (type.dictionary) found.set(type.id, type.dictionary);
    dictionaryTypes((type.dictionary ?? type).children ?? [], found);
  }
  return found;
}

export const dictionaryId = ({ header }: Message): number => header.long(0);

/** The dictionaries after a message that adds to one, or replaces it. Earlier batches keep those they had. */
export function withDictionary(dictionaries: Dictionaries, message: Message, values: ArrowArray): Dictionaries {
  const id = dictionaryId(message);
  const isDelta = message.header.byte(2) !== 0;
  return new Map(dictionaries).set(id, { data: [...((isDelta && dictionaries.get(id)?.data) || []), values] });
}
