import { mismatch, shortened } from '../../catalyst/errors.ts';
import { FALSE, type LazyCode, not, type ScalarCode } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { oddOnes } from '../pairs.ts';
import { any, boolean, lazy, many } from '../parameters.ts';
import { type Branch, conditionalBranch, emitChoice } from './branches.ts';

export const ifFunction = defineFunction({
  name: 'if',
  usage: "if(condition, 'then', 'otherwise')",
  summary: 'The second argument if the condition is true, and otherwise the third. Only that one is evaluated.',
  examples: { "if(1 < 2, 'yes', 'no')": 'yes' },
  takes: [lazy(boolean), lazy(any), lazy(any)],
  // A condition of the wrong type is reported ahead of values that do not fit each other.
  coerce: ([condition, ...values], { unify }) => [
    condition,
    ...(['boolean', 'void'].includes(condition.type.kind) ? unify(values) : values),
  ],
  returns: ([, then]) => then.type,
  nullable: ([, then, otherwise]) => then.nullable || otherwise.nullable,
  display: (args) => `(IF(${args.join(', ')}))`,
  evaluate: ([condition, then, otherwise]) => (condition() ? then() : otherwise()),
  emit: ([condition, then, otherwise], context) => emitChoice([conditionalBranch(condition, then)], otherwise, context),
});

const isCondition = (position: number, count: number): boolean => position % 2 === 0 && position < count - 1;

export const when = defineFunction({
  name: 'when',
  usage: "when(condition, 'value', ...)",
  summary:
    '`CASE WHEN … THEN … ELSE … END`: the value after the first condition that is true, or else the last, or null.',
  examples: { "CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' ELSE 'c' END": 'b' },
  takes: [many(lazy(any), 2)],
  coerce(args, { unify }) {
    const values = unify(args.filter((_, i) => !isCondition(i, args.length)));
    return args.map((arg, i) => {
      if (!isCondition(i, args.length)) return values[i >> 1];
      if (arg.type.kind === 'boolean') return arg;
      throw mismatch(
        'UNEXPECTED_INPUT_TYPE',
        `WHEN needs a boolean, but ${shortened(arg.sql)} is ${typeName(arg.type)}.`,
      );
    });
  },
  returns: ([, first]) => first.type,
  nullable: (args) => args.length % 2 === 0 || args.some(({ nullable }, i) => nullable && !isCondition(i, args.length)),
  display: (args) =>
    `CASE ${args.map((arg, i) => `${i % 2 ? 'THEN' : isCondition(i, args.length) ? 'WHEN' : 'ELSE'} ${arg}`).join(' ')} END`,
  evaluate([args]) {
    for (let i = 0; i + 1 < args.length; i += 2) if (args[i]()) return args[i + 1]();
    return args.length % 2 === 1 ? args[args.length - 1]() : null;
  },
  emit([args], context) {
    const branches = oddOnes(args).map((value, i) => conditionalBranch(args[2 * i] as LazyCode<ScalarCode>, value));
    return emitChoice(branches, args.length % 2 === 1 ? args.at(-1) : undefined, context);
  },
});

export const coalesce = defineFunction({
  name: 'coalesce',
  usage: 'coalesce(value, ...)',
  summary: 'The first value that is not null. Those after it are not evaluated.',
  examples: { 'coalesce(NULL, 2, 3)': '2' },
  takes: [many(lazy(any), 1)],
  coerce: (args, { unify }) => unify(args),
  returns: typeOfFirst,
  nullable: (args) => args.every(({ nullable }) => nullable),
  evaluate([values]) {
    for (const get of values) {
      const value = get();
      if (value !== null) return value;
    }
    return null;
  },
  emit([values], context) {
    const ifPresent = (get: LazyCode): Branch => ({
      parts: [get],
      test() {
        const value = get();
        return { holds: not(value.isNull), value: () => value.with({ isNull: FALSE }) };
      },
    });
    return emitChoice(values.slice(0, -1).map(ifPresent), values.at(-1), context);
  },
});
