// What we use of the format's parquet.thrift. A reader here requires only the fields that it cannot do without.
import type { Struct } from './thrift.ts';

export const PARQUET_MAGIC = 'PAR1';
export const ARROW_SCHEMA_KEY = 'ARROW:schema';

export const Physical = {
  BOOLEAN: 0,
  INT32: 1,
  INT64: 2,
  INT96: 3,
  FLOAT: 4,
  DOUBLE: 5,
  BYTE_ARRAY: 6,
  FIXED_BYTES: 7,
} as const;
export const Repetition = { REQUIRED: 0, OPTIONAL: 1, REPEATED: 2 } as const;
export const PageType = { DATA: 0, INDEX: 1, DICTIONARY: 2, DATA_V2: 3 } as const;
export const Codec = { NONE: 0, SNAPPY: 1, GZIP: 2, LZO: 3, BROTLI: 4, LZ4_HADOOP: 5, ZSTD: 6, LZ4_RAW: 7 } as const;

export const Encoding = {
  PLAIN: 0,
  PLAIN_DICTIONARY: 2,
  RLE: 3,
  BIT_PACKED: 4,
  DELTA_BINARY_PACKED: 5,
  DELTA_LENGTH_BYTE_ARRAY: 6,
  DELTA_BYTE_ARRAY: 7,
  RLE_DICTIONARY: 8,
  BYTE_STREAM_SPLIT: 9,
} as const;

/** The annotations from before logical types. The integers of 8, 16, 32 and 64 bits follow one another. */
export const Converted = {
  UTF8: 0,
  MAP: 1,
  MAP_KEY_VALUE: 2,
  LIST: 3,
  ENUM: 4,
  DECIMAL: 5,
  DATE: 6,
  TIME_MILLIS: 7,
  TIME_MICROS: 8,
  TIMESTAMP_MILLIS: 9,
  TIMESTAMP_MICROS: 10,
  UINT_8: 11,
  INT_8: 15,
  JSON: 19,
  INTERVAL: 21,
} as const;

const TIME = {
  isUtc: [1, 'bool', 'required'],
  unit: [2, { millis: [1, {}], micros: [2, {}], nanos: [3, {}] }, 'required'],
} as const;

const LOGICAL_TYPE = {
  string: [1, {}],
  map: [2, {}],
  list: [3, {}],
  enum: [4, {}],
  decimal: [5, { scale: [1, 'int', 'required'], precision: [2, 'int', 'required'] }],
  date: [6, {}],
  time: [7, TIME],
  timestamp: [8, TIME],
  integer: [10, { bits: [1, 'byte', 'required'], isSigned: [2, 'bool', 'required'] }],
  null: [11, {}],
  json: [12, {}],
  float16: [15, {}],
} as const;

const SCHEMA_ELEMENT = {
  physical: [1, 'int'],
  byteLength: [2, 'int'],
  repetition: [3, 'int'],
  name: [4, 'text', 'required'],
  childCount: [5, 'int'],
  converted: [6, 'int'],
  scale: [7, 'int'],
  precision: [8, 'int'],
  fieldId: [9, 'int'],
  logical: [10, LOGICAL_TYPE],
} as const;

const STATISTICS = {
  signedGreatest: [1, 'bytes'],
  signedLeast: [2, 'bytes'],
  nullCount: [3, 'long'],
  distinctCount: [4, 'long'],
  greatest: [5, 'bytes'],
  least: [6, 'bytes'],
  isGreatestExact: [7, 'bool'],
  isLeastExact: [8, 'bool'],
} as const;

const COLUMN_METADATA = {
  physical: [1, 'int', 'required'],
  encodings: [2, ['int']],
  path: [3, ['bytes']],
  codec: [4, 'int', 'required'],
  valueCount: [5, 'long', 'required'],
  uncompressedSize: [6, 'long', 'required'],
  size: [7, 'long', 'required'],
  dataStart: [9, 'long', 'required'],
  dictionaryStart: [11, 'long'],
  statistics: [12, STATISTICS],
} as const;

const COLUMN_CHUNK = {
  otherFile: [1, 'text'],
  fileOffset: [2, 'long'],
  metadata: [3, COLUMN_METADATA, 'required'],
  offsetIndexStart: [4, 'long'],
  offsetIndexSize: [5, 'int'],
  columnIndexStart: [6, 'long'],
  columnIndexSize: [7, 'int'],
  encryption: [8, {}],
} as const;

const ROW_GROUP = {
  chunks: [1, [COLUMN_CHUNK], 'required'],
  uncompressedSize: [2, 'long'],
  numRows: [3, 'long', 'required'],
  start: [5, 'long'],
  size: [6, 'long'],
} as const;

export const FILE_METADATA = {
  version: [1, 'int'],
  schema: [2, [SCHEMA_ELEMENT], 'required'],
  numRows: [3, 'long'],
  rowGroups: [4, [ROW_GROUP], 'required'],
  properties: [5, [{ key: [1, 'text', 'required'], value: [2, 'text'] }]],
  writer: [6, 'text'],
  columnOrders: [7, [{ byType: [1, {}] }]],
} as const;

const DATA_HEADER = {
  count: [1, 'int', 'required'],
  encoding: [2, 'int', 'required'],
  definitionEncoding: [3, 'int', 'required'],
  repetitionEncoding: [4, 'int', 'required'],
} as const;

const DATA_HEADER_V2 = {
  count: [1, 'int', 'required'],
  encoding: [4, 'int', 'required'],
  definitionsSize: [5, 'int', 'required'],
  repetitionsSize: [6, 'int', 'required'],
  isCompressed: [7, 'bool'],
} as const;

export const PAGE_HEADER = {
  type: [1, 'int', 'required'],
  uncompressedSize: [2, 'int', 'required'],
  size: [3, 'int', 'required'],
  checksum: [4, 'int'],
  data: [5, DATA_HEADER],
  dictionary: [7, { count: [1, 'int', 'required'], encoding: [2, 'int', 'required'] }],
  dataV2: [8, DATA_HEADER_V2],
} as const;

export const COLUMN_INDEX = {
  areAllNull: [1, ['bool'], 'required'],
  least: [2, ['bytes'], 'required'],
  greatest: [3, ['bytes'], 'required'],
  nullCounts: [5, ['long']],
} as const;

export const OFFSET_INDEX = {
  pages: [
    1,
    [{ start: [1, 'long', 'required'], size: [2, 'int', 'required'], firstRow: [3, 'long', 'required'] }],
    'required',
  ],
} as const;

export type LogicalType = Struct<typeof LOGICAL_TYPE>;
export type SchemaElement = Struct<typeof SCHEMA_ELEMENT>;
export type ChunkStatistics = Struct<typeof STATISTICS>;
/** The values of one leaf in one row group. */
export type Chunk = Struct<typeof COLUMN_CHUNK>;
export type RowGroup = Struct<typeof ROW_GROUP>;
export type PageHeader = Struct<typeof PAGE_HEADER>;
