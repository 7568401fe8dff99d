import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { checkElementCount } from '../limits.ts';
import { RecentCache } from '../recent-cache.ts';

/** Code points, and these two for `_` and `%`. */
export type LikePattern = readonly number[];
export const ANY_ONE = -1;
export const ANY_RUN = -2;

export function parseLike(pattern: string, escapeCharacter: string): LikePattern {
  const fault = (kind: string, problem: string): ScheeliteError =>
    new ScheeliteError(
      `INVALID_FORMAT.${kind}`,
      `In the LIKE pattern '${shortened(pattern)}', the escape character ${problem}. Double it to match it.`,
    );
  checkElementCount(pattern.length);
  const tokens: number[] = [];
  let isEscaped = false;
  for (const character of asJavaString(pattern)) {
    const codePoint = character.codePointAt(0) as number;
    if (isEscaped) {
      if (!['_', '%', escapeCharacter].includes(character))
        throw fault('ESC_IN_THE_MIDDLE', `is before '${character}', but can escape only %, _ and itself`);
      tokens.push(codePoint);
      isEscaped = false;
    } else if (character === escapeCharacter) isEscaped = true;
    else tokens.push(character === '_' ? ANY_ONE : character === '%' ? ANY_RUN : codePoint);
  }
  if (isEscaped) throw fault('ESC_AT_THE_END', 'is last');
  return tokens;
}

export function likePatterns(escapeCharacter: string): RecentCache<LikePattern> {
  return new RecentCache((pattern) => parseLike(pattern, escapeCharacter));
}

/** After a mismatch only the latest `%` needs to take more, so the time is at most the product of the two lengths. */
export function matchesLike(given: string, pattern: LikePattern): boolean {
  const text = asJavaString(given);
  const after = (position: number): number => position + ((text.codePointAt(position) as number) > 0xffff ? 2 : 1);
  let next = 0;
  let afterRun = -1;
  let runEnd = 0;
  for (let at = 0; at < text.length; ) {
    if (pattern[next] === ANY_RUN) {
      afterRun = ++next;
      runEnd = at;
    } else if (pattern[next] === ANY_ONE || pattern[next] === text.codePointAt(at)) {
      next++;
      at = after(at);
    } else if (afterRun < 0) return false;
    else {
      next = afterRun;
      at = runEnd = after(runEnd);
    }
  }
  while (pattern[next] === ANY_RUN) next++;
  return next === pattern.length;
}
