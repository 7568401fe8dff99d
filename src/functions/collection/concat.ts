import { mismatch } from '../../catalyst/errors.ts';
import { and, type EmitContext, js, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { resultWriter } from '../array/emit-elements.ts';
import { defineOverloads, overload } from '../define.ts';
import { checkElementCount, MAX_ELEMENTS, MAX_TEXT_BYTES } from '../limits.ts';
import { array, binary, exactly, many, string } from '../parameters.ts';
import { joinBinaries, joinStrings } from '../string/joining.ts';

function emitTexts(
  [texts]: readonly [readonly TextCode[]],
  { code, type, destination, failIf }: EmitContext,
): TextCode {
  const size = code.let('size', 0);
  for (const text of texts) code.add(size, text.byteLength);
  failIf(js`${size} > ${MAX_TEXT_BYTES}`);
  const writer = new TextWriter(code, type, destination);
  for (const text of texts) writer.append(text);
  return writer.finish(and(...texts.map(({ isAscii }) => isAscii)));
}

export const concat = defineOverloads(
  {
    name: 'concat',
    usage: 'concat(value, ...)',
    summary: 'Joins strings, binaries or arrays. `a || b` is the same.',
    examples: { "concat('tung', 'sten')": 'tungsten', 'concat(array(1), array(2, 3))': '[1, 2, 3]' },
  },
  [
    overload({
      takes: [many(string)],
      returns: STRING,
      evaluate: ([texts]) => joinStrings(texts),
      emit: emitTexts,
    }),
    overload({
      when: (types) => types.length > 0 && types.every(({ kind }) => kind === 'binary'),
      takes: [many(binary)],
      returns: BINARY,
      evaluate: ([parts]) => joinBinaries(parts),
      emit: emitTexts,
    }),
    overload({
      when: (types) => types.some(({ kind }) => kind === 'array'),
      takes: [many(exactly(array))],
      coerce(args, { unify }) {
        const other = args.find(({ type }) => type.kind !== 'array');
        if (!other) return unify(args);
        const kind = args.some(({ type }) => type.kind === 'map' || type.kind === 'struct')
          ? 'UNEXPECTED_INPUT_TYPE'
          : 'DATA_DIFF_TYPES';
        throw mismatch(kind, `concat joins an array only to arrays, not to ${typeName(other.type)}. Use array_append.`);
      },
      returns: typeOfFirst,
      evaluate([arrays]) {
        checkElementCount(arrays.reduce((count, { length }) => count + length, 0));
        return arrays.flat(1);
      },
      emit([arrays], context) {
        const writer = resultWriter(context);
        for (const elements of arrays) writer.pushAll(elements);
        context.failIf(js`${writer.length} > ${MAX_ELEMENTS}`);
        return writer.finish();
      },
    }),
  ],
);
