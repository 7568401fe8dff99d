// From flags to the options of a session and of its readers.
import { lenientMaps, OPTION_CHOICES, type SessionOptions } from '../api/options.ts';
import { flagNameOf, type ReadOptions } from '../io/file-options.ts';
import { type Flags, FORMAT_NAMES, isFlagName, keysOf, misuse, oneOf, wholeNumber } from './flags.ts';

const SPARK_ENGINES = { FALLBACK: 'auto', CODEGEN_ONLY: 'compiled', NO_CODEGEN: 'interpreted' } as const;
const SPARK_KEYS: Readonly<Record<string, (key: string, value: string) => SessionOptions>> = {
  'spark.sql.ansi.enabled': (key, value) => ({ ansi: oneOf(key, value, OPTION_CHOICES.ansi) }),
  'spark.sql.session.timeZone': (_, timeZone) => ({ timeZone }),
  'spark.sql.mapKeyDedupPolicy': (key, value) => ({
    mapKeyDedupPolicy: oneOf(key, value, OPTION_CHOICES.mapKeyDedupPolicy),
  }),
  'spark.sql.codegen.factoryMode': (key, value) => ({
    engine: SPARK_ENGINES[oneOf(key, value, keysOf(SPARK_ENGINES))],
  }),
};

const withoutUndefined = <Options extends object>(options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;

function sparkSetting(setting: string): SessionOptions {
  const [, key, value] = /^\s*([^=]*?)\s*=\s*(.*?)\s*$/.exec(setting) ?? [];
  if (key === undefined) throw misuse('--conf takes key=value, as in --conf spark.sql.ansi.enabled=false.');
  if (Object.hasOwn(SPARK_KEYS, key)) return SPARK_KEYS[key](key, value);
  throw misuse(`--conf does not take ${key}. It takes ${keysOf(SPARK_KEYS).join(', ')}.`);
}

/** An option's own flag wins over --conf, and that over --lenient-maps. */
export function sessionOptionsOf(flags: Flags): SessionOptions {
  const chosen = Object.entries(OPTION_CHOICES).map(([option, choices]) => {
    const name = flagNameOf(option);
    const value = isFlagName(name) ? flags[name] : undefined;
    return [option, typeof value === 'string' ? oneOf<unknown>(`--${name}`, value, choices) : undefined];
  });
  const own: SessionOptions = {
    ...Object.fromEntries(chosen),
    threads: wholeNumber('threads', flags.threads),
    ansi: flags['no-ansi'] ? false : flags.ansi,
    timeZone: flags['time-zone'],
    splitting: flags['no-splitting'] ? false : undefined,
  };
  const preset = flags['lenient-maps'] ? lenientMaps : {};
  return Object.assign({}, preset, ...(flags.conf ?? []).map(sparkSetting), withoutUndefined(own));
}

function httpHeader(line: string): [name: string, value: string] {
  const [, name, value] = /^\s*([^\s:]+):(.*)$/.exec(line) ?? [];
  if (name === undefined) throw misuse("--http-header takes a name and a value, as in 'Authorization: Bearer …'.");
  return [name, value];
}

export function readOptionsOf(flags: Flags): ReadOptions {
  const { 'input-format': written, decimal } = flags;
  const format = written === undefined ? undefined : oneOf('--input-format', written, keysOf(FORMAT_NAMES));
  return withoutUndefined({
    format: format && FORMAT_NAMES[format],
    schema: flags.schema,
    header: flags['no-header'] ? false : flags.header,
    delimiter: flags.delimiter ?? (format === 'tsv' ? '\t' : undefined),
    quote: flags.quote,
    escape: flags.escape,
    comment: flags.comment,
    padRows: flags['no-pad-rows'] ? false : flags['pad-rows'],
    // The reader checks it.
    decimal: decimal as ReadOptions['decimal'],
    encoding: flags.encoding,
    skip: wholeNumber('skip', flags.skip),
    headerRows: wholeNumber('header-rows', flags['header-rows']),
    skipFooter: wholeNumber('skip-footer', flags['skip-footer']),
    nullValue: flags['null-value'],
    dateFormat: flags['date-format'],
    timestampFormat: flags['timestamp-format'],
    headers: flags['http-header'] && Object.fromEntries(flags['http-header'].map(httpHeader)),
  });
}
