// The parameters that datetime functions share, and the zones and rules that a call reads them by.
import type { CallContext, Overload } from '../../catalyst/definition.ts';
import type { ScalarCode, TextCode } from '../../codegen/toolkit.ts';
import { isInterval } from '../../columnar/type-traits.ts';
import { type DataType, TIMESTAMP } from '../../columnar/types.ts';
import { anyNullable } from '../argument-types.ts';
import { family, type Takes } from '../parameters.ts';
import { findZone, type Zone, zoneFor, zoneOf } from './zones.ts';

export const isTimestamp = ({ kind }: DataType): boolean => kind === 'timestamp' || kind === 'timestamp_ntz';

export const anyTimestamp: Takes<bigint, ScalarCode> = family('a timestamp', isTimestamp, () => [TIMESTAMP]);
export const anyInterval: Takes<number | bigint, ScalarCode> = family('an interval', isInterval);

type Call = Pick<CallContext, 'args' | 'options'>;

export const sessionZone = ({ options }: Call): Zone => zoneOf(options.timeZone);

/** The zone in which the timestamp at this position is read. */
export const zoneOfArgument = ({ args, options }: Call, position = 0): Zone => zoneFor(args[position].type, options);

/** A bad zone is left to fail when a row needs it. */
export const constantZone = ({ constant }: TextCode): Zone | undefined =>
  typeof constant === 'string' ? findZone(constant) : undefined;

/** For a try_ function that gives null for bad values, but still fails for a bad pattern or zone. */
export function leniently(context: CallContext): CallContext {
  if (!context.name.startsWith('try_')) return context;
  return { ...context, options: { ...context.options, ansi: false }, reject: () => null };
}

/** For a function that rejects bad values. */
export const nullableUnlessAnsi: Overload['nullable'] = (args, { name, options }) =>
  name.startsWith('try_') || !options.ansi || anyNullable(args);
