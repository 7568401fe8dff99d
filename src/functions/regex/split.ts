import {
  andThen,
  type Code,
  constant,
  type EmitContext,
  type FunctionBuilder,
  js,
  ListCode,
  ListWriter,
  plus,
  type TextCode,
} from '../../codegen/toolkit.ts';
import { arrayOf, STRING } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { int, string, withDefault } from '../parameters.ts';
import { constantPattern } from './constant-pattern.ts';
import { canMatchBytes, emitEachMatch } from './emit-matches.ts';
import type { JavaPattern } from './java-pattern.ts';
import { splitByPattern } from './splitting.ts';
import { TextCutter } from './text-cutter.ts';
import { emitWellFormed } from './well-formed.ts';

const PARTS = arrayOf(STRING, false);

export const split = defineFunction({
  name: 'split',
  usage: "split(text, 'pattern', limit?)",
  summary: 'The parts between the matches of a regular expression. With a positive limit, the last part has the rest.',
  examples: { "split('a1b22c', '[0-9]+')": '[a, b, c]', "split('a,b,c', ',', 2)[1]": 'b,c' },
  takes: [string, string, withDefault(int, -1)],
  returns: PARTS,
  evaluate: ([text, pattern, limit], { options }) => splitByPattern(text, pattern, limit, options),
  emit([text, delimiter, limit], context) {
    const pattern = constantPattern(delimiter, context);
    if (!pattern || delimiter.constant === '') return undefined;
    const parts = pattern.plainText
      ? emitSlices(context.code, emitWellFormed(context.code, text), encodeUtf8(pattern.plainText), limit.code)
      : emitParts(context, text, pattern, limit.code);
    context.failIf(js`${parts.length} > ${MAX_ELEMENTS}`);
    return parts;
  },
});

function emitSlices(code: FunctionBuilder, text: TextCode, delimiter: Uint8Array, limit: Code): ListCode {
  const cutter = constant('cutter', new TextCutter(delimiter));
  const count = code.result('count', js`${cutter}.cut(${text}, ${limit})`);
  const cuts = code.const('cuts', js`${cutter}.cuts`);
  return new ListCode(PARTS, count, (i) =>
    text.slice(
      code.const('start', js`${cuts}[${i}] + ${delimiter.length}`),
      code.const('end', js`${cuts}[${plus(i, 1)}]`),
    ),
  );
}

function emitParts(context: EmitContext, text: TextCode, pattern: JavaPattern, limit: Code): ListCode {
  const { code } = context;
  const parts = new ListWriter(code, STRING, context.destination);
  const splitBytes = (): void => {
    const start = code.let('start', text.start);
    emitEachMatch(code, pattern, text, (found) =>
      code.if(andThen(js`${found.end} > ${text.start}`, js`${parts.length} + 1 !== ${limit}`), () => {
        parts.push(text.slice(start, found.start));
        code.set(start, found.end);
      }),
    );
    parts.push(text.slice(start, text.end));
  };
  code.if(canMatchBytes(pattern, text), splitBytes, () => parts.pushAll(context.evaluate() as ListCode));
  return parts.finish();
}
