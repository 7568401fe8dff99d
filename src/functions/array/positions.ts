// Positions in an array, which count from 1, or from -1 at its end.
import { type Code, choose, js, type ListCode, type ScalarCode } from '../../codegen/toolkit.ts';
import { INT } from '../../columnar/types.ts';
import { isAboveZero } from '../math/sign-tests.ts';
import { family } from '../parameters.ts';

/** Only a narrower integer is cast to it. */
export const position = family<number, ScalarCode>(
  'int',
  ({ kind }) => kind === 'int',
  ({ kind }) => (kind === 'tinyint' || kind === 'smallint' ? [INT] : []),
);

export const NO_POSITION_ZERO = 'Positions count from 1, or from -1 at the end. There is no position 0.';

/** The index from 0 that a position other than 0 stands for. It may be outside the array. */
export function indexCode(at: ScalarCode, { length }: ListCode): Code {
  return choose(isAboveZero(at), js`${at} - 1`, js`${length} + ${at}`);
}
