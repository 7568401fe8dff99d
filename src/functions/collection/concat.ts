import { mismatch } from '../../catalyst/errors.ts';
import { type Call, callOf, isCallOf } from '../../catalyst/expression.ts';
import { and, type EmitContext, js, plus, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { BINARY, STRING } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { resultWriter } from '../array/emit-elements.ts';
import { defineOverloads, overload } from '../define.ts';
import { checkElementCount, MAX_ELEMENTS, MAX_TEXT_BYTES } from '../limits.ts';
import { array, binary, exactly, many, string } from '../parameters.ts';
import { joinBinaries, joinStrings } from '../string/joining.ts';

const MOST_JOINED = 32;

/** `a || b || c` is one call, which copies each part once. */
function flattened(call: Call): Call | undefined {
  const args = call.args.flatMap((arg) => (isCallOf(arg, 'concat') && arg.overload === call.overload ? arg.args : arg));
  return args.length > call.args.length && args.length <= MOST_JOINED ? callOf({ ...call, args }) : undefined;
}

function emitTexts(
  [texts]: readonly [readonly TextCode[]],
  { code, type, destination, failIf }: EmitContext,
): TextCode {
  // One expression of thousands of terms would overflow V8's stack.
  const sizes = texts.map(({ byteLength }) => byteLength);
  const size = code.let('size', sizes.splice(0, MOST_JOINED).reduce(plus, js`0`));
  for (const more of sizes) code.add(size, more);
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
      simplify: flattened,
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
