// One value of any type that a group keeps in its cells: its first, its least, its best so far.
import {
  areNumbers,
  box,
  type Code,
  choose,
  constant,
  type FunctionBuilder,
  isScalarType,
  js,
  not,
  ScalarCode,
  TextCode,
  unbox,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { copyBytes } from '../../columnar/bytes.ts';
import { isWide } from '../../columnar/storage.ts';
import { isNested } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { EXACT_LIMIT, toBigInt } from '../../runtime/exact.ts';
import { copyOfBytes, decodeText } from '../../runtime/text.ts';
import { TextShelf } from './text-shelf.ts';

interface Keeper<Plain> {
  /** The starting values of its cells. */
  readonly cells: readonly number[];
  write(code: FunctionBuilder, cells: readonly Code[], value: ValueCode): void;
  /** What was written, which must not have been null. */
  read(code: FunctionBuilder, cells: readonly Code[]): ValueCode;
  plain(cells: Float64Array, at: number): Plain;
  /** Frees what all groups hold outside their cells. */
  readonly clear?: () => void;
}

/** Its plain value is undefined until something is written. */
export interface KeptValue extends Keeper<Value | undefined> {
  isEmpty(cells: readonly Code[]): Code;
  /** Of a scalar: the nearest double. */
  roughly(cells: readonly Code[]): Code;
}

const EMPTY = 0;
const NULL = 1;
const PRESENT = 2;

export function keptValue(type: DataType): KeptValue {
  const content = keeperOf(type);
  // The first cell is named after the aggregate in generated code, so it goes to the value.
  const status = content.cells.length;
  return {
    cells: [...content.cells, EMPTY],
    isEmpty: (cells) => js`${cells[status]} === ${EMPTY}`,
    roughly: ([number]) => number,
    write(code, cells, value) {
      code.if(not(value.isNull), () => content.write(code, cells, value));
      code.do(js`${cells[status]} = ${choose(value.isNull, NULL, PRESENT)}`);
    },
    read: content.read,
    clear: content.clear,
    plain: (cells, at) =>
      cells[at + status] === PRESENT ? content.plain(cells, at) : cells[at + status] === NULL ? null : undefined,
  };
}

function keeperOf(type: DataType): Keeper<Value> {
  if (isNested(type)) return boxedKeeper(type);
  if (!isScalarType(type)) return textKeeper(type);
  return isWide(type) ? wideKeeper(type) : numberKeeper(type);
}

function numberKeeper(type: DataType): Keeper<Value> {
  return {
    cells: [0],
    write: (code, [number], value) => code.do(js`${number} = +${value as ScalarCode}`),
    read: (_, [number]) => new ScalarCode(type, number),
    plain: (cells, at) => (type.kind === 'boolean' ? cells[at] === 1 : cells[at]),
  };
}

const NO_PLACE = -1;

/** Puts the value in the group's place in the list, which it is given if it has none. Returns the place. */
function putAside(list: Value[], place: number, value: Value): number {
  if (place === NO_PLACE) return list.push(value) - 1;
  list[place] = value;
  return place;
}

function boxedKeeper(type: DataType): Keeper<Value> {
  const list: Value[] = [];
  const boxed = constant('kept', list);
  return {
    cells: [NO_PLACE],
    clear: () => list.splice(0),
    write: (code, [place], value) => code.do(js`${place} = ${putAside}(${boxed}, ${place}, ${box(code, value)})`),
    read: (code, [place]) => unbox(code, type, code.const('kept', js`${boxed}[${place}]`)),
    plain: (cells, at) => list[cells[at]],
  };
}

/** A value of 2^53 or more is put aside, and its cell holds the nearest double. */
function wideKeeper(type: DataType): Keeper<Value> {
  const list: Value[] = [];
  const large = constant('large', list);
  return {
    cells: [0, NO_PLACE],
    clear: () => list.splice(0),
    write(code, [number, place], given) {
      const value = given as ScalarCode;
      code.do(js`${number} = ${choose(areNumbers(value), value, js`Number(${value})`)}`);
      code.rarely(not(areNumbers(value)), () => code.do(js`${place} = ${putAside}(${large}, ${place}, ${value})`));
    },
    read: (code, [number, place]) =>
      new ScalarCode(
        type,
        code.const('kept', js`Math.abs(${number}) < ${EXACT_LIMIT} ? ${number} : ${large}[${place}]`),
      ),
    plain: (cells, at) => (Math.abs(cells[at]) < EXACT_LIMIT ? toBigInt(cells[at]) : list[cells[at + 1]]),
  };
}

function textKeeper(type: DataType): Keeper<Value> {
  const texts = new TextShelf();
  const shelf = constant('shelf', texts);
  const decode = type.kind === 'string' ? decodeText : copyOfBytes;
  return {
    cells: [0, 0, 0],
    clear: () => texts.clear(),
    write(code, [start, end, room], value) {
      const text = value as TextCode;
      const length = code.const('length', text.byteLength);
      code.rarely(js`${length} >= ${room}`, () => {
        // Copying writes whole words of eight bytes. Doubling keeps the rooms left behind smaller than the one in use.
        code.do(js`${room} = Math.max(2 * ${room}, (${length} | 7) + 1)`);
        code.do(js`${start} = ${shelf}.allocate(${room})`);
      });
      code.do(js`${end} = ${copyBytes}(${text}, ${shelf}.bytes, ${start} | 0)`);
    },
    read: (_, [start, end]) => new TextCode(type, js`${shelf}.bytes`, js`${start} | 0`, js`${end} | 0`),
    plain: (cells, at) => decode(texts.bytes, cells[at], cells[at + 1]),
  };
}
