// Generated code's map builder. It checks the keys where they lie, so most maps are built without a copy.
import {
  type Code,
  type EmitContext,
  FALSE,
  js,
  ListCode,
  ListWriter,
  MapCode,
  ScalarCode,
  SeenKeys,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { keyOf } from '../../interpreter/ordering.ts';
import { mapTypeOf } from '../argument-types.ts';
import type { BuildOptions } from './builder.ts';

/** The map of these keys and values, which are of one length. */
export function emitMap(
  keys: ListCode,
  values: ListCode,
  context: EmitContext,
  { isFromArrays }: BuildOptions = {},
): MapCode {
  const { code, type } = context;
  const map = emitDistinct(keys, values, context);
  if (!isFloating(keys.type.element)) return map;
  // Adding -0 changes nothing, and adding 0 turns -0.0 into 0.0.
  const zero = isFromArrays ? code.const('zero', js`${map.length} === ${keys.length} ? -0 : 0`) : 0;
  const keyAt = (index: Code): ValueCode => {
    const key = map.keys.at(index) as ScalarCode;
    return new ScalarCode(key.type, code.const('key', js`${key} + ${zero}`), { isNull: key.isNull });
  };
  return new MapCode(type, new ListCode(keys.type, map.length, keyAt), map.values);
}

function emitDistinct(keys: ListCode, values: ListCode, context: EmitContext): MapCode {
  const { code, type, options, failIf } = context;
  if (areKnownDistinct(keys)) return new MapCode(type, keys, values);
  const keepsNull = options.nullMapKey === 'KEEP';
  const checked = (key: ValueCode): ValueCode => (keepsNull ? key : key.with({ isNull: FALSE }));
  const forEachKey = (visit: (key: ValueCode, index: Code) => void): void =>
    keys.forEach(code, (key, index) => {
      if (!keepsNull) failIf(key.isNull);
      visit(checked(key), index);
    });

  if (options.mapKeyDedupPolicy === 'EXCEPTION') {
    const seen = new SeenKeys(code, keys.length, (position) => checked(keys.at(position)));
    forEachKey((key, index) => failIf(js`${seen.find(key, index)} >= 0`));
    return new MapCode(type, keys, values);
  }

  const keptKey = (position: Code): ValueCode => checked(keys.at(js`${seen.code}.keyPositions[${position}]`));
  const seen: SeenKeys = new SeenKeys(code, keys.length, keptKey);
  code.do(js`${seen.code}.reservePositions(${keys.length})`);
  const size = code.let('size', 0);
  forEachKey((key, index) => {
    const position = code.let('position', seen.find(key, size));
    code.if(js`${position} < 0`, () => {
      code.do(js`${seen.code}.keyPositions[${size}] = ${index}`);
      code.set(position, size);
      code.add(size);
    });
    code.do(js`${seen.code}.valuePositions[${position}] = ${index}`);
  });
  const lastValue = (position: Code): ValueCode => values.at(js`${seen.code}.valuePositions[${position}]`);
  return new MapCode(type, new ListCode(keys.type, size, keptKey), new ListCode(values.type, size, lastValue));
}

function areKnownDistinct({ constant }: ListCode): boolean {
  const keys = constant as readonly Value[] | undefined;
  return keys !== undefined && !keys.includes(null) && new Set(keys.map(keyOf)).size === keys.length;
}

/** Writers for the keys and values that `emitMap` will get. They write to the output unless entries may be dropped. */
export function entryWriters(context: EmitContext): { keys: ListWriter; values: ListWriter } {
  const { code, options } = context;
  const { key, value } = mapTypeOf(context);
  const destination = options.mapKeyDedupPolicy === 'EXCEPTION' ? context.destination : undefined;
  return { keys: new ListWriter(code, key, destination, 0), values: new ListWriter(code, value, destination, 1) };
}
