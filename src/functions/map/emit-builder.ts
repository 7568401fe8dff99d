// Generated code's map builder. It checks the keys where they lie, so most maps are built without a copy.
import type { SqlOptions } from '../../catalyst/options.ts';
import {
  type Code,
  type EmitContext,
  emitIndexIn,
  FALSE,
  js,
  ListCode,
  ListWriter,
  literalCode,
  MapCode,
  repeatTest,
  ScalarCode,
  SeenKeys,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { keyOf } from '../../interpreter/ordering.ts';
import { mapTypeOf } from '../argument-types.ts';
import type { BuildOptions } from './builder.ts';

/** Up to this many constant keys are searched for one by one, and not hashed in every row. */
const MOST_COMPARED = 8;

/** The map of these keys and values, which are of one length. `parts` are the lists that the keys were joined from. */
export function emitMap(
  keys: ListCode,
  values: ListCode,
  context: EmitContext,
  { isFromArrays, parts = [keys] }: BuildOptions & { readonly parts?: readonly ListCode[] } = {},
): MapCode {
  const { code, type, options } = context;
  const dropsRepeats = options.mapKeyDedupPolicy === 'LAST_WIN' && !areKnownDistinct([keys]);
  if (!dropsRepeats) emitKeyCheck(keys, parts, context);
  const map = dropsRepeats ? emitLastWins(keys, values, context) : new MapCode(type, keys, values);
  if (!isFloating(keys.type.element)) return map;
  // Adding -0 changes nothing, and adding 0 turns -0.0 into 0.0.
  const zero = isFromArrays ? code.const('zero', js`${map.length} === ${keys.length} ? -0 : 0`) : 0;
  const keyAt = (index: Code): ValueCode => {
    const key = map.keys.at(index) as ScalarCode;
    return new ScalarCode(key.type, code.const('key', js`${key} + ${zero}`), { isNull: key.isNull });
  };
  return new MapCode(type, new ListCode(keys.type, map.length, keyAt), map.values);
}

/** The key as it is compared. Unless null may be a key, the row fails on one. */
function admitted(key: ValueCode, { options, failIf }: EmitContext): ValueCode {
  if (options.nullMapKey !== 'KEEP') failIf(key.isNull);
  return asAdmitted(key, options);
}

/** For a key that is read again after `admitted` has seen it. */
const asAdmitted = (key: ValueCode, { nullMapKey }: SqlOptions): ValueCode =>
  nullMapKey === 'KEEP' ? key : key.with({ isNull: FALSE });

/** Fails the row if a key is repeated. A few constant keys are compared with the others, so that those are read where they lie. */
function emitKeyCheck(keys: ListCode, parts: readonly ListCode[], context: EmitContext): void {
  const { code, options, failIf } = context;
  const constantParts = parts.filter((part) => part.constant);
  const constants = constantParts.flatMap((part) => part.constant as Value[]);
  const [varying, ...more] = parts.filter((part) => !part.constant);
  if (!varying && areKnownDistinct(parts)) return;
  const isApart = varying && more.length === 0 && constants.length <= MOST_COMPARED && areKnownDistinct(constantParts);
  const [checked, others] = isApart ? [varying, constants] : [keys, []];
  const isRepeat = repeatTest(code, checked, (key) => asAdmitted(key, options));
  checked.forEach(code, (key, index) => failIf(isRepeat(admitted(key, context), index)));
  for (const other of others)
    failIf(js`${emitIndexIn(code, checked, literalCode(code, keys.type.element, other))} >= 0`);
}

function emitLastWins(keys: ListCode, values: ListCode, context: EmitContext): MapCode {
  const { code, type, options } = context;
  const keptKey = (position: Code): ValueCode =>
    asAdmitted(keys.at(js`${seen.code}.keyPositions[${position}]`), options);
  const seen: SeenKeys = new SeenKeys(code, keys.length, keptKey);
  code.do(js`${seen.code}.reservePositions(${keys.length})`);
  const size = code.let('size', 0);
  keys.forEach(code, (key, index) => {
    const position = code.let('position', seen.find(admitted(key, context), size));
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

function areKnownDistinct(lists: readonly ListCode[]): boolean {
  if (lists.some(({ constant }) => !constant)) return false;
  const keys = lists.flatMap(({ constant }) => constant as Value[]);
  return !keys.includes(null) && new Set(keys.map(keyOf)).size === keys.length;
}

/** Writers for the keys and values that `emitMap` will get. They write to the output unless entries may be dropped. */
export function entryWriters(context: EmitContext): { keys: ListWriter; values: ListWriter } {
  const { code, options } = context;
  const { key, value } = mapTypeOf(context);
  const destination = options.mapKeyDedupPolicy === 'EXCEPTION' ? context.destination : undefined;
  return { keys: new ListWriter(code, key, destination, 0), values: new ListWriter(code, value, destination, 1) };
}
