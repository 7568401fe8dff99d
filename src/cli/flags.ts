import { parseArgs } from 'node:util';
import { lenientMaps, type SessionOptions } from '../api/options.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import { didYouMean } from '../catalyst/suggest.ts';
import type { ReadOptions } from '../io/file-options.ts';

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;
const on = { type: 'boolean' } as const;

export const FLAGS = {
  help: { ...on, short: 'h' },
  version: { ...on, short: 'v' },
  file: { ...text, short: 'f' },
  output: { ...text, short: 'o' },
  format: text,
  rows: text,
  truncate: text,
  explain: on,
  'no-formula-guard': on,
  'input-format': text,
  schema: text,
  header: on,
  'no-header': on,
  delimiter: text,
  decimal: text,
  encoding: text,
  skip: text,
  'null-value': text,
  'date-format': text,
  'timestamp-format': text,
  engine: text,
  threads: text,
  ansi: on,
  'no-ansi': on,
  'time-zone': text,
  'lenient-maps': on,
  'map-key-dedup-policy': text,
  'null-map-entry': text,
  'null-map-key': text,
  'missing-map-key': text,
  'regular-expressions': text,
  'no-splitting': on,
  conf: texts,
  select: texts,
  where: text,
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

export const misuse = (reason: string): ScheeliteError => new ScheeliteError('INVALID_USAGE', reason);

export function parseFlags(args: readonly string[]): { flags: Flags; positionals: string[] } {
  // A query that starts with a comment would be taken for a flag.
  const safe = args.map((arg) => (/^--[^=]*\s/.test(arg) ? ` ${arg}` : arg));
  for (const token of parseArgs({ args: safe, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(FLAGS, token.name)) continue;
    const advice = didYouMean(
      token.rawName,
      Object.keys(FLAGS).map((name) => `--${name}`),
    );
    throw misuse(`There is no flag ${token.rawName}.${advice || ' See scheelite --help.'}`);
  }
  try {
    const { values, positionals } = parseArgs({ args: safe, options: FLAGS, allowPositionals: true });
    return { flags: values, positionals };
  } catch (error) {
    throw misuse((error as Error).message);
  }
}

export function wholeNumber(flag: string, value: string | undefined): number | undefined {
  if (value === undefined || /^\d+$/.test(value)) return value === undefined ? undefined : Number(value);
  throw misuse(`--${flag} takes a whole number, not ${value}.`);
}

const SPARK_ENGINES = new Map(
  Object.entries({ FALLBACK: 'auto', CODEGEN_ONLY: 'compiled', NO_CODEGEN: 'interpreted' }),
);
const SPARK_KEYS = new Map<string, (value: string) => object>([
  [
    'spark.sql.ansi.enabled',
    (value) => ({ ansi: /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : value }),
  ],
  ['spark.sql.session.timeZone', (timeZone) => ({ timeZone })],
  ['spark.sql.mapKeyDedupPolicy', (policy) => ({ mapKeyDedupPolicy: policy.toUpperCase() })],
  ['spark.sql.codegen.factoryMode', (mode) => ({ engine: SPARK_ENGINES.get(mode.toUpperCase()) ?? mode })],
]);

function sparkSetting(setting: string): object {
  const [, key, value] = /^([^=]*)=(.*)$/.exec(setting) ?? [];
  if (key === undefined) throw misuse('--conf takes key=value, as in --conf spark.sql.ansi.enabled=false.');
  const optionsOf = SPARK_KEYS.get(key.trim());
  if (optionsOf) return optionsOf(value.trim());
  throw misuse(`--conf does not take ${key}. It takes ${[...SPARK_KEYS.keys()].join(', ')}.`);
}

const given = (options: object): object =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** The session checks the values. */
export function sessionOptionsOf(flags: Flags): SessionOptions {
  const own = {
    engine: flags.engine,
    threads: wholeNumber('threads', flags.threads),
    ansi: flags['no-ansi'] ? false : flags.ansi,
    timeZone: flags['time-zone'],
    mapKeyDedupPolicy: flags['map-key-dedup-policy']?.toUpperCase(),
    nullMapEntry: flags['null-map-entry']?.toUpperCase(),
    nullMapKey: flags['null-map-key']?.toUpperCase(),
    missingMapKey: flags['missing-map-key']?.toUpperCase(),
    regularExpressions: flags['regular-expressions'],
    splitting: flags['no-splitting'] ? false : undefined,
  };
  return Object.assign(
    {},
    flags['lenient-maps'] ? lenientMaps : {},
    ...(flags.conf ?? []).map(sparkSetting),
    given(own),
  );
}

export function readOptionsOf(flags: Flags): ReadOptions {
  return given({
    format: flags['input-format']?.replace(/^(jsonl|ndjson)$/, 'json'),
    schema: flags.schema,
    header: flags['no-header'] ? false : flags.header,
    delimiter: flags.delimiter,
    decimal: flags.decimal,
    encoding: flags.encoding,
    skip: wholeNumber('skip', flags.skip),
    nullValue: flags['null-value'],
    dateFormat: flags['date-format'],
    timestampFormat: flags['timestamp-format'],
  });
}
