// Checks of what callers pass, for those who have no TypeScript to tell them.
import { ScheeliteError, shortened } from '../catalyst/errors.ts';
import { suggestion } from '../catalyst/suggest.ts';

export const invalidArgument = (reason: string): ScheeliteError => new ScheeliteError('INVALID_ARGUMENT', reason);

/** By tag rather than `instanceof`, so that values from another realm count too. */
export function kindOf(value: unknown): string {
  return typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
}

/** A value in a message: itself if it is simple, and otherwise its kind. */
export function described(value: unknown): string {
  if (typeof value === 'string') return `'${shortened(value)}'`;
  if (typeof value === 'bigint') return shortened(`${value}n`);
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return String(value);
  return `${/^[AEIO]/.test(kindOf(value)) ? 'an' : 'a'} ${kindOf(value)}`;
}

export function checkedCount(method: string, count: unknown): number {
  if (typeof count === 'number' && Number.isInteger(count) && count >= 0) return count;
  throw invalidArgument(`${method} takes a whole number from 0 up, not ${described(count)}.`);
}

export function checkedName(method: string, name: unknown): string {
  if (typeof name === 'string') return name;
  throw invalidArgument(`${method} takes a name as a string, not ${described(name)}.`);
}

/** Refuses what is not an object with only these keys, since a misspelt option would quietly do nothing. */
export function checkOptions(method: string, options: unknown, names: readonly string[]): void {
  if (kindOf(options) !== 'Object')
    throw invalidArgument(`${method} takes an object, { ${names.join(', ')} }, not ${described(options)}.`);
  const unknown = Object.keys(options as object).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw invalidArgument(`${method} has no option ${unknown}.${suggestion(unknown, names, 'options')}`);
}

/** Runs a step of the DSL, where the usual cause of a wrong name is a string that was meant as something else. */
export function withStringsAsNames<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof ScheeliteError) || error.span) throw error;
    if (!/^(UNRESOLVED_COLUMN|INVALID_ATTRIBUTE_NAME)/.test(error.condition)) throw error;
    const advice = 'A string here names a column: use lit() for a value, and expr() for SQL.';
    throw new ScheeliteError(error.condition, `${error.reason} ${advice}`);
  }
}
