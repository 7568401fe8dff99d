import type { CallContext } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import type { EmitContext, TextCode, ValueCode } from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineFunction, defineOverloads, overload } from '../define.ts';
import { binary, string } from '../parameters.ts';
import { CHARSETS, type Charset } from './charsets.ts';
import { decodeCases } from './decode-cases.ts';
import { evaluatingWhere } from './emitting.ts';
import { isInvalidCode } from './validity.ts';

function charsetNamed(name: string): Charset {
  const charset = CHARSETS.get(name.toUpperCase());
  if (charset) return charset;
  const reason = `There is no character set '${shortened(name)}'. Use one of ${[...CHARSETS.keys()].join(', ')}.`;
  throw new ScheeliteError('INVALID_PARAMETER_VALUE.CHARSET', reason);
}

const malformed = (charset: string, { name, fail }: CallContext): null =>
  fail('MALFORMED_CHARACTER_CODING', `${name} met a value that ${charset} cannot hold. Use another character set.`);

/** Valid UTF-8 is the same bytes as a string and as a binary. */
function emitUtf8([text, { constant: charset }]: readonly TextCode[], context: EmitContext): ValueCode | undefined {
  if (typeof charset !== 'string' || charset.toUpperCase() !== 'UTF-8') return undefined;
  return evaluatingWhere(isInvalidCode(text), context, () => text.with({}, context.type));
}

export const encode = defineFunction({
  name: 'encode',
  usage: "encode(text, 'charset')",
  summary: 'The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32.',
  examples: { "hex(encode('é', 'UTF-16LE'))": 'E900' },
  takes: [string, string],
  returns: BINARY,
  nullable: true,
  evaluate: ([text, charset], context) =>
    charsetNamed(charset).encode(asJavaString(text)) ?? malformed(charset, context),
  emit: emitUtf8,
});

export const decode = defineOverloads(
  {
    name: 'decode',
    usage: "decode(value, 'charset', ...)",
    summary:
      'The string that a binary holds in a character set. With more arguments, the result after the first search value that equals the value, or else a last default.',
    examples: { "decode(X'E9', 'ISO-8859-1')": 'é', "decode(2, 1, 'one', 2, 'two', 'many')": 'two' },
  },
  [
    overload({
      takes: [binary, string],
      returns: STRING,
      nullable: true,
      evaluate: ([bytes, charset], context) => charsetNamed(charset).decode(bytes) ?? malformed(charset, context),
      emit: emitUtf8,
    }),
    decodeCases,
  ],
);
