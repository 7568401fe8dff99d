import type { Overload } from '../../catalyst/definition.ts';

/** The `simplify` of an aggregate that takes no notice of DISTINCT, which spares it the table of values seen. */
export const withoutDistinct: Overload['simplify'] = (call) =>
  call.distinct ? { ...call, distinct: undefined } : undefined;
