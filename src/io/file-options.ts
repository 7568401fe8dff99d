export const FORMATS = ['arrow', 'parquet', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];
export const COMPRESSIONS = ['snappy', 'zstd', 'gzip', 'none'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

/** The command has a flag for each: `dateFormat` is `--date-format`. */
export interface ReadOptions extends HttpOptions {
  /** By default it is told from the content and the name. */
  readonly format?: Format;
  /** CSV and JSON: the columns and their types in DDL. Without it the whole file is read once more, to infer them. */
  readonly schema?: string;
  /** CSV and JSON: a WHATWG label, such as 'windows-1251'. */
  readonly encoding?: string;
  /** CSV and JSON: a Spark datetime pattern. */
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  /** CSV: whether the first row names the columns. */
  readonly header?: boolean;
  /** CSV: one ASCII character. */
  readonly delimiter?: string;
  /** CSV: the character around a cell that holds delimiters, or 'none'. */
  readonly quote?: string;
  /** CSV: the character before a quote inside quotes. By default another quote, or a backslash if the file shows one. */
  readonly escape?: string;
  /** CSV: the character that starts a line to pass over, or 'none'. */
  readonly comment?: string;
  /** CSV: whether cells that a short row lacks are null. By default they are, unless the row looks broken or like a footer. */
  readonly padRows?: boolean;
  /** CSV: the decimal mark. */
  readonly decimal?: '.' | ',';
  /** CSV: how many lines to pass over before the table. */
  readonly skip?: number;
  /** CSV: how many rows the header takes, as when units follow the names. The first has the names. */
  readonly headerRows?: number;
  /** CSV: how many rows to leave out at the end, such as totals. Blank ones do not count. */
  readonly skipFooter?: number;
  /** CSV: a text that stands for null, besides an empty cell. */
  readonly nullValue?: string;
}

/** For the inputs that are http or https URLs. */
export interface HttpOptions {
  /** Sent with each request, but not on to another site that the server redirects to. */
  readonly headers?: Readonly<Record<string, string>> | Headers;
  /** Used instead of the global `fetch`, as to sign requests or to add a signal. It must pass `init` on. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export const isWebAddress = (input: unknown): boolean =>
  (typeof input === 'string' || input instanceof URL) && /^https?:\/\//i.test(String(input));

export interface WriteOptions {
  /** By default it is told from the path. 'arrow' is the file form, and 'arrow-stream' the stream form. */
  readonly format?: Format | 'arrow-stream';
  /** CSV: a comma by default, or a tab for a path that ends in .tsv. */
  readonly delimiter?: string;
  /** CSV: whether to write the columns' names, as by default. */
  readonly header?: boolean;
  /** CSV: whether text that a spreadsheet would run as a formula gets an apostrophe before it, as by default. */
  readonly guardFormulas?: boolean;
  /** Parquet: Snappy by default. */
  readonly compression?: Compression;
  readonly signal?: AbortSignal;
}

/** Those that say how to read a file, wherever it comes from. */
export const READ_OPTION_NAMES: readonly Exclude<keyof ReadOptions, keyof HttpOptions>[] = [
  'format',
  'schema',
  'encoding',
  'dateFormat',
  'timestampFormat',
  'header',
  'delimiter',
  'decimal',
  'quote',
  'escape',
  'comment',
  'padRows',
  'skip',
  'headerRows',
  'skipFooter',
  'nullValue',
];
export const WRITE_OPTION_NAMES: readonly (keyof WriteOptions)[] = [
  'format',
  'delimiter',
  'header',
  'guardFormulas',
  'compression',
  'signal',
];

const EXTENSIONS = new Map<string, Format | 'arrow-stream'>(
  Object.entries({
    arrow: 'arrow',
    feather: 'arrow',
    ipc: 'arrow',
    arrows: 'arrow-stream',
    parquet: 'parquet',
    pq: 'parquet',
    csv: 'csv',
    tsv: 'csv',
    json: 'json',
    jsonl: 'json',
    ndjson: 'json',
  } as const),
);

export function formatOfName(name: string): Format | 'arrow-stream' | undefined {
  return EXTENSIONS.get(/\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '');
}

/** `time-zone` for the option `timeZone`. The command's `--format` is that of its output. */
export const flagNameOf = (option: string): string =>
  option === 'format' ? 'input-format' : option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** An option as a message names it: for the command, and for programs. */
export function optionHint(name: keyof ReadOptions, value: string | number | boolean): string {
  const shown = typeof value === 'string' ? `'${value}'` : String(value);
  const flag = typeof value === 'boolean' ? `${value ? '' : 'no-'}${flagNameOf(name)}` : `${flagNameOf(name)} ${shown}`;
  return `--${flag} (in code, ${name}: ${shown.replaceAll('\\', '\\\\')})`;
}
