import type { EmitContext, TextCode } from '../../codegen/toolkit.ts';
import { and, ListWriter, TextWriter } from '../../codegen/toolkit.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { arrayTypeOf, typeOfFirst } from '../argument-types.ts';
import { defineOverloads, overload } from '../define.ts';
import { array, binary, exactly, many, string } from '../parameters.ts';

function emitTexts([texts]: readonly [readonly TextCode[]], { code, type, destination }: EmitContext): TextCode {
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
    overload({ takes: [many(string)], returns: STRING, evaluate: ([texts]) => texts.join(''), emit: emitTexts }),
    overload({
      when: (types) => types.length > 0 && types.every(({ kind }) => kind === 'binary'),
      takes: [many(binary)],
      returns: BINARY,
      evaluate: ([parts]) => Uint8Array.from(parts.flatMap((part) => [...part])),
      emit: emitTexts,
    }),
    overload({
      when: (types) => types.length > 0 && types.every(({ kind }) => kind === 'array'),
      takes: [many(exactly(array))],
      coerce: (args, { unify }) => unify(args),
      returns: typeOfFirst,
      evaluate: ([arrays]) => arrays.flat(1),
      emit([arrays], context) {
        const writer = new ListWriter(context.code, arrayTypeOf(context).element, context.destination);
        for (const elements of arrays) writer.pushAll(elements);
        return writer.finish();
      },
    }),
  ],
);
