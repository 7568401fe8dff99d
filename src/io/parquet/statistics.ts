// Which row groups a filter's bounds rule out.

import { TimeUnit } from '@uwdata/flechette';
import type { ColumnBound } from '../../catalyst/source.ts';
import { viewOf } from '../../columnar/bytes.ts';
import { isWide } from '../../columnar/storage.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import { floorDivide } from '../../functions/datetime/calendar.ts';
import { compare } from '../../interpreter/ordering.ts';
import type { ArrowType } from '../arrow/arrow-types.ts';
import { mayHold } from '../bounds.ts';
import { type Chunk, Physical } from './footer.ts';

/** These compared the bytes of a decimal wrongly. */
const MISORDERS_DECIMALS = /^parquet-cpp(-arrow)? version [0-3]\./;
const INTEGER_BYTES: Partial<Record<number, number>> = { [Physical.INT32]: 4, [Physical.INT64]: 8 };

export interface ColumnTypes {
  readonly type: DataType;
  readonly declared: ArrowType;
}

export function chunkMayHold(bound: ColumnBound, chunk: Chunk, column: ColumnTypes, writer: string): boolean {
  if (chunk.nullCount === chunk.valueCount) return false;
  if (column.type.kind === 'decimal' && MISORDERS_DECIMALS.test(writer)) return true;
  const [least, greatest] = [chunk.least, chunk.greatest].map(
    (bytes) => bytes && statisticOf(bytes, chunk.physicalType, column),
  );
  if (least === undefined || greatest === undefined || Number.isNaN(least)) return true;
  if (compare(least, greatest) > 0) return true;
  // A writer may cut the greatest text short without raising it.
  if (typeof greatest === 'string')
    return mayHold(bound, least, greatest) || isAbovePrefix(bound, least, chunk.greatest as Uint8Array);
  // Statistics leave NaN out, and in Spark it is the greatest number.
  return mayHold(bound, least, isFloating(column.type) ? Number.NaN : greatest);
}

/** Whether a text that starts with the prefix can satisfy the bound. */
function isAbovePrefix(bound: ColumnBound, least: Value, prefix: Uint8Array): boolean {
  const start = encodeUtf8(bound.value as string).subarray(0, prefix.length);
  return compare(start, prefix) === 0 && mayHold(bound, least, `${bound.value}\0`);
}

function statisticOf(bytes: Uint8Array, physicalType: number, { type, declared }: ColumnTypes): Value | undefined {
  const view = viewOf(bytes);
  if (type.kind === 'string') return decodeUtf8(bytes);
  if (physicalType === Physical.FLOAT && bytes.length === 4) return view.getFloat32(0, true);
  if (physicalType === Physical.DOUBLE && bytes.length === 8) return view.getFloat64(0, true);
  const isInteger = INTEGER_BYTES[physicalType] === bytes.length;
  if (!isInteger && (type.kind !== 'decimal' || physicalType < Physical.BYTE_ARRAY || bytes.length === 0))
    return undefined;
  const bits = (isInteger ? bytes.toReversed() : bytes).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  const integer = declared.signed === false ? bits : BigInt.asIntN(8 * bytes.length, bits);
  if (type.kind === 'date') return physicalType === Physical.INT32 ? Number(integer) : undefined;
  if (!isWide(type)) return Number(integer);
  const { unit = TimeUnit.MICROSECOND } = declared;
  return floorDivide(integer * 1000n ** BigInt(TimeUnit.NANOSECOND - unit), 1000n);
}
