import { ScheeliteError, shortened } from '../../catalyst/errors.ts';

const JAVA_SPACE = ' \\t\\n\\x0b\\f\\r';

/** A global RegExp that means what the pattern means in Java. */
export function compilePattern(pattern: string): RegExp {
  let isInClass = false;
  const source = pattern.replace(/\\[\s\S]|[[\]]/gu, (token) => {
    if (token.length === 1) isInClass = token === '[';
    if (token === '\\s') return isInClass ? JAVA_SPACE : `[${JAVA_SPACE}]`;
    return /^\\\W/.test(token) ? `\\u{${token.codePointAt(1)?.toString(16)}}` : token;
  });
  try {
    return new RegExp(source, 'gu');
  } catch {
    throw new ScheeliteError('INVALID_PARAMETER_VALUE.PATTERN', `'${shortened(pattern)}' is not a regular expression.`);
  }
}
