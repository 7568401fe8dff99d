import { comparisonOperands } from '../../catalyst/coercion/operands.ts';
import { traitsOf } from '../../catalyst/expression.ts';
import { emitOrdered } from '../../codegen/toolkit.ts';
import { isNumeric } from '../../columnar/type-traits.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { any, lazy } from '../parameters.ts';
import { charLength } from '../predicate/char-padding.ts';
import { emitConnective } from '../predicate/emit-connective.ts';
import { comparerWith, emitComparedWith } from './compared-operand.ts';

/** A value this small, such as a column or a field of one, may be written twice. */
const LARGEST_REPEATED = 3;

export const between = defineFunction({
  name: 'between',
  usage: 'value BETWEEN low AND high',
  summary: 'The same as `value >= low AND value <= high`, with the value computed once.',
  examples: { '2 BETWEEN 1 AND 2.5': 'true' },
  takes: [any, lazy(any), lazy(any)],
  coerce: ([value, ...bounds], analysis) => [
    value,
    ...bounds.map((bound) => comparisonOperands([value, bound], analysis)[1]),
  ],
  returns: BOOLEAN,
  nullable: ([value, ...bounds], { cast }) =>
    bounds.some((bound) => bound.nullable || cast(value, bound.type).nullable),
  simplify({ args: [value, low, high] }, { call, cast }) {
    const { size, deterministic } = traitsOf(value);
    if (size > LARGEST_REPEATED || !deterministic) return undefined;
    // Spark pads a CHAR column in a comparison, but not here.
    if ([value, low, high].some(charLength)) return undefined;
    return call('and', call('>=', cast(value, low.type), low), call('<=', cast(value, high.type), high));
  },
  prepare(context) {
    const [againstLow, againstHigh] = [comparerWith(1, context), comparerWith(2, context)];
    return ([value, getLow, getHigh]) => {
      const low = againstLow(value, getLow);
      if (low !== null && low < 0) return false;
      const high = againstHigh(value, getHigh);
      if (high !== null && high > 0) return false;
      return low === null || high === null ? null : true;
    };
  },
  emit([value, low, high], context) {
    const { code, args } = context;
    const atLeast = emitComparedWith(1, [value, low], (a, b) => emitOrdered(code, a, '>=', b), context);
    const atMost = () => emitComparedWith(2, [value, high], (a, b) => emitOrdered(code, a, '<=', b), context);
    // A number is only ever widened, which cannot fail.
    const isCheap = () => (isNumeric(value.type) || value.type.kind === args[2].type.kind) && high.isCheap();
    return emitConnective(code, false, atLeast, Object.assign(atMost, { isCheap }));
  },
});
