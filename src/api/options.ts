import { ScheeliteError } from '../catalyst/errors.ts';
import { DEFAULT_SQL_OPTIONS, type SqlOptions } from '../catalyst/options.ts';
import { suggestion } from '../catalyst/suggest.ts';
import { DEFAULT_SPLITTING } from '../codegen/stages.ts';
import type { Engine, EngineOptions } from '../engine/engine-options.ts';
import { zoneOf } from '../functions/datetime/zones.ts';
import { described, kindOf } from './arguments.ts';

export interface SessionOptions extends Partial<SqlOptions> {
  /**
   * 'auto' compiles, and interprets where it cannot. 'compiled' never falls back. 'verify' runs both and throws at the
   * first difference.
   */
  readonly engine?: Engine;
  /** More than one needs Node.js. */
  readonly threads?: number;
  /** How generated code is cut into short functions. `false` leaves it whole, which is slower for wide queries. */
  readonly splitting?: boolean | { readonly outputsPerLoop?: number; readonly functionSize?: number };
}

/** Repeated keys keep their last value, null entries are left out, and null is a key like any other. */
export const lenientMaps = Object.freeze({
  mapKeyDedupPolicy: 'LAST_WIN',
  nullMapEntry: 'SKIP',
  nullMapKey: 'KEEP',
} as const satisfies SessionOptions);

export const OPTION_CHOICES = {
  engine: ['auto', 'compiled', 'interpreted', 'verify'],
  ansi: [true, false],
  mapKeyDedupPolicy: ['EXCEPTION', 'LAST_WIN'],
  nullMapEntry: ['NULL', 'SKIP'],
  nullMapKey: ['EXCEPTION', 'KEEP'],
  missingMapKey: ['NULL', 'EXCEPTION'],
  regularExpressions: ['any', 'plain'],
} as const;

const DEFAULTS: EngineOptions = { ...DEFAULT_SQL_OPTIONS, engine: 'auto', threads: 1, splitting: DEFAULT_SPLITTING };
const NO_SPLITTING = { outputsPerLoop: Number.POSITIVE_INFINITY, functionSize: Number.POSITIVE_INFINITY };

const invalid = (reason: string): ScheeliteError => new ScheeliteError('INVALID_CONF_VALUE', reason);

export function resolveOptions(given: SessionOptions = {}): EngineOptions {
  if (kindOf(given) !== 'Object')
    throw invalid(`Options are an object, such as { ansi: false }, not ${described(given)}.`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(DEFAULTS, name))
      throw invalid(`There is no option ${name}.${suggestion(name, Object.keys(DEFAULTS), 'options')}`);
    const choices: readonly unknown[] | undefined = OPTION_CHOICES[name as keyof typeof OPTION_CHOICES];
    if (choices && !choices.includes(value)) {
      throw invalid(`${name} is ${choices.map(described).join(' or ')}, not ${described(value)}.`);
    }
  }
  const options: EngineOptions = { ...DEFAULTS, ...Object.fromEntries(entries), splitting: splittingOf(given) };
  if (!Number.isInteger(options.threads) || options.threads < 1)
    throw invalid(`threads is a whole number from 1 up, not ${described(options.threads)}.`);
  if (typeof options.timeZone !== 'string')
    throw invalid("timeZone is a name such as 'Europe/Berlin', or an offset such as '+05:30'.");
  zoneOf(options.timeZone);
  return Object.freeze(options);
}

function splittingOf({ splitting = true }: SessionOptions): EngineOptions['splitting'] {
  if (typeof splitting === 'boolean') return splitting ? DEFAULT_SPLITTING : NO_SPLITTING;
  const isLimit = ([name, value]: [string, number]): boolean => Object.hasOwn(DEFAULT_SPLITTING, name) && value >= 1;
  if (kindOf(splitting) === 'Object' && Object.entries(splitting).every(isLimit))
    return { ...DEFAULT_SPLITTING, ...splitting };
  throw invalid('splitting is true, false, or { outputsPerLoop, functionSize } with numbers from 1 up.');
}
