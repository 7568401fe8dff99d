import { checkOrderable } from '../../catalyst/coercion/operands.ts';
import type { Analysis } from '../../catalyst/definition.ts';
import { constantOf, type Expression, literal } from '../../catalyst/expression.ts';
import {
  and,
  type EmitContext,
  emitEqual,
  FALSE,
  type LazyCode,
  not,
  or,
  ScalarCode,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { sameType } from '../../columnar/type-traits.ts';
import { arrayOf, BOOLEAN } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { equal, keyOf } from '../../interpreter/ordering.ts';
import { anyNullable } from '../argument-types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { any, array, lazy, many } from '../parameters.ts';
import { withCharPadding } from './char-padding.ts';
import { emitIsAmong } from './constant-sets.ts';

/** Up to this many candidates are all compared, with no jump between them. */
const SHORT_LIST = 8;

/** Rows such as `(a, b)` and `(1, 2)` have no common type, but can be compared if only their names differ. */
function oneType(args: readonly Expression[], { unify }: Analysis): readonly Expression[] {
  const unified = args.every(({ type }) => sameType(type, args[0].type, 'ignored')) ? args : unify(args);
  checkOrderable(unified[0].type);
  return unified;
}

function emitSearch(value: ValueCode, candidates: readonly LazyCode[], { code }: EmitContext): ScalarCode {
  const isShort = candidates.length <= SHORT_LIST && candidates.every((candidate) => candidate.isCheap());
  const isFound = code.let('isFound', 0);
  const sawNull = code.let('sawNull', 0);
  let mayBeNull = false;
  code.block((done) => {
    for (const get of candidates) {
      const candidate = get();
      mayBeNull ||= candidate.isNull !== FALSE;
      if (candidate.isNull !== FALSE) code.set(sawNull, or(sawNull, candidate.isNull));
      code.if(not(candidate.isNull), () => code.set(isFound, or(isFound, emitEqual(code, value, candidate))));
      if (!isShort) code.if(isFound, done);
    }
  });
  return new ScalarCode(BOOLEAN, isFound, {
    isNull: mayBeNull ? code.const('isNull', and(sawNull, not(isFound))) : FALSE,
  });
}

export const isIn = defineFunction({
  name: 'in',
  usage: 'value IN (candidate, ...)',
  summary: 'Whether the value equals a candidate. If it equals none and one is null, the result is null.',
  examples: { '2 IN (1, 2, 3)': 'true', '4 IN (1, NULL)': null },
  takes: [any, many(lazy(any))],
  coerce: (args, analysis) => oneType(withCharPadding(args, analysis), analysis),
  returns: BOOLEAN,
  nullable: anyNullable,
  display: ([value, ...candidates]) => `(${value} IN (${candidates.join(', ')}))`,
  simplify({ args: [value, ...candidates] }, { call }) {
    const values = candidates.map(constantOf);
    if (values.length <= SHORT_LIST || values.includes(undefined)) return undefined;
    const list = literal(arrayOf(value.type, values.includes(null)), values as Value[], `${values.length} values`);
    return call('$in_set', value, list);
  },
  evaluate([value, candidates]) {
    let result: false | null = false;
    for (const get of candidates) {
      const candidate = get();
      if (candidate === null) result = null;
      else if (equal(value, candidate)) return true;
    }
    return result;
  },
  emit: ([value, candidates], context) => emitSearch(value, candidates, context),
});

const listOf = (args: readonly Expression[]): readonly Value[] => constantOf(args[1]) as Value[];

/** IN with a long list of constants, held as one array literal. */
export const isInSet = addOverloads(
  '$in_set',
  overload({
    takes: [any, array],
    returns: BOOLEAN,
    nullable: (args) => args[0].nullable || listOf(args).includes(null),
    prepare({ args }) {
      const keys = new Set(listOf(args).map(keyOf));
      return ([value]) => keys.has(keyOf(value)) || (keys.has(null) ? null : false);
    },
    emit([value], { code, args, nullIf }) {
      const list = listOf(args);
      const isFound = emitIsAmong(
        code,
        value,
        list.filter((candidate) => candidate !== null),
      );
      if (list.includes(null)) nullIf(not(isFound));
      return isFound;
    },
  }),
);
