// Which format files are in. The content decides where it can, since a name may lie.
import { FILE_MAGIC, startsOldStream } from './arrow/messages.ts';
import { startsWith } from './bytes.ts';
import { contentOf } from './content.ts';
import { type Format, formatOfName, optionHint } from './file-options.ts';
import { type Input, type InputFile, isFile, readHead, readRange, unreadable } from './input-file.ts';

const HEAD_BYTES = 1024;
const FORMAT_NAMES: Record<Format, string> = { arrow: 'Arrow', parquet: 'Parquet', csv: 'CSV', json: 'JSON' };

/** Files that people do try, by how they start. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^504b0304/, 'it is a ZIP archive or an Excel workbook. Unpack it, or save the sheet as CSV'],
  [/^d0cf11e0/, 'it is an old Excel workbook. Save the sheet as CSV'],
  [/^425a683.314159/, 'it is compressed with bzip2. Unpack it first'],
  [/^fd377a585a00/, 'it is compressed with xz. Unpack it first'],
  [/^4645413100/, 'it is Feather version 1. Save it again as version 2'],
  [/^4f626a01/, 'it is Avro. Convert it to Parquet'],
  [/^53514c69746520666f726d6174203300/, 'it is an SQLite database. Export the table as CSV'],
];
const LFS_POINTER = /^version \S+(git-lfs|hawser)\S+\r?\n(ext-.*\r?\n)*oid sha256:/;
/** Notes, programs and pictures that lie beside data. */
const NO_TABLE =
  /\.(md|rst|html?|pdf|xml|ya?ml|toml|sql|py|ipynb|r|[cm]?js|ts|sh|png|jpe?g|gif|svg|md5|sha\d+|crc|bak)$/i;

const isText = (byte: number): boolean => byte >= 32 || byte === 9 || byte === 10 || byte === 13;

/** The binary format that a file starts in, if any. Throws for one that we know and do not read. */
async function binaryFormatOf(file: InputFile, start: Uint8Array): Promise<Format | undefined> {
  // A CSV file may start with PARENT, ARROW1 or ORCID too.
  if (!start.subarray(0, 64).every(isText)) {
    if (startsWith(start, 'PAR1') || startsWith(start, 'PARE')) return 'parquet';
    if (startsWith(start, FILE_MAGIC) || startsWith(start, '\xff\xff\xff\xff') || startsOldStream(start))
      return 'arrow';
    if (startsWith(start, 'ORC') && startsWith(await readRange(file, file.size - 4, file.size), 'ORC'))
      throw unreadable(file, 'it is ORC, a format that is not supported. Convert it to Parquet');
  }
  if (LFS_POINTER.test(String.fromCharCode(...start.subarray(0, HEAD_BYTES))))
    throw unreadable(file, 'it is a Git LFS pointer, and not the data. Fetch that with `git lfs pull`');
  const hex = Array.from(start.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const other = OTHER_FORMATS.find(([magic]) => magic.test(hex));
  if (other) throw unreadable(file, other[1]);
  return undefined;
}

/** The same, of a file's first bytes as they lie. */
const storedFormatOf = async (file: InputFile): Promise<Format | undefined> =>
  binaryFormatOf(file, await readHead(file, HEAD_BYTES));

/** For a file that failed to open: that it is a pointer or of another format says more than that it is corrupt. */
export const explainedFor =
  (file: InputFile) =>
  async (error: unknown): Promise<never> => {
    await storedFormatOf(file);
    throw error;
  };

function namedFormatOf({ name }: InputFile): Format | undefined {
  const named = formatOfName(name.replace(/\.zstd?$/i, ''));
  return named === 'arrow-stream' ? 'arrow' : named;
}

async function formatOf(file: InputFile): Promise<Format> {
  const content = contentOf(file);
  const { value: start = new Uint8Array(0) } = await content.next();
  await content.return();
  const known = (await binaryFormatOf(file, start)) ?? namedFormatOf(file);
  if (known) return known;
  const text = String.fromCharCode(...start.subarray(0, HEAD_BYTES).filter((byte) => byte > 32 && byte < 127));
  return /^(\{["}]|\[[{\]])/.test(text) ? 'json' : 'csv';
}

/** The one format of a table's parts. Any text can be read as CSV, so a stray file would otherwise become rows. */
export async function sharedFormatOf(parts: readonly Input[], given: Format | undefined): Promise<Format> {
  const [first] = parts;
  if (!given && parts.length === 1 && isFile(first)) return (await storedFormatOf(first)) ?? formatOf(first);
  const known: (Format | undefined)[] = [];
  for (const part of parts) {
    if (!isFile(part) && given && given !== 'parquet')
      throw unreadable(part, `it is a Delta Lake table, so leave out ${optionHint('format', given)}`);
    known.push(isFile(part) ? ((await storedFormatOf(part)) ?? namedFormatOf(part)) : 'parquet');
  }
  if (given) return given;
  const modelAt = known.findIndex((format) => format !== undefined);
  const model = parts[modelAt] ?? parts.find(({ name }) => !NO_TABLE.test(name)) ?? first;
  const format = known[modelAt] ?? (await formatOf(model as InputFile));
  for (const [i, part] of parts.entries()) {
    const other = known[i];
    if (other ? other === format : !NO_TABLE.test(part.name) || NO_TABLE.test(model.name)) continue;
    const what = other ? `is ${FORMAT_NAMES[other]}` : 'has the name of no table';
    const reason = `it ${what}, but ${model.name} is ${FORMAT_NAMES[format]}. Name the files to read with a glob, such as *.${format}`;
    throw unreadable(part, reason);
  }
  return format;
}
