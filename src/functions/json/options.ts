// The options of from_json and to_json, under Spark's names.
import type { Analysis } from '../../catalyst/definition.ts';
import { notSupported, ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import type { MapValue } from '../../columnar/values.ts';
import type { Leniency } from '../../text/json/reader.ts';
import { type Zone, zoneOf } from '../datetime/zones.ts';

export interface JsonOptions {
  /** In upper case. */
  readonly mode: string;
  readonly allows: Leniency;
  readonly corruptRecordField: string;
  readonly zone: Zone;
  readonly formats: Readonly<Record<'date' | 'timestamp' | 'timestamp_ntz', string | undefined>>;
  /** Whether text that is not in its format is read as a cast would. */
  readonly fallsBackToCast: boolean | undefined;
  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
  readonly sortKeys: boolean;
  readonly asciiOnly: boolean;
  /** Whether a map's keys are written as values are. Spark prints what it stores, such as a date's day number. */
  readonly formatsKeys?: boolean;
}

/** Names match in any case. As in Spark, those that mean nothing here are ignored. */
export function jsonOptions(
  timeZone: string,
  entries: readonly (readonly [string, string | null])[] = [],
): JsonOptions {
  const given = new Map(entries.map(([name, value]) => [name?.toLowerCase(), value]));
  const text = (name: string): string | undefined => given.get(name.toLowerCase()) ?? undefined;
  const flag = (name: string): boolean | undefined => {
    const value = text(name)?.toLowerCase();
    if (value === undefined || value === 'true' || value === 'false') return value ? value === 'true' : undefined;
    throw new ScheeliteError(
      'INVALID_OPTION',
      `The option ${name} must be 'true' or 'false', not '${shortened(value)}'.`,
    );
  };
  if (!/^en(-US)?$/i.test(text('locale') ?? 'en')) throw notSupported("A JSON locale other than 'en-US' is");
  if (text('singleVariantColumn') !== undefined) throw notSupported('The option singleVariantColumn is');
  return {
    mode: text('mode')?.toUpperCase() ?? 'PERMISSIVE',
    allows: {
      singleQuotes: flag('allowSingleQuotes') ?? true,
      comments: flag('allowComments'),
      unquotedKeys: flag('allowUnquotedFieldNames'),
      leadingZeros: flag('allowNumericLeadingZeros'),
      nonNumericNumbers: flag('allowNonNumericNumbers') ?? true,
      anyEscape: flag('allowBackslashEscapingAnyCharacter'),
      controlCharacters: flag('allowUnquotedControlChars'),
      trailingText: true,
    },
    corruptRecordField: text('columnNameOfCorruptRecord') ?? '_corrupt_record',
    zone: zoneOf(text('timeZone') ?? timeZone),
    formats: {
      date: text('dateFormat'),
      timestamp: text('timestampFormat'),
      timestamp_ntz: text('timestampNTZFormat'),
    },
    fallsBackToCast: flag('enableDateTimeParsingFallback'),
    ignoreNullFields: flag('ignoreNullFields') ?? true,
    pretty: flag('pretty') ?? false,
    sortKeys: flag('sortKeys') ?? false,
    asciiOnly: flag('writeNonAsciiCharacterAsCodePoint') ?? false,
  };
}

export function checkOptionsArgument(argument: Expression | undefined, { name }: Analysis): void {
  if (!argument) return;
  const { type } = argument;
  const reason = `The options of ${name} must be a map of strings, written as in map('timeZone', 'UTC').`;
  if (type.kind !== 'map' || (argument.kind === 'call' && argument.function !== 'map'))
    throw new ScheeliteError('INVALID_OPTIONS.NON_MAP_FUNCTION', reason);
  if (type.key.kind !== 'string' || type.value.kind !== 'string')
    throw new ScheeliteError('INVALID_OPTIONS.NON_STRING_TYPE', reason);
}

/** The options in an argument that has been checked and folded. */
export function optionsOf(argument: Expression | undefined, { timeZone }: SqlOptions): JsonOptions {
  const map = constantOf(argument) as MapValue | null | undefined;
  return jsonOptions(
    timeZone,
    map?.keys.map((key, i) => [key as string, map.values[i] as string | null]),
  );
}

/** Generated code leaves a bad option to `evaluate`, which reports it at the first row that is not null. */
export function isPrepared(prepare: () => unknown): boolean {
  try {
    prepare();
    return true;
  } catch (error) {
    if (error instanceof ScheeliteError) return false;
    throw error;
  }
}
