import type { Display } from '../../catalyst/definition.ts';

const LOWER_CASE = ['ceiling', 'ln', 'pow', 'rint', 'sign'];

/** Spark names a column after most mathematical functions in capitals. */
export const inCapitals: Display = (args, name) =>
  `${LOWER_CASE.includes(name) ? name : name.toUpperCase()}(${args.join(', ')})`;
