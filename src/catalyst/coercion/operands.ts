// How the two sides of a binary operator are brought to one type.
import * as traits from '../../columnar/type-traits.ts';
import { BOOLEAN, type DataType, DOUBLE } from '../../columnar/types.ts';
import type { Analysis } from '../definition.ts';
import { mismatch } from '../errors.ts';
import type { Expression } from '../expression.ts';
import { tightestType, widerType } from './common-type.ts';
import { narrowestDecimal, widerDecimal } from './decimals.ts';

export type Operands = readonly [Expression, Expression];

/** Gives the type that `operand` takes beside `other`, if the rule has a say. */
type Rule = (operand: Expression, other: DataType) => DataType | false | undefined;

const isString = (type: DataType): boolean => type.kind === 'string';

const ansiStrings: Rule = ({ type }, other) => isString(type) !== isString(other) && widerType(type, other, true);

const legacyStringsInArithmetic: Rule = ({ type }) => isString(type) && DOUBLE;

const hasFraction = (type: DataType): boolean => type.kind === 'decimal' && type.scale > 0;

const legacyStringsInComparison: Rule = ({ type }, other) => {
  if (hasFraction(type) && isString(other)) return DOUBLE;
  if (!isString(type) || !traits.isAtomic(other) || traits.isInterval(other)) return false;
  return hasFraction(other) ? DOUBLE : other;
};

const besideDecimal: Rule = (operand, other) => {
  if (traits.isIntegral(operand.type)) return other.kind === 'decimal' && narrowestDecimal(operand);
  return operand.type.kind === 'decimal' && traits.isFloating(other) && DOUBLE;
};

const twoDecimals: Rule = ({ type }, other) =>
  type.kind === 'decimal' && other.kind === 'decimal' && widerDecimal(type, other);

const booleanBesideNumber: Rule = ({ type }, other) => type.kind === 'boolean' && traits.isNumeric(other) && other;

function applyRules(operands: readonly Expression[], rules: readonly Rule[], { cast }: Analysis): Operands {
  return rules.reduce<Operands>(
    ([left, right], rule) => [
      cast(left, rule(left, right.type) || left.type),
      cast(right, rule(right, left.type) || right.type),
    ],
    [operands[0], operands[1]],
  );
}

/** Casts both sides to their tightest common type, which must be one that the operator takes. */
export function sameTypeOperands(
  operands: readonly Expression[],
  analysis: Analysis,
  takes: { expected: string; accepts: (type: DataType) => boolean; forNull?: DataType },
): Operands {
  const [left, right] = operands;
  const common = tightestType(left.type, right.type, analysis.options.ansi);
  const type = common?.kind === 'void' ? (takes.forNull ?? common) : common;
  if (type && takes.accepts(type)) return [analysis.cast(left, type), analysis.cast(right, type)];
  const [first, second] = operands.map((operand) => traits.typeName(operand.type));
  if (!traits.sameType(left.type, right.type, 'ignored')) {
    throw mismatch('BINARY_OP_DIFF_TYPES', `${analysis.name} cannot combine ${first} with ${second}. Cast one side.`);
  }
  if (takes.accepts(left.type)) return [left, right];
  const advice = analysis.name === '+' && isString(left.type) ? ' To join text, write || or concat.' : '';
  throw mismatch('BINARY_OP_WRONG_TYPE', `${analysis.name} takes ${takes.expected}, not ${first}.${advice}`);
}

/** Under ANSI, a string beside a boolean becomes one. */
export function logicalOperands(operands: readonly Expression[], analysis: Analysis): Operands {
  const promoted = applyRules(operands, analysis.options.ansi ? [ansiStrings] : [], analysis);
  return sameTypeOperands(promoted, analysis, {
    expected: 'booleans',
    accepts: ({ kind }) => kind === 'boolean',
    forNull: BOOLEAN,
  });
}

/** Resolves strings, and other numbers beside a decimal. */
export function promoteForArithmetic(operands: readonly Expression[], analysis: Analysis): Operands {
  return applyRules(
    operands,
    [analysis.options.ansi ? ansiStrings : legacyStringsInArithmetic, besideDecimal],
    analysis,
  );
}

/** Both sides end in one numeric type, but two decimals each keep their own. */
export function arithmeticOperands(operands: readonly Expression[], analysis: Analysis): Operands {
  const promoted = promoteForArithmetic(operands, analysis);
  if (promoted.every(({ type }) => type.kind === 'decimal')) return promoted;
  return sameTypeOperands(promoted, analysis, { expected: 'numbers', accepts: traits.isNumeric, forNull: DOUBLE });
}

export function comparisonOperands(operands: readonly Expression[], analysis: Analysis): Operands {
  const strings = analysis.options.ansi ? ansiStrings : legacyStringsInComparison;
  const promoted = applyRules(operands, [strings, besideDecimal, twoDecimals], analysis);
  const [left, right] = sameTypeOperands(promoted, analysis, { expected: 'any type', accepts: () => true });
  checkOrderable(left.type);
  return [left, right];
}

export function checkOrderable(type: DataType): void {
  if (traits.isOrderable(type)) return;
  throw mismatch('INVALID_ORDERING_TYPE', 'Maps cannot be compared. Compare array_sort(map_entries(…)) instead.');
}

/** Without ANSI a boolean can equal a number, though neither is less than the other. */
export function equalityOperands(operands: readonly Expression[], analysis: Analysis): Operands {
  return comparisonOperands(
    applyRules(operands, analysis.options.ansi ? [] : [booleanBesideNumber], analysis),
    analysis,
  );
}
