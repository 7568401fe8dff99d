import type { Reducer } from '../catalyst/definition.ts';
import { locate } from '../catalyst/errors.ts';
import type { Call } from '../catalyst/expression.ts';
import type { Value } from '../columnar/values.ts';
import { contextOf, type Setting } from './evaluators.ts';
import { keyOf, withoutNegativeZeros } from './ordering.ts';

/** An aggregate's reducer for one call, with its errors placed. It takes no notice of DISTINCT. */
export function plainReducerOf(call: Call, setting: Setting): Reducer {
  const reducer = (call.overload.reducer as NonNullable<Call['overload']['reducer']>)(contextOf(call, setting));
  const placed =
    <A, B, R>(step: (a: A, b: B) => R) =>
    (a: A, b?: B): R => {
      try {
        return step(a, b as B);
      } catch (error) {
        throw locate(error, { span: call.span });
      }
    };
  return {
    initial: reducer.initial,
    update: placed(reducer.update),
    merge: placed(reducer.merge),
    finish: placed(reducer.finish),
    sliding: reducer.sliding,
  };
}

export function reducerOf(call: Call, setting: Setting): Reducer {
  const reducer = plainReducerOf(call, setting);
  return call.distinct ? overDistinct(reducer) : reducer;
}

function overDistinct(reducer: Reducer): Reducer<Map<unknown, readonly unknown[]>> {
  return {
    initial: () => new Map(),
    update: (seen, args) => seen.set(keyOf(args as Value), withoutNegativeZeros(args as Value) as unknown[]),
    merge: (earlier, later) => new Map([...earlier, ...later]),
    finish: (seen) =>
      reducer.finish([...seen.values()].reduce((state, args) => reducer.update(state, args), reducer.initial())),
  };
}
