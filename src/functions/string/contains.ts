import type { Expression } from '../../catalyst/expression.ts';
import { andThen, type Code, constantBytes, hasBytesAt, js, type TextCode } from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { equalBytes } from '../../text/byte-search.ts';
import { anyNullable } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { binary, oneOf, string } from '../parameters.ts';
import { searchable } from './plain-text.ts';
import { emitIndexOf, LONGEST_INLINED_NEEDLE } from './search.ts';

const byteTest = {
  takes: [oneOf(string, binary), oneOf(string, binary)],
  returns: BOOLEAN,
  nullable: (args: readonly Expression[]) => anyNullable(args) || args.every(({ type }) => type.kind === 'binary'),
} as const;

/** Whether the part fits in the text and stands at this position. */
function standsAt(text: TextCode, position: Code, part: TextCode): Code {
  const known = constantBytes(part);
  return andThen(
    js`${text.byteLength} >= ${part.byteLength}`,
    known && known.length <= LONGEST_INLINED_NEEDLE
      ? hasBytesAt(text, position, known)
      : js`${equalBytes}(${text.slice(position, js`${position} + ${part.byteLength}`)}, ${part})`,
  );
}

const testing =
  (method: 'includes' | 'startsWith' | 'endsWith') =>
  (args: readonly [string | Uint8Array, string | Uint8Array]): boolean => {
    const [text, part] = searchable(...args);
    return text[method](part);
  };

export const contains = defineFunction({
  name: 'contains',
  usage: 'contains(text, part)',
  summary: 'Whether a string or binary has the other anywhere in it.',
  examples: { "contains('scheelite', 'heel')": 'true' },
  ...byteTest,
  evaluate: testing('includes'),
  emit: ([text, part], { code }) => js`${emitIndexOf(code, text, part)} >= 0`,
});

export const startsWith = defineFunction({
  name: 'startswith',
  usage: 'startswith(text, prefix)',
  summary: 'Whether a string or binary begins with the other.',
  examples: { "startswith('scheelite', 'heel')": 'false' },
  ...byteTest,
  evaluate: testing('startsWith'),
  emit: ([text, prefix]) => standsAt(text, text.start, prefix),
});

export const endsWith = defineFunction({
  name: 'endswith',
  usage: 'endswith(text, suffix)',
  summary: 'Whether a string or binary ends with the other.',
  examples: { "endswith('scheelite', 'lite')": 'true' },
  ...byteTest,
  evaluate: testing('endsWith'),
  emit: ([text, suffix], { code }) => standsAt(text, code.const('at', js`${text.end} - ${suffix.byteLength}`), suffix),
});
