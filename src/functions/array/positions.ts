// Positions in an array, which count from 1, or from -1 at its end.
import type { ScalarCode } from '../../codegen/toolkit.ts';
import { INT } from '../../columnar/types.ts';
import { family } from '../parameters.ts';

/** Only a narrower integer is cast to it. */
export const position = family<number, ScalarCode>(
  'int',
  ({ kind }) => kind === 'int',
  ({ kind }) => (kind === 'tinyint' || kind === 'smallint' ? [INT] : []),
);

export const NO_POSITION_ZERO = 'Positions count from 1, or from -1 at the end. There is no position 0.';
