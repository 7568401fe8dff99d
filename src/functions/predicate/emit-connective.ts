import {
  and,
  type Code,
  FALSE,
  type FunctionBuilder,
  type LazyCode,
  not,
  or,
  ScalarCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { hasTruthValue } from './truth.ts';

/** AND or OR. `decisive` is the value that settles the result whatever the other side is. */
export function emitConnective(
  code: FunctionBuilder,
  decisive: boolean,
  left: ScalarCode,
  getRight: LazyCode<ScalarCode>,
): ScalarCode {
  const decides = (side: ScalarCode): Code => hasTruthValue(side, decisive);
  let right = new ScalarCode(BOOLEAN, FALSE);
  // Where the right side is skipped, its variables hold 0, which the left side outweighs.
  code.if(getRight.isCheap() ? TRUE : not(decides(left)), () => {
    right = getRight();
  });
  const isDecided = code.const('isDecided', or(decides(left), decides(right)));
  const isNull = code.const('isNull', and(or(left.isNull, right.isNull), not(isDecided)));
  return new ScalarCode(BOOLEAN, decisive ? isDecided : not(isDecided), { isNull });
}
