import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { emitOrdered, isScalarType, js, ScalarCode } from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';
import { isOrderable } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { type Exact, toBigInt } from '../../runtime/exact.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineAggregate } from '../define.ts';
import { any } from '../parameters.ts';

function extreme(name: string, word: string, beats: '<' | '>', example: string): FunctionDefinition {
  const better = (best: Value, value: Value): Value =>
    best === null || (value !== null && compare(value, best) * (beats === '<' ? -1 : 1) > 0) ? value : best;
  return defineAggregate({
    name,
    usage: `${name}(value)`,
    summary: `The ${word} value that is not null.`,
    examples: { [`SELECT ${name}(x) FROM VALUES (2), (NULL), (7) AS t(x)`]: example },
    takes: [any],
    returns(args) {
      if (!isOrderable(args[0].type))
        throw mismatch('INVALID_ORDERING_TYPE', `Maps have no order, so there is no ${word}.`);
      return typeOfFirst(args);
    },
    reducer: () => ({
      initial: (): Value => null,
      update: (best, [value]) => better(best, value),
      merge: better,
      finish: (best) => best,
    }),
    emit({ type }) {
      if (!isScalarType(type)) return undefined;
      if (isWide(type)) {
        return {
          cells: [],
          hasObject: true,
          update: ([value], { code, object }) =>
            code.if(
              js`${object} === undefined || ${emitOrdered(code, value, beats, new ScalarCode(type, object))}`,
              () => code.do(js`${object} = ${value as ScalarCode}`),
            ),
          state: (_, __, best) => (best === undefined ? null : toBigInt(best as Exact)),
        };
      }
      return {
        cells: [0, 0],
        update: ([value], { code, cells: [best, hasValue] }) =>
          code.if(js`${hasValue} === 0 || ${emitOrdered(code, value, beats, new ScalarCode(type, best))}`, () => {
            code.do(js`${best} = +${value as ScalarCode}`);
            code.do(js`${hasValue} = 1`);
          }),
        state: (cells, at) => (cells[at + 1] === 0 ? null : type.kind === 'boolean' ? cells[at] === 1 : cells[at]),
      };
    },
  });
}

export const min = extreme('min', 'least', '<', '2');
export const max = extreme('max', 'greatest', '>', '7');
