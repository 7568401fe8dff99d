// Choosing among a function's overloads, and fitting arguments to the chosen one.
import { typeName } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { castsImplicitly } from '../coercion/implicit-casts.ts';
import { type Analysis, type Overload, type Parameter, parameterAt } from '../definition.ts';
import { mismatch, ScheeliteError, shortened } from '../errors.ts';
import { type Expression, literal } from '../expression.ts';
import type { Environment } from './environment.ts';

function arity({ takes }: Overload): { least: number; most: number } {
  const least = takes.reduce((count, { atLeast, optional }) => count + (atLeast ?? (optional ? 0 : 1)), 0);
  return { least, most: takes.at(-1)?.atLeast === undefined ? takes.length : Number.POSITIVE_INFINITY };
}

function castTarget(parameter: Parameter, type: DataType): DataType | undefined {
  return parameter.accepts(type) ? type : parameter.castsTo(type).find((target) => castsImplicitly(type, target));
}

export function wrongArgumentCount(name: string, expected: string, count: number, usage?: string): ScheeliteError {
  const advice = usage ? ` It is written ${usage}.` : '';
  return new ScheeliteError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `${name} takes ${expected}, but got ${count}.${advice}`,
  );
}

export function chooseOverload(
  name: string,
  overloads: readonly Overload[],
  types: readonly DataType[],
  { options, registry }: Environment,
): Overload {
  const fitting = overloads.filter((overload) => {
    const { least, most } = arity(overload);
    return types.length >= least && types.length <= most;
  });
  if (fitting.length === 0) {
    const least = Math.min(...overloads.map((overload) => arity(overload).least));
    const most = Math.max(...overloads.map((overload) => arity(overload).most));
    const range = least === most ? least : Number.isFinite(most) ? `${least} to ${most}` : `at least ${least}`;
    throw wrongArgumentCount(name, `${range} argument${range === 1 ? '' : 's'}`, types.length, registry.usageOf(name));
  }
  if (fitting.length === 1) return fitting[0];
  const general = fitting.filter(({ when }) => !when);
  const firstWhere = (fits: (parameter: Parameter, type: DataType) => unknown): Overload | undefined =>
    general.find((overload) => types.every((type, i) => fits(parameterAt(overload, i), type)));
  return (
    fitting.find(({ when }) => when?.(types, options)) ??
    firstWhere((parameter, type) => parameter.accepts(type)) ??
    firstWhere(castTarget) ??
    general[0] ??
    fitting[0]
  );
}

export function fitArgument(
  argument: Expression,
  parameter: Parameter,
  position: number,
  analysis: Analysis,
): Expression {
  const place = `Argument ${position + 1} of ${analysis.name.replace('$', '')}`;
  const type = castTarget(parameter, argument.type);
  if (!type) {
    const found = `${shortened(argument.sql)} is ${shortened(typeName(argument.type))}`;
    throw mismatch('UNEXPECTED_INPUT_TYPE', `${place} must be ${parameter.expected}, but ${found}.`);
  }
  const fitted = analysis.cast(argument, type);
  if (!parameter.constant) return fitted;
  const value = analysis.fold(fitted);
  if (value === undefined)
    throw mismatch('NON_FOLDABLE_INPUT', `${place} must be a constant, not ${shortened(argument.sql)}.`);
  return literal(type, value, fitted.sql);
}
