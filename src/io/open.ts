import { ScheeliteError } from '../catalyst/errors.ts';
import type { Source } from '../catalyst/source.ts';
import { FILE_MAGIC, startsOldStream } from './arrow/messages.ts';
import { openArrow } from './arrow/read-file.ts';
import { startsWith } from './bytes.ts';
import { compressionOf, contentOf } from './content.ts';
import { openCsv } from './csv/read-csv.ts';
import { datasetOf } from './dataset.ts';
import { type Format, formatOfName, optionHint, READ_OPTION_NAMES } from './file-options.ts';
import { type InputFile, type TableFile, unreadable } from './input-file.ts';
import { openJson } from './json/read-json.ts';
import type { TextOptions } from './text/text-values.ts';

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

const isText = (byte: number): boolean => byte >= 32 || byte === 9 || byte === 10 || byte === 13;

/** The content decides where it can, since a name may lie. */
async function formatOf(file: InputFile): Promise<Format> {
  const content = contentOf(file);
  const { value: start = new Uint8Array(0) } = await content.next();
  await content.return();
  // A CSV file may start with PARENT or ARROW1 too.
  if (!start.subarray(0, 64).every(isText)) {
    if (startsWith(start, 'PAR1') || startsWith(start, 'PARE')) return 'parquet';
    if (startsWith(start, FILE_MAGIC) || startsWith(start, '\xff\xff\xff\xff') || startsOldStream(start))
      return 'arrow';
  }
  const hex = Array.from(start.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const other = OTHER_FORMATS.find(([magic]) => magic.test(hex));
  if (other) throw unreadable(file, other[1]);
  const named = formatOfName(file.name.replace(/\.zstd?$/i, ''));
  if (named) return named === 'arrow-stream' ? 'arrow' : named;
  const text = String.fromCharCode(...start.subarray(0, 1024).filter((byte) => byte > 32 && byte < 127));
  return /^(\{["}]|\[[{\]])/.test(text) ? 'json' : 'csv';
}

export async function openFiles(
  description: string,
  files: readonly InputFile[],
  options: TextOptions,
): Promise<Source> {
  // Failed or idle tasks leave parts of no bytes, which Spark passes over.
  const filled = files.filter(({ size }) => size > 0);
  const format = options.format ?? (await formatOf(filled[0] ?? files[0]));
  if (format === 'csv' || format === 'json')
    return datasetOf(description, files, await (format === 'csv' ? openCsv : openJson)(files, options), options);
  const stray = READ_OPTION_NAMES.find((name) => name !== 'format' && options[name] !== undefined);
  if (stray) {
    throw new ScheeliteError(
      'INVALID_ARGUMENT',
      stray === 'schema'
        ? `${description} has a schema of its own. To change a type, cast the column.`
        : `${description} is not a text file, so leave out ${optionHint(stray, options[stray] ?? '')}.`,
    );
  }
  if (filled.length === 0) throw unreadable(files[0], 'it is empty, without even a schema');
  const open = format === 'arrow' ? openArrow : (await import('./parquet/read-parquet.ts')).openParquet;
  const tables: TableFile[] = [];
  for (const file of filled) {
    const compression = await compressionOf(file);
    if (compression) throw unreadable(file, `only text can be read through ${compression}. Unpack it first`);
    tables.push(await open(file));
  }
  return datasetOf(description, filled, tables, options);
}
