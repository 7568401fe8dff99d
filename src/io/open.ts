import { ScheeliteError } from '../catalyst/errors.ts';
import type { Source } from '../catalyst/source.ts';
import { openArrow } from './arrow/read-file.ts';
import { compressionOf } from './content.ts';
import { datasetOf } from './dataset.ts';
import { optionHint, READ_OPTION_NAMES } from './file-options.ts';
import { sharedFormatOf } from './format-guess.ts';
import { type Input, type InputFile, isFile, type TableFile, unreadable } from './input-file.ts';
import type { TextOptions } from './text/text-values.ts';

const BYTES_PER_VALUE = 8;

export async function openFiles(description: string, inputs: readonly Input[], options: TextOptions): Promise<Source> {
  // Failed or idle tasks leave parts of no bytes, which Spark passes over.
  const filled = inputs.filter((input) => !isFile(input) || input.size > 0);
  const format = await sharedFormatOf(filled.length > 0 ? filled : inputs.slice(0, 1), options.format);
  if (format === 'csv' || format === 'json') {
    const files = inputs.filter(isFile);
    const open =
      format === 'csv' ? (await import('./csv/read-csv.ts')).openCsv : (await import('./json/read-json.ts')).openJson;
    const tables = (await open(files, options)).map((table, i) => withGuessedRows(table, files[i]));
    return datasetOf(description, files, tables, options);
  }
  const stray = READ_OPTION_NAMES.find((name) => name !== 'format' && options[name] !== undefined);
  if (stray) {
    throw new ScheeliteError(
      'INVALID_ARGUMENT',
      stray === 'schema'
        ? `${description} has a schema of its own. To change a type, cast the column.`
        : `${description} is not a text file, so leave out ${optionHint(stray, options[stray] ?? '')}.`,
    );
  }
  if (filled.length === 0) throw unreadable(inputs[0], 'it is empty, without even a schema');
  const tables: TableFile[] = [];
  for (const input of filled) tables.push(await openBinary(input, format, options));
  return datasetOf(description, filled, tables, options);
}

async function openBinary(input: Input, format: 'arrow' | 'parquet', options: TextOptions): Promise<TableFile> {
  if (!isFile(input)) return (await import('./delta/read-delta.ts')).openDelta(input, options);
  const compression = await compressionOf(input);
  if (compression) throw unreadable(input, `only text can be read through ${compression}. Unpack it first`);
  return format === 'arrow'
    ? withGuessedRows(await openArrow(input), input)
    : (await import('./parquet/read-parquet.ts')).openParquet(input, options);
}

/** A file's size is enough to tell the small side of a join. A stream may be of any length, so it is the one to probe with. */
function withGuessedRows({ schema, scan }: TableFile, { size }: InputFile): TableFile {
  const rows = Math.ceil(Math.min(size, 2 ** 40) / (BYTES_PER_VALUE * Math.max(1, schema.fields.length)));
  return { schema, scan, statistics: () => ({ rows, columns: () => ({}) }) };
}
