import { parseArgs } from 'node:util';
import { ScheeliteError } from '../catalyst/errors.ts';
import { didYouMean } from '../catalyst/suggest.ts';

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;
const on = { type: 'boolean' } as const;

export const CSV_OUTPUT_FLAGS = {
  'output-delimiter': text,
  'no-output-header': on,
  'no-formula-guard': on,
} as const;

export const RESULT_FLAGS = {
  format: text,
  rows: text,
  truncate: text,
  compression: text,
  ...CSV_OUTPUT_FLAGS,
} as const;

export const INPUT_FLAGS = {
  'input-format': text,
  schema: text,
  header: on,
  'no-header': on,
  delimiter: text,
  quote: text,
  escape: text,
  comment: text,
  'pad-rows': on,
  'no-pad-rows': on,
  decimal: text,
  encoding: text,
  skip: text,
  'header-rows': text,
  'skip-footer': text,
  'null-value': text,
  'date-format': text,
  'timestamp-format': text,
  'http-header': texts,
} as const;

export const SESSION_FLAGS = {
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
} as const;

export const FLAGS = {
  help: { ...on, short: 'h' },
  version: { ...on, short: 'v' },
  file: { ...text, short: 'f' },
  output: { ...text, short: 'o' },
  explain: on,
  ddl: on,
  select: texts,
  where: text,
  ...RESULT_FLAGS,
  ...INPUT_FLAGS,
  ...SESSION_FLAGS,
} as const;

/** What --input-format and --format call the formats. */
export const FORMAT_NAMES = {
  csv: 'csv',
  tsv: 'csv',
  jsonl: 'json',
  json: 'json',
  arrow: 'arrow',
  parquet: 'parquet',
} as const;

export type FlagName = keyof typeof FLAGS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

/** What other SQL commands call these. */
const ELSEWHERE: readonly (readonly [RegExp, string])[] = [
  [/^--(csv|tsv|jsonl?|arrow|parquet|table)$/, 'Use --format $1.'],
  [/^(-[ceq]|--(query|sql|execute|command))$/, 'A query needs no flag: scheelite "SELECT …" FILE.'],
  [/^(-i|--input)$/, 'A file needs no flag: scheelite "SELECT …" FILE.'],
  [/^(-n|--limit)$/, 'Use --rows, or LIMIT in the query.'],
  [/^(-d|--sep(arator)?)$/, 'Use --delimiter.'],
];

export const misuse = (reason: string): ScheeliteError => new ScheeliteError('INVALID_USAGE', reason);

export const keysOf = <Key extends string>(record: Record<Key, unknown>): Key[] => Object.keys(record) as Key[];

export const isFlagName = (name: string): name is FlagName => Object.hasOwn(FLAGS, name);

function unknownFlag(written: string): ScheeliteError {
  const known = ELSEWHERE.find(([pattern]) => pattern.test(written));
  const spellings = keysOf(FLAGS).map((name) => `--${name}`);
  const advice = known ? ` ${written.replace(...known)}` : didYouMean(written, spellings);
  return misuse(`There is no flag ${written}.${advice || ' See scheelite --help.'}`);
}

export function parseFlags(args: readonly string[]): { flags: Flags; positionals: string[] } {
  // A query that starts with a comment would be taken for a flag.
  const safe = args.map((arg) => (/^--[^=]*\s/.test(arg) ? ` ${arg}` : arg));
  // Strict parsing would refuse a value such as -1, and has messages of its own.
  const { values, positionals, tokens } = parseArgs({ args: safe, options: FLAGS, strict: false, tokens: true });
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue, index } = token;
    if (/^-[a-z][-a-z]{2,}$/.test(safe[index]) && isFlagName(safe[index].slice(1)))
      throw misuse(`Write -${safe[index]}, with two dashes.`);
    if (!isFlagName(name)) throw unknownFlag(rawName);
    const opposite = name.startsWith('no-') ? name.slice(3) : `no-${name}`;
    if (FLAGS[name].type === 'boolean') {
      if (value !== undefined || /^(true|false)$/i.test(safe[index + 1] ?? ''))
        throw misuse(`${rawName} takes no value.${isFlagName(opposite) ? ` Its opposite is --${opposite}.` : ''}`);
      if (seen.has(opposite)) throw misuse(`Give --${opposite} or ${rawName}, not both.`);
    } else if (value === undefined || (!inlineValue && value.startsWith('--') && isFlagName(value.slice(2)))) {
      const advice = name === 'schema' ? "For a file's columns: scheelite schema FILE." : 'See scheelite --help.';
      throw misuse(`${rawName} needs a value. ${advice}`);
    } else if (seen.has(name) && !('multiple' in FLAGS[name])) {
      throw misuse(`${rawName} is given twice. ${name === 'where' ? 'Join the conditions with AND.' : 'Keep one.'}`);
    }
    seen.add(name);
  }
  return { flags: values as Flags, positionals };
}

/** A flag that would do nothing is refused, since its user expects it to do something. */
export function refuse(flags: Flags, names: readonly FlagName[], reason: string): void {
  const found = names.find((name) => flags[name] !== undefined);
  if (found) throw misuse(`--${found} ${reason}`);
}

export function wholeNumber(flag: FlagName, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw misuse(`--${flag} takes a whole number, not '${value}'.`);
}

/** The choice that the value spells, in either case. */
export function oneOf<Choice>(label: string, value: string, choices: readonly Choice[]): Choice {
  const found = choices.find((choice) => String(choice).toLowerCase() === value.toLowerCase());
  if (found !== undefined) return found;
  throw misuse(`${label} is ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}, not '${value}'.`);
}
