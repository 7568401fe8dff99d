import type { Overload } from '../../catalyst/definition.ts';
import {
  and,
  andThen,
  type Code,
  constantBytes,
  type EmitContext,
  type FunctionBuilder,
  js,
  type ScalarCode,
  type TextCode,
  TextWriter,
} from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { defineOverloads, overload } from '../define.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';
import { binary, int, string, withDefault } from '../parameters.ts';
import { lengthCode, unitsOf } from './characters.ts';
import { atLeastZero, hasBytes } from './emitting.ts';
import { countBytes } from './plain-text.ts';
import { emitFill } from './repeat.ts';
import { emitTake, substringOf } from './substring.ts';

type Side = 'left' | 'right';

function padString(text: string, length: number, pad: string, side: Side): string {
  const missing = length - unitsOf(text).length;
  if (missing <= 0 || pad === '') return substringOf(text, 1, length);
  const padLength = unitsOf(pad).length;
  const times = Math.floor(missing / padLength);
  const rest = substringOf(pad, 1, missing % padLength);
  checkTextSize(countBytes(text) + times * countBytes(pad) + countBytes(rest));
  return side === 'left' ? pad.repeat(times) + rest + text : text + pad.repeat(times) + rest;
}

function padBinary(bytes: Uint8Array, length: number, pad: Uint8Array, side: Side): Uint8Array {
  const missing = length - bytes.length;
  if (missing <= 0 || pad.length === 0) return substringOf(bytes, 1, length);
  checkTextSize(length);
  const padStart = side === 'left' ? 0 : bytes.length;
  const result = new Uint8Array(length);
  result.set(bytes, side === 'left' ? missing : 0);
  for (let i = 0; i < missing; i++) result[padStart + i] = pad[i % pad.length];
  return result;
}

/** How many bytes it takes to repeat the pad, which is not empty, for so many characters. */
function emitPadSize(code: FunctionBuilder, pad: TextCode, characters: Code): Code {
  if (constantBytes(pad)?.length === 1) return characters;
  const padLength = code.const('padLength', lengthCode(pad));
  const rest = emitTake(code, pad, js`${characters} % ${padLength}`);
  return js`(${characters} / ${padLength} | 0) * ${pad.byteLength} + ${rest.byteLength}`;
}

function emitPad(
  [text, length, pad]: readonly [TextCode, ScalarCode, TextCode],
  side: Side,
  { code, type, destination, failIf }: EmitContext,
): TextCode {
  const kept = emitTake(code, text, atLeastZero(length));
  const missing = code.const('missing', js`${length} - ${lengthCode(kept)}`);
  const size = code.let('padSize', 0);
  code.if(andThen(js`${missing} > 0`, hasBytes(pad)), () => {
    code.set(size, emitPadSize(code, pad, missing));
    failIf(js`${size} + ${text.byteLength} > ${MAX_TEXT_BYTES}`);
  });
  const writer = new TextWriter(code, type, destination);
  if (side === 'left') emitFill(writer, pad, size);
  writer.append(kept);
  if (side === 'right') emitFill(writer, pad, size);
  return writer.finish(and(text.isAscii, pad.isAscii));
}

const padOverloads = (side: Side): Overload[] => [
  overload({
    takes: [string, int, withDefault(string, ' ')],
    returns: STRING,
    evaluate: (args) => padString(...args, side),
    emit: (args, context) => emitPad(args, side, context),
  }),
  overload({
    when: ([text, , pad = text]) => text.kind === 'binary' && pad.kind === 'binary',
    takes: [binary, int, withDefault(binary, Uint8Array.of(0), "X'00'")],
    returns: BINARY,
    evaluate: (args) => padBinary(...args, side),
    emit: (args, context) => emitPad(args, side, context),
  }),
];

export const lpad = defineOverloads(
  {
    name: 'lpad',
    usage: "lpad(text, length, 'pad'?)",
    summary:
      'Fills a string or binary up to a length on the left, by default with spaces or zeros, or cuts it to that.',
    examples: { "lpad('7', 3, '0')": '007' },
  },
  padOverloads('left'),
);

export const rpad = defineOverloads(
  {
    name: 'rpad',
    usage: "rpad(text, length, 'pad'?)",
    summary:
      'Fills a string or binary up to a length on the right, by default with spaces or zeros, or cuts it to that.',
    examples: { "rpad('ore', 6, '.:')": 'ore.:.' },
  },
  padOverloads('right'),
);
