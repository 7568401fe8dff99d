// Generates casts between strings and booleans or numbers.

import {
  and,
  andThen,
  areNumbers,
  type Code,
  choose,
  constant,
  type EmitContext,
  type Hole,
  hasBytesAt,
  js,
  not,
  type ScalarCode,
  type TextCode,
  type TextWriter,
  TRUE,
} from '../../codegen/toolkit.ts';
import { bitsOf } from '../../columnar/type-traits.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { POWERS_OF_TEN } from '../../text/numbers/exact-doubles.ts';
import { certainFloat } from '../../text/numbers/nearest-float.ts';
import { scanDecimal, scanDouble, scanInteger } from '../../text/numbers/scan-numbers.ts';
import {
  LARGEST_WRITTEN_SCALE,
  NUMBER_BYTES,
  writeAscii,
  writeDecimal,
  writeInteger,
} from '../../text/numbers/write-digits.ts';
import { writeDouble, writeFloat } from '../../text/numbers/write-floats.ts';
import { scaleOf } from '../math/decimals.ts';
import { isNotANumber, reaches, withSlowPath } from './slow-path.ts';

export function emitParsed(text: TextCode, context: EmitContext): ScalarCode | undefined {
  const { code, type } = context;
  switch (type.kind) {
    case 'boolean': {
      const is = (word: string): Code =>
        and(js`${text.byteLength} === ${word.length}`, hasBytesAt(text, text.start, encodeUtf8(word)));
      return withSlowPath(is('true'), (isTrue) => and(not(isTrue), not(is('false'))), context);
    }
    case 'double':
      return withSlowPath(js`${scanDouble}(${text})`, isNotANumber, context);
    case 'float':
      return withSlowPath(js`${certainFloat}(${scanDouble}(${text}))`, isNotANumber, context);
    case 'decimal': {
      if (type.scale >= POWERS_OF_TEN.length) return undefined;
      const limit = POWERS_OF_TEN[Math.min(type.precision, 16)];
      return withSlowPath(js`${scanDecimal}(${text}, ${type.scale})`, reaches(limit), context);
    }
    default: {
      const scanned = code.const('scanned', js`${scanInteger}(${text})`);
      const fast = type.kind === 'bigint' ? scanned : js`${scanned} | 0`;
      return withSlowPath(fast, () => reaches(2 ** (bitsOf(type) - 1))(scanned), context);
    }
  }
}

/** Appends a boolean or a number. `context.evaluate` gives its text. */
export function emitPrinted(value: ScalarCode, writer: TextWriter, context: EmitContext): void {
  const write = (print: Hole, ...args: Hole[]): void =>
    writer.write(NUMBER_BYTES, (view, at) => js`${print}(${view}, ${at}, ${args})`);
  const { kind } = value.type;
  if (kind === 'boolean')
    write(writeAscii, choose(value.code, constant('trueText', 'true'), constant('falseText', 'false')));
  else if (kind === 'double' || kind === 'float') write(kind === 'double' ? writeDouble : writeFloat, value);
  else if (kind !== 'decimal') write(writeInteger, value);
  else {
    const scale = scaleOf(value.type);
    const appendSlowly = (): void => writer.append(context.evaluate() as TextCode);
    const writeFast = (): void => (scale === 0 ? write(writeInteger, value) : write(writeDecimal, value, scale));
    // Without ANSI a tiny decimal has an exponent.
    const isPlain = context.options.ansi || scale <= 6 ? TRUE : js`Math.abs(${value}) >= ${10 ** (scale - 6)}`;
    if (scale > LARGEST_WRITTEN_SCALE) appendSlowly();
    else context.code.if(andThen(areNumbers(value), isPlain), writeFast, appendSlowly);
  }
}
