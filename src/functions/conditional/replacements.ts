// Functions that put another value in place of null or NaN, or null in place of a value.
import { equalityOperands } from '../../catalyst/coercion/operands.ts';
import { literal } from '../../catalyst/expression.ts';
import { emitEqual, js } from '../../codegen/toolkit.ts';
import { DOUBLE, FLOAT, INT } from '../../columnar/types.ts';
import { anyNullable, typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { any, double, float, lazy, oneOf } from '../parameters.ts';
import { isTrue } from '../predicate/truth.ts';
import { type Branch, emitChoice } from './branches.ts';
import { comparerWith, emitComparedWith } from './compared-operand.ts';

export const nvl = defineFunction({
  name: 'nvl',
  aliases: ['ifnull'],
  usage: 'nvl(value, fallback)',
  summary: 'The value, or the fallback if the value is null.',
  examples: { "nvl(NULL, 'none')": 'none', 'ifnull(1, 2)': '1' },
  takes: [any, any],
  coerce: (args, { unify }) => unify(args),
  rewrite: (args, { callWith }) => callWith('coalesce', args),
});

export const nvl2 = defineFunction({
  name: 'nvl2',
  usage: 'nvl2(value, ifPresent, ifNull)',
  summary: 'The second argument if the first is not null, and otherwise the third.',
  examples: { "nvl2(NULL, 'some', 'none')": 'none' },
  takes: [any, any, any],
  rewrite: ([value, ...choices], { call, unify }) => call('if', call('isnotnull', value), ...unify(choices)),
});

export const zeroIfNull = defineFunction({
  name: 'zeroifnull',
  usage: 'zeroifnull(value)',
  summary: 'The value, or 0 if it is null.',
  examples: { 'zeroifnull(NULL)': '0' },
  takes: [any],
  rewrite: ([value], { callWith, unify }) => callWith('coalesce', unify([value, literal(INT, 0)])),
});

export const nullIfFunction = defineFunction({
  name: 'nullif',
  usage: 'nullif(value, other)',
  summary: 'Null if the two are equal, and otherwise the first.',
  examples: { 'nullif(2, 2.0)': null, 'nullif(2, 3)': '2' },
  takes: [any, lazy(any)],
  coerce: (args, analysis) => [args[0], equalityOperands(args, analysis)[1]],
  returns: typeOfFirst,
  nullable: true,
  prepare(context) {
    const against = comparerWith(1, context);
    return ([value, getOther]) => (against(value, getOther) === 0 ? null : value);
  },
  emit([value, other], context) {
    const isEqual = emitComparedWith(1, [value, other], (a, b) => emitEqual(context.code, a, b), context);
    context.nullIf(isTrue(isEqual));
    return value;
  },
});

export const nullIfZero = defineFunction({
  name: 'nullifzero',
  usage: 'nullifzero(value)',
  summary: 'Null if the value is 0, and otherwise the value.',
  examples: { 'nullifzero(0.0)': null, 'nullifzero(7)': '7' },
  takes: [any],
  rewrite: ([value], { call }) => call('nullif', value, literal(INT, 0)),
});

export const nanvl = defineFunction({
  name: 'nanvl',
  usage: 'nanvl(value, fallback)',
  summary: 'The value, or the fallback if the value is NaN.',
  examples: { "nanvl(double('NaN'), 0)": '0.0' },
  takes: [oneOf(double, float), lazy(oneOf(double, float))],
  coerce(args, { cast }) {
    const [value, fallback] = args.map(({ type }) => type.kind);
    if (value === 'float' && (fallback === 'float' || fallback === 'void')) return [args[0], cast(args[1], FLOAT)];
    return args.map((arg) => (arg.type.kind === 'float' ? cast(arg, DOUBLE) : arg));
  },
  returns: typeOfFirst,
  nullable: anyNullable,
  evaluate: ([value, fallback]) => (Number.isNaN(value) ? fallback() : value),
  emit([value, fallback], context) {
    const ifNumber: Branch = { parts: [], test: () => ({ holds: js`${value} === ${value}`, value: () => value }) };
    return emitChoice([ifNumber], fallback, context);
  },
});
