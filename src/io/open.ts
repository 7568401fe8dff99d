import { ScheeliteError } from '../catalyst/errors.ts';
import type { Source } from '../catalyst/plan.ts';
import { FILE_MAGIC } from './arrow/messages.ts';
import { openArrow } from './arrow/read-file.ts';
import { openCsv } from './csv/read-csv.ts';
import { datasetOf } from './dataset.ts';
import { type Format, formatOfName } from './file-options.ts';
import { contentOf, type InputFile, startsWith, type TableFile, unreadable } from './input-file.ts';
import { openJson } from './json/read-json.ts';
import type { TextOptions } from './text/text-values.ts';

/** Files that people do try, by how they start. */
const OTHER_FORMATS = [
  ['PK\x03\x04', 'it is a ZIP archive or an Excel workbook. Unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'it is an old Excel workbook. Save the sheet as CSV'],
  ['\x28\xb5\x2f\xfd', 'it is compressed with Zstandard. Unpack it first'],
  ['BZh9', 'it is compressed with bzip2. Unpack it first'],
  ['FEA1', 'it is Feather version 1. Save it again as version 2'],
  ['SQLite format', 'it is an SQLite database. Export the table as CSV'],
];

/** The content decides where it can, since a name may lie. */
async function formatOf(file: InputFile): Promise<Format> {
  const content = contentOf(file);
  const { value: start = new Uint8Array(0) } = await content.next();
  await content.return();
  if (startsWith(start, 'PAR1') || startsWith(start, 'PARE')) return 'parquet';
  if (startsWith(start, FILE_MAGIC) || startsWith(start, '\xff\xff\xff\xff')) return 'arrow';
  const other = OTHER_FORMATS.find(([magic]) => startsWith(start, magic));
  if (other) throw unreadable(file, other[1]);
  const named = formatOfName(file.name);
  if (named) return named === 'arrow-stream' ? 'arrow' : named;
  const text = String.fromCharCode(...start.subarray(0, 1024).filter((byte) => byte > 32 && byte < 127));
  return /^(\{["}]|\[[{\]])/.test(text) ? 'json' : 'csv';
}

export async function openFiles(
  description: string,
  files: readonly InputFile[],
  options: TextOptions,
): Promise<Source> {
  const format = options.format ?? (await formatOf(files.find(({ size }) => size > 0) ?? files[0]));
  if (format === 'csv' || format === 'json')
    return datasetOf(description, files, await (format === 'csv' ? openCsv : openJson)(files, options), options);
  if (options.schema !== undefined) {
    throw new ScheeliteError(
      'INVALID_ARGUMENT',
      `${description} has a schema of its own. To change a type, cast the column.`,
    );
  }
  const open = format === 'arrow' ? openArrow : (await import('./parquet/read-parquet.ts')).openParquet;
  const tables: TableFile[] = [];
  for (const file of files) tables.push(await open(file));
  return datasetOf(description, files, tables, options);
}
