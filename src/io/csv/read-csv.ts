import { sameName } from '../../catalyst/analyzer/scope.ts';
import { parseSchema } from '../../catalyst/parser/index.ts';
import { quoted, suggestion } from '../../catalyst/suggest.ts';
import { type Field, field } from '../../columnar/types.ts';
import { type InputFile, type TableFile, unreadable } from '../input-file.ts';
import { checkTextOptions } from '../text/check-options.ts';
import type { TextOptions } from '../text/text-values.ts';
import { checkIsInferred, NOT_INFERRED } from '../text/trial.ts';
import { type CsvColumn, columnReader } from './column-readers.ts';
import { sniffDialect } from './dialect.ts';
import { headerInDoubt } from './layout.ts';
import type { CsvFile } from './rows.ts';
import { TableGuess } from './table-guess.ts';

/** Columns of one name get one type, inferred from all the files. */
export async function openCsv(files: readonly InputFile[], options: TextOptions): Promise<TableFile[]> {
  checkTextOptions(options);
  const declared = options.schema === undefined ? undefined : parseSchema(options.schema).fields;
  const parts: CsvFile[] = [];
  for (const file of files) parts.push({ file, dialect: await sniffDialect(file, options, declared) });
  if (!declared && parts.every(({ dialect }) => dialect.names.length === 0))
    throw unreadable(files[0], options.skip ? `it has nothing after the first ${options.skip} line(s)` : 'it is empty');
  if (!declared && options.header === undefined && options.headerRows === undefined) checkHeadersAgree(parts);
  const guess = new TableGuess(parts, options);
  const plans = await guess.infer();
  return parts.map((part) => {
    const { dialect } = part;
    const inferred = dialect.names.map((name, position) => {
      const plan = plans.get(name.toLowerCase()) ?? { type: NOT_INFERRED };
      return { field: field(name, plan.type), position, plan };
    });
    const columns = declared ? declaredColumns(declared, inferred, part, options) : inferred;
    return {
      schema: { fields: columns.map((column) => column.field) },
      async *scan(request) {
        checkIsInferred(request.columns.map((wanted) => columns[wanted].field));
        const readers = request.columns.map((wanted) => columnReader(columns[wanted], dialect.isSpaced, options));
        for await (const rows of guess.rowsOf(part, readers.length === 0))
          yield { numRows: rows.records.count, columns: readers.map((read) => read(rows)) };
      },
    };
  });
}

/** Spark writes no header. In parts of only text, that shows in first rows that differ. */
function checkHeadersAgree(parts: readonly CsvFile[]): void {
  const [first, ...others] = parts.filter(({ dialect }) => dialect.names.length > 0);
  const known = new Set(first.dialect.names.map((name) => name.toLowerCase()));
  for (const { file, dialect } of others) {
    const shared = dialect.names.filter((name) => known.has(name.toLowerCase())).length;
    const agrees = shared === Math.min(known.size, dialect.names.length);
    if (agrees || (dialect.standsOut && first.dialect.standsOut)) continue;
    const isFromSpark = /(?:^|[/\\])part-\d{5}/.test(file.name);
    if (shared === 0 || isFromSpark || dialect.isEchoed || first.dialect.isEchoed)
      throw headerInDoubt(file, dialect.skippedLines + 1, `the first row is not like that of ${first.file.name}`);
  }
}

/** By name where the header has every declared name, and otherwise by position. */
function declaredColumns(
  declared: readonly Field[],
  found: readonly CsvColumn[],
  { file, dialect }: CsvFile,
  options: TextOptions,
): CsvColumn[] {
  if (found.length === 0) return declared.map((field, position) => ({ field, position, plan: field }));
  const named = (name: string): CsvColumn | undefined => found.find((column) => sameName(column.field.name, name));
  const missing = declared.find(({ name }) => !named(name));
  const isOutOfPlace = declared.some(({ name }, i) => (named(name)?.position ?? i) !== i);
  if (missing && (found.length !== declared.length || isOutOfPlace)) {
    const reason =
      dialect.headerRecords === 0
        ? `the schema has ${declared.length} column(s), and the file has ${found.length}`
        : `the schema has a column ${quoted(missing.name)}, and the file has none.${suggestion(missing.name, dialect.names, 'columns')}`;
    throw unreadable(file, reason);
  }
  if (
    options.header === undefined &&
    dialect.headerRecords > 0 &&
    !dialect.standsOut &&
    !declared.some(({ name }) => named(name))
  )
    throw headerInDoubt(file, dialect.skippedLines + 1, "the first row has none of the schema's names");
  return declared.map((field, i) => {
    const { position, plan } = missing ? found[i] : (named(field.name) as CsvColumn);
    // Text is text in any reading, but a number or a date that can be read in two ways stays an error.
    const type = plan.type.kind === 'unsupported' && field.type.kind !== 'string' ? plan.type : field.type;
    return { field: { ...field, type }, position, plan };
  });
}
