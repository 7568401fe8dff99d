// A part's vectors as vectors of the table's types.
import type { SqlOptions } from '../../catalyst/options.ts';
import type { UsedFields } from '../../catalyst/source.ts';
import { vectorFromValues } from '../../columnar/builder.ts';
import { takeVector } from '../../columnar/gather.ts';
import { valuesOf } from '../../columnar/reader.ts';
import { FIXED_WIDTH, storageOf } from '../../columnar/storage.ts';
import { bitsOf, childFields, isIntegral, isNested, sameType, typeName } from '../../columnar/type-traits.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { type Vector, vectorOf } from '../../columnar/vector.ts';
import { caster } from '../../engine/value-text.ts';
import { unreadable } from '../input-file.ts';

/** How one part's types are taken for the table's. */
export interface Matching {
  /** The part's name, for errors. */
  readonly name: string;
  readonly options: SqlOptions;
  /** For each wanted field, its position among the stored ones, or -1. */
  positions(stored: readonly Field[], wanted: readonly Field[]): number[];
  /** For types that differ by more than their children: what the stored one stands for. It throws if they cannot meet. */
  meaningOf?(stored: DataType, wanted: DataType): DataType;
}

export interface Conversion {
  convert(vector: Vector): Vector;
  /** The stored fields that these of the table's come from, or null for all. */
  storedFields(used: UsedFields): UsedFields | null;
}

export function repeatedVector(type: DataType, value: Value, length: number): Vector {
  const [one, zeros] = [vectorFromValues(type, [value]), new Int32Array(length)];
  return typeof value === 'string'
    ? vectorOf({ type, length, values: zeros, dictionary: one })
    : takeVector(one, zeros);
}

export function conversionOf(from: DataType, to: DataType, matching: Matching): Conversion {
  if (from === to) return { convert: (vector) => vector, storedFields: (used) => used };
  if (from.kind === 'void') return whole((vector) => repeatedVector(to, null, vector.length));
  const { convert, storedFields } =
    isNested(from) && from.kind === to.kind ? nested(from, to, matching) : whole(leaf(from, to, matching));
  const throughDictionary = (vector: Vector): Vector =>
    vector.dictionary
      ? vectorOf({ ...vector, type: to, dictionary: throughDictionary(vector.dictionary) })
      : convert(vector);
  return { convert: throughDictionary, storedFields };
}

const whole = (convert: Conversion['convert']): Conversion => ({ convert, storedFields: () => null });

function nested(from: DataType, to: DataType, matching: Matching): Conversion {
  const [stored, wanted] = [childFields(from), childFields(to)];
  const positions = to.kind === 'struct' ? matching.positions(stored, wanted) : [...wanted.keys()];
  const children = positions.map((at, i) =>
    at < 0 ? undefined : conversionOf(stored[at].type, wanted[i].type, matching),
  );
  return {
    convert: (vector) =>
      vectorOf({
        ...vector,
        type: to,
        children: children.map(
          (child, i) =>
            child?.convert(vector.children[positions[i]]) ?? repeatedVector(wanted[i].type, null, vector.length),
        ),
      }),
    storedFields(used) {
      if (to.kind !== 'struct') return to.kind === 'array' ? (children[0]?.storedFields(used) ?? null) : null;
      const fields = new Map<number, UsedFields | null>();
      for (const [i, inner] of used)
        if (children[i]) fields.set(positions[i], inner && children[i].storedFields(inner));
      return fields.size > 0 ? fields : null;
    },
  };
}

function leaf(stored: DataType, to: DataType, matching: Matching): Conversion['convert'] {
  const from = sameType(stored, to) ? to : (matching.meaningOf?.(stored, to) ?? stored);
  const isWiderDecimal =
    from.kind === 'decimal' && to.kind === 'decimal' && from.scale === to.scale && from.precision <= to.precision;
  if (sameType(from, to) || isWiderDecimal) return (vector) => vectorOf({ ...vector, type: to });
  const isSmall = from.kind === 'float' || (isIntegral(from) && from.kind !== 'bigint');
  if (isSmall && (to.kind === 'double' || (isIntegral(from) && isIntegral(to) && bitsOf(from) < bitsOf(to))))
    return (vector) => widened(vector, to);
  const cast = caster(from, to, matching.options);
  const checked = (value: Value): Value => {
    const result = cast(value);
    if (result === null) throw unreadable(matching, `a value of type ${typeName(from)} does not fit ${typeName(to)}`);
    return result;
  };
  return (vector) =>
    vectorFromValues(
      to,
      valuesOf(vector).map((value) => (value === null ? null : checked(value))),
    );
}

/** For numbers of up to 32 bits. */
function widened(vector: Vector, type: DataType): Vector {
  const { length, values: narrow } = vector;
  const { array, width } = FIXED_WIDTH[storageOf(type)] as NonNullable<typeof FIXED_WIDTH.int32>;
  const values = new array(length * width);
  if (width === 1) values.set(narrow.subarray(0, length));
  else {
    for (let i = 0; i < length; i++) {
      values[2 * i] = narrow[i];
      values[2 * i + 1] = narrow[i] >> 31;
    }
  }
  return vectorOf({ ...vector, type, values });
}
