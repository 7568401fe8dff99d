import { isWide } from '../../columnar/storage.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { HIGH_WORD_FACTOR, hashBigInt, hashBytes, hashDouble, mix } from '../../runtime/hashing.ts';
import { type Code, choose, FALSE, js, not } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { areNumbers, storedWords } from './exact.ts';
import { ListCode, MapCode, ScalarCode, TextCode, type ValueCode } from './value-code.ts';

/** An int32 that is the same for equal values. Its bits are not well spread: multiply before taking some. */
export function emitHash(code: FunctionBuilder, value: ValueCode): Code {
  if (code.unlessRuledOut(value.isNull) === FALSE) return code.const('hash', hashContent(code, value));
  const hash = code.let('hash', -7);
  code.if(not(value.isNull), () => code.set(hash, hashContent(code, value)));
  return hash;
}

export function emitCombinedHash(code: FunctionBuilder, values: readonly ValueCode[]): Code {
  const hash = code.let('combinedHash', 17);
  for (const value of values) code.set(hash, js`${mix}(${hash}, ${emitHash(code, value)})`);
  return hash;
}

function hashContent(code: FunctionBuilder, value: ValueCode): Code {
  if (value instanceof ScalarCode) {
    if (isFloating(value.type)) return js`${hashDouble}(${value})`;
    if (!isWide(value.type)) return js`${value} | 0`;
    const [low, high] = storedWords(value) ?? [value.code, js`Math.floor(${value} / ${2 ** 32})`];
    const ofWords = js`${low} ^ Math.imul(${high}, ${HIGH_WORD_FACTOR})`;
    return value.facts.stored ? ofWords : choose(areNumbers(value), ofWords, js`${hashBigInt}(${value})`);
  }
  if (value instanceof TextCode) return js`${hashBytes}(${value})`;
  if (value instanceof MapCode) return emitCombinedHash(code, [value.keys, value.values]);
  if (!(value instanceof ListCode))
    return emitCombinedHash(
      code,
      value.type.fields.map((_, i) => value.field(i)),
    );
  const hash = code.let('hash', value.length);
  value.forEach(code, (element) => code.set(hash, js`${mix}(${hash}, ${emitHash(code, element)})`));
  return hash;
}
