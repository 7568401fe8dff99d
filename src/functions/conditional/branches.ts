// Generates a choice among values.
import {
  areNumbers,
  Bound,
  boundOf,
  type Code,
  type EmitContext,
  FALSE,
  holder,
  isScalarType,
  js,
  type LazyCode,
  not,
  nullOf,
  ScalarCode,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { isTrue } from '../predicate/truth.ts';

/** More arms than this are not all computed. */
const MOST_PICKED = 6;
const DOUBLE_ARMS = new Bound('doubleArms', new Float64Array(MOST_PICKED));
const INT_ARMS = new Bound('intArms', new Int32Array(MOST_PICKED));

export interface Branch {
  /** Emits the test, and gives a flag for it and a way to emit the value. */
  readonly test: () => { holds: Code; value: () => ValueCode };
  readonly parts: readonly LazyCode<unknown>[];
}

export function conditionalBranch(condition: LazyCode<ScalarCode>, value: LazyCode): Branch {
  return {
    parts: [condition, value],
    test: () => ({ holds: isTrue(condition()), value }),
  };
}

/** The value of the first branch that holds, or else `otherwise`, or else null. */
export function emitChoice(
  branches: readonly Branch[],
  otherwise: LazyCode | undefined,
  context: EmitContext,
): ValueCode {
  const { code, type } = context;
  const parts = [...branches.flatMap((branch) => branch.parts), ...(otherwise ? [otherwise] : [])];
  const last = (): ValueCode => otherwise?.() ?? nullOf(type);
  if (isScalarType(type) && branches.length < MOST_PICKED && parts.every((part) => part.isCheap())) {
    const tests = branches.map(({ test }) => test());
    const arms = [...tests.map(({ value }) => value()), last()] as ScalarCode[];
    if (!isWide(type) || areNumbers(...arms) === TRUE)
      return emitPick(
        tests.map(({ holds }) => holds),
        arms,
        context,
      );
  }
  const result = holder(code, type, { isAlwaysSet: true });
  code.block((done) => {
    for (const { test } of branches) {
      const { holds, value } = test();
      code.if(holds, () => {
        result.set(value());
        done();
      });
    }
    result.set(last());
  });
  return result.get();
}

/** All arms are computed and one is picked by index, which leaves the processor no jump to mispredict. */
function emitPick(conditions: readonly Code[], arms: readonly ScalarCode[], { code, type }: EmitContext): ScalarCode {
  const index = code.const(
    'arm',
    conditions.reduceRight(
      (later, holds, i) =>
        i === conditions.length - 1 ? js`${not(holds)} | 0` : js`(1 + ${later}) & ((${holds} | 0) - 1)`,
      js`0`,
    ),
  );
  const slots = isFloating(type) || isWide(type) ? DOUBLE_ARMS : INT_ARMS;
  for (const [i, arm] of arms.entries()) code.stash(js`${slots}[${i}] = ${arm}`);
  const nullBits = arms.flatMap(({ isNull }, i) => (isNull === FALSE ? [] : [js`${isNull} << ${i}`]));
  const isNull =
    nullBits.length === 0
      ? FALSE
      : code.const('isNull', js`${nullBits.reduce((a, b) => js`${a} | ${b}`)} >> ${index} & 1`);
  return new ScalarCode(type, code.const('chosen', js`${slots}[${index}]`), {
    isNull,
    bound: isWide(type) ? Math.max(...arms.map(boundOf)) : undefined,
  });
}
