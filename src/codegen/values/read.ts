import { storageOf } from '../../columnar/storage.ts';
import { arrayOf } from '../../columnar/types.ts';
import { readInt64, readInt128 } from '../../columnar/words.ts';
import { EXACT_LIMIT } from '../../runtime/exact.ts';
import { type Code, FALSE, js, or, plus } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { withLimbs } from './limbs.ts';
import {
  type Entry,
  type Facts,
  ListCode,
  MapCode,
  nullOf,
  ScalarCode,
  type Slots,
  StructCode,
  TextCode,
  type ValueCode,
} from './value-code.ts';

/** The value in a slot. `isEveryRow` says that the loop visits all slots in order, so buffers can be handed on. */
export function readAt(code: FunctionBuilder, slots: Slots, position: Code, isEveryRow = false): ValueCode {
  const { type, name, dictionary } = slots;
  const storage = storageOf(type);
  if (storage === 'none') return nullOf(type);
  const index = code.const('at', position);
  const isNull = code.const(`${name}IsNull`, slots.isNullAt(index));
  const entry = (): Entry | undefined => slots.entryAt(index);
  if (dictionary) {
    const value = readAt(code, dictionary, js`${slots.buffer('values')}[${index}]`);
    return value.with({ isNull: code.const(`${name}IsNull`, or(isNull, value.isNull)), entry });
  }
  if (slots.layout?.isNarrow)
    return new ScalarCode(type, code.const(`${name}Value`, js`${slots.buffer('values')}[${index}]`), {
      isNull,
      bound: 2 ** 31,
    });
  if (storage === 'struct') return new StructCode(type, (i) => readAt(code, slots.child(i), index), { isNull });
  if (storage === 'int64' || storage === 'int128') return readWide(code, slots, index).with({ isNull });
  if (storage !== 'bytes' && storage !== 'list' && storage !== 'map')
    return new ScalarCode(type, code.const(`${name}Value`, readScalar(slots, index)), { isNull });

  const offsets = slots.buffer('offsets');
  const start = code.const(`${name}Start`, js`${offsets}[${index}]`);
  const end = code.const(`${name}End`, js`${offsets}[${plus(index, 1)}]`);
  if (storage === 'bytes') {
    const plain = type.kind === 'string' ? slots.stringAt(index) : undefined;
    return new TextCode(type, code.const(`${name}Bytes`, slots.buffer('bytes')), start, end, {
      isNull,
      plain,
      entry,
      isAscii: slots.isAscii,
    });
  }
  const length = code.const(`${name}Length`, js`${end} - ${start}`);
  const list = (child: number, facts?: Facts): ListCode => {
    const elements = slots.child(child);
    const shared = isEveryRow ? { frame: slots.code, isNull, elements: elements.code } : undefined;
    return rangeOf(code, elements, start, length).with({ shared, ...facts });
  };
  return storage === 'list' ? list(0, { isNull }).with({}, type) : new MapCode(type, list(0), list(1), { isNull });
}

export function rangeOf(code: FunctionBuilder, vector: Slots, start: Code, length: Code): ListCode {
  return new ListCode(arrayOf(vector.type), length, (index) => readAt(code, vector, code.sum('at', start, index)), {
    range: { vector, start },
  });
}

function readScalar(slots: Slots, index: Code): Code {
  const values = slots.buffer('values');
  const isBit = storageOf(slots.type) === 'bit' && slots.isVector;
  return isBit ? js`${values}[${index} >> 3] >> (${index} & 7) & 1` : js`${values}[${index}]`;
}

/** Reads only the words that the type's precision can reach. */
function readWide(code: FunctionBuilder, slots: Slots, index: Code): ScalarCode {
  const { type, name } = slots;
  const [digits, width] = type.kind === 'decimal' ? [type.precision, 4] : [18, 2];
  const words = slots.buffer('values');
  const at = code.const(`${name}Word`, js`${index} << ${Math.log2(width)}`);
  const scalar = (value: Code): ScalarCode =>
    new ScalarCode(type, value, { stored: slots.isVector ? { words, at, width } : undefined });
  if (digits <= 9) return scalar(code.const(`${name}Value`, js`${words}[${at}]`));
  const high = code.const(`${name}High`, js`${words}[${at} + 1]`);
  const narrow = js`${high} * ${2 ** 32} + (${words}[${at}] >>> 0)`;
  if (digits <= 15) return scalar(code.const(`${name}Value`, narrow));
  const value = code.let(`${name}Value`, narrow);
  const usesUpperWords =
    digits > 18 ? js`((${words}[${at} + 2] ^ ${high} >> 31) | (${words}[${at} + 3] ^ ${high} >> 31)) !== 0` : FALSE;
  code.rarely(or(js`Math.abs(${value}) >= ${EXACT_LIMIT}`, usesUpperWords), () => {
    code.set(value, js`${digits > 18 ? readInt128 : readInt64}(${words}, ${at})`);
  });
  if (type.kind !== 'decimal') return scalar(code.settle(value));
  // The highest word that the precision reaches has the sign.
  const signed = digits > 28 ? 3 : 2;
  const limb = (i: number): Code => (i > signed ? js`0` : js`${words}[${plus(at, i)}]`);
  const limbs = { parts: [0, 1, 2, 3].map((i) => (i < signed ? js`${limb(i)} >>> 0` : limb(i))), bound: 2 ** 32 };
  return withLimbs(code, scalar(code.settle(value)), limbs, Boolean(slots.layout?.isLarge));
}
