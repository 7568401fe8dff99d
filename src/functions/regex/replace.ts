import { mismatch, ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import {
  andThen,
  type Code,
  type EmitContext,
  js,
  literalCode,
  type TextCode,
  TextWriter,
} from '../../codegen/toolkit.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import { asJavaString, withoutHalves } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';
import { foldable, int, string, withDefault } from '../parameters.ts';
import { constantPattern } from './constant-pattern.ts';
import { canMatchBytes, emitEachMatch } from './emit-matches.ts';
import { allowedPattern, type JavaPattern } from './java-pattern.ts';
import { isInsidePair } from './pattern-tree.ts';
import { parseReplacement, type Replacement } from './replacement.ts';

/** With more parts, the generated loop would be too long to be optimised. */
const MOST_INLINED_PARTS = 32;

export const regexpReplace = defineFunction({
  name: 'regexp_replace',
  usage: "regexp_replace(text, 'pattern', 'replacement', position?)",
  summary: 'Replaces every match from a position on. In the replacement, `$1` is group 1 and a backslash escapes.',
  examples: { "regexp_replace('a=1', '(.)=(.)', '$2=$1')": '1=a', "regexp_replace('aaa', 'a', 'b', 2)": 'abb' },
  takes: [string, string, string, foldable(withDefault(int, 1))],
  returns: checkPosition,
  evaluate([given, source, replacement, position], { options }) {
    const pattern = allowedPattern(source, options);
    const text = asJavaString(given);
    const skipped = firstCharacters(text, position - 1);
    if (position > 1 && skipped === text) return text;
    return withoutHalves(skipped + replaceAll(text.slice(skipped.length), pattern, asJavaString(replacement)));
  },
  emit([text, source, { constant: replacement }, position], context) {
    const pattern = constantPattern(source, context);
    if (!pattern || typeof replacement !== 'string' || position.constant !== 1) return undefined;
    const parts = parseReplacement(asJavaString(replacement), pattern.tree);
    return parts && parts.length <= MOST_INLINED_PARTS ? emitReplaceAll(context, text, pattern, parts) : undefined;
  },
});

function checkPosition(args: readonly Expression[]): DataType {
  const position = constantOf(args[3]);
  if (typeof position === 'number' && position < 1)
    throw mismatch('VALUE_OUT_OF_RANGE', `regexp_replace counts positions from 1, but got ${position}.`);
  return STRING;
}

function firstCharacters(text: string, count: number): string {
  let end = 0;
  for (let left = count; left > 0 && end < text.length; left--) end += isInsidePair(text, end + 1) ? 2 : 1;
  return text.slice(0, end);
}

function replaceAll(text: string, pattern: JavaPattern, replacement: string): string {
  let parts: Replacement | undefined;
  let result = '';
  let end = 0;
  for (let match = pattern.find(text); match; match = pattern.find(text, match)) {
    // A faulty replacement is an error only once there is a match.
    parts ??= parseReplacement(replacement, pattern.tree);
    if (!parts)
      throw new ScheeliteError(
        'INVALID_REGEXP_REPLACE',
        `In the replacement '${shortened(replacement)}', each $ must name a group of the pattern and each backslash must escape a character. Write \\$ for a dollar sign.`,
      );
    result += text.slice(end, match.index);
    for (const part of parts) {
      const piece = typeof part === 'string' ? part : (match[part] ?? '');
      checkTextSize(result.length + piece.length);
      result += piece;
    }
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

/** Whether the text is too short for the result to reach the limit on size, however it matches. */
function cannotOverflow(text: TextCode, parts: Replacement): Code {
  const groups = parts.filter((part) => typeof part === 'number').length;
  const widest = js`${parts.join('').length + 1} + ${groups} * ${text.byteLength}`;
  return js`(${text.byteLength} + 1) * ${widest} <= ${MAX_TEXT_BYTES}`;
}

function emitReplaceAll(context: EmitContext, text: TextCode, pattern: JavaPattern, parts: Replacement): TextCode {
  const { code } = context;
  const writer = new TextWriter(code, STRING, context.destination);
  const replaceBytes = (): void => {
    const kept = code.let('kept', text.start);
    emitEachMatch(code, pattern, text, (found, match) => {
      writer.append(text.slice(kept, found.start));
      for (const part of parts) {
        if (typeof part === 'string') writer.append(literalCode(code, STRING, part) as TextCode);
        else if (part === 0 || !match) writer.append(found);
        else code.if(js`${match}[${part}] !== undefined`, () => writer.appendPlain(js`${match}[${part}]`));
      }
      code.set(kept, found.end);
    });
    writer.append(text.slice(kept, text.end));
  };
  code.if(andThen(canMatchBytes(pattern, text), cannotOverflow(text, parts)), replaceBytes, () =>
    writer.append(context.evaluate() as TextCode),
  );
  return writer.finish();
}
