import { storageOf } from '../../columnar/storage.ts';
import { arrayOf, type DataType } from '../../columnar/types.ts';
import { readInt64, readInt128 } from '../../columnar/words.ts';
import { EXACT_LIMIT } from '../../runtime/exact.ts';
import { type Code, FALSE, js, or, plus } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import {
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
  const { type, dictionary } = slots;
  const storage = storageOf(type);
  if (storage === 'none') return nullOf(type);
  const index = code.const('at', position);
  const isNull = code.const('isNull', slots.isNullAt(index));
  if (dictionary) {
    const entry = readAt(code, dictionary, js`${slots.buffer('values')}[${index}]`);
    return entry.with({ isNull: code.const('isNull', or(isNull, entry.isNull)) });
  }
  if (slots.isNarrow)
    return new ScalarCode(type, code.const('value', js`${slots.buffer('values')}[${index}]`), {
      isNull,
      bound: 2 ** 31,
    });
  if (storage === 'struct') return new StructCode(type, (i) => readAt(code, slots.child(i), index), { isNull });
  if (storage !== 'bytes' && storage !== 'list' && storage !== 'map')
    return new ScalarCode(type, readScalar(code, slots, index), { isNull });

  const offsets = slots.buffer('offsets');
  const start = code.const('start', js`${offsets}[${index}]`);
  const end = code.const('end', js`${offsets}[${plus(index, 1)}]`);
  if (storage === 'bytes') {
    const plain = type.kind === 'string' ? slots.stringAt(index) : undefined;
    return new TextCode(type, code.const('bytes', slots.buffer('bytes')), start, end, {
      isNull,
      plain,
      isAscii: slots.isAscii,
    });
  }
  const length = code.const('length', js`${end} - ${start}`);
  const list = (child: number, facts?: Facts): ListCode => {
    const elements = slots.child(child);
    const shared = isEveryRow ? { frame: slots.code, isNull, elements: elements.code } : undefined;
    return rangeOf(code, elements, start, length).with({ shared, ...facts });
  };
  return storage === 'list' ? list(0, { isNull }).with({}, type) : new MapCode(type, list(0), list(1), { isNull });
}

export function rangeOf(code: FunctionBuilder, vector: Slots, start: Code, length: Code): ListCode {
  return new ListCode(arrayOf(vector.type), length, (index) => readAt(code, vector, plus(start, index)), {
    range: { vector, start },
  });
}

function readScalar(code: FunctionBuilder, slots: Slots, index: Code): Code {
  const values = slots.buffer('values');
  const storage = storageOf(slots.type);
  if (storage === 'int64' || storage === 'int128') return readWide(code, slots.type, values, index);
  const isBit = storage === 'bit' && slots.isVector;
  return code.const('value', isBit ? js`${values}[${index} >> 3] >> (${index} & 7) & 1` : js`${values}[${index}]`);
}

/** Reads only the words that the type's precision can reach. */
function readWide(code: FunctionBuilder, type: DataType, words: Code, index: Code): Code {
  const digits = type.kind === 'decimal' ? type.precision : 18;
  const at = code.const('word', js`${index} << ${type.kind === 'decimal' ? 2 : 1}`);
  if (digits <= 9) return code.const('value', js`${words}[${at}]`);
  const high = code.const('high', js`${words}[${at} + 1]`);
  const narrow = js`${high} * ${2 ** 32} + (${words}[${at}] >>> 0)`;
  if (digits <= 15) return code.const('value', narrow);
  const value = code.let('value', narrow);
  const usesUpperWords =
    digits > 18 ? js`((${words}[${at} + 2] ^ ${high} >> 31) | (${words}[${at} + 3] ^ ${high} >> 31)) !== 0` : FALSE;
  code.rarely(or(js`Math.abs(${value}) >= ${EXACT_LIMIT}`, usesUpperWords), () => {
    code.set(value, js`${digits > 18 ? readInt128 : readInt64}(${words}, ${at})`);
  });
  return value;
}
