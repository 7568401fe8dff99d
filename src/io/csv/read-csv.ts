import { sameName } from '../../catalyst/analyzer/scope.ts';
import { parseSchema } from '../../catalyst/parser/index.ts';
import { quoted, suggestion } from '../../catalyst/suggest.ts';
import { type Field, field } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { optionHint } from '../file-options.ts';
import { badRecord, type InputFile, type TableFile, unreadable } from '../input-file.ts';
import type { TextOptions } from '../text/text-values.ts';
import { ColumnGuess, type ColumnPlan, type DecimalMark } from './column-guess.ts';
import { columnReader } from './column-readers.ts';
import { type Dialect, isYear, sniffDialect } from './dialect.ts';
import { CellCursor, rowsOf } from './rows.ts';

interface Column {
  readonly field: Field;
  readonly position: number;
  readonly plan: ColumnPlan;
}

/** Columns of one name get one type, inferred from all the files. */
export async function openCsv(files: readonly InputFile[], options: TextOptions): Promise<TableFile[]> {
  const dialects: Dialect[] = [];
  for (const file of files) dialects.push(await sniffDialect(file, options));
  const declared = options.schema === undefined ? undefined : parseSchema(options.schema).fields;
  if (!declared && dialects.every(({ names }) => names.length === 0)) throw unreadable(files[0], 'it is empty');
  const plans = await guessColumns(files, dialects, options, declared ? 1 : Number.POSITIVE_INFINITY);
  return files.map((file, i) => {
    const dialect = dialects[i];
    const planOf = (position: number): ColumnPlan => plans.get(dialect.names[position]?.toLowerCase()) as ColumnPlan;
    const inferred = dialect.names.map((name, position) => ({
      field: field(name, planOf(position).type),
      position,
      plan: planOf(position),
    }));
    const columns = declared ? declaredColumns(declared, inferred, file, options) : inferred;
    if (options.header === undefined && dialect.header) checkIsHeader(dialect.header, inferred, file, options);
    return {
      schema: { fields: columns.map((column) => column.field) },
      async *scan(request) {
        const readers = request.columns.map((wanted) =>
          columnReader(columns[wanted].field, columns[wanted].position, columns[wanted].plan, {
            ...options,
            isSpaced: dialect.isSpaced,
          }),
        );
        for await (const rows of rowsOf(file, dialect, options))
          yield { numRows: rows.records.count - rows.first, columns: readers.map((read) => read(rows)) };
      },
    };
  });
}

/** In a file with commas between its cells, "1,5" is more likely a list than a number. */
function marksFor({ delimiter }: Dialect, { decimal }: TextOptions): DecimalMark[] {
  return decimal ? [decimal] : delimiter === ',' ? ['.'] : ['.', ','];
}

async function guessColumns(
  files: readonly InputFile[],
  dialects: readonly Dialect[],
  options: TextOptions,
  mostChunks: number,
): Promise<Map<string, ColumnPlan>> {
  const guesses = new Map<string, { name: string; guess: ColumnGuess }>();
  const cursor = new CellCursor(options);
  for (const [i, file] of files.entries()) {
    const columns = dialects[i].names.map((name) => {
      const entry = guesses.get(name.toLowerCase()) ?? {
        name,
        guess: new ColumnGuess(marksFor(dialects[i], options), options),
      };
      guesses.set(name.toLowerCase(), entry);
      return entry.guess;
    });
    let chunks = 0;
    for await (const { records, first } of rowsOf(file, dialects[i], options)) {
      for (const [column, guess] of columns.entries()) {
        for (let record = first; record < records.count && !guess.isText; record++) {
          if (cursor.moveTo(records, record, column)) guess.add(records.bytes, cursor.start, cursor.end);
        }
      }
      if (++chunks >= mostChunks) break;
    }
  }
  const proven = new Set([...guesses.values()].flatMap(({ guess }) => guess.provenMark ?? []));
  const usualMark = proven.size === 1 ? [...proven][0] : undefined;
  return new Map([...guesses].map(([key, { name, guess }]) => [key, guess.plan(name, files[0].name, usualMark)]));
}

/** By name where the header has every declared name, and otherwise by position. The first rows tell how values are written. */
function declaredColumns(
  declared: readonly Field[],
  found: readonly Column[],
  file: InputFile,
  options: TextOptions,
): Column[] {
  const named = (name: string): Column | undefined => found.find((column) => sameName(column.field.name, name));
  const missing = declared.find(({ name }) => !named(name));
  const isOutOfPlace = declared.some(({ name }, i) => (named(name)?.position ?? i) !== i);
  if (missing && found.length > 0 && (found.length !== declared.length || isOutOfPlace)) {
    const advice = suggestion(
      missing.name,
      found.map((column) => column.field.name),
      'columns',
    );
    throw unreadable(file, `the schema has a column ${quoted(missing.name)}, and the file has none.${advice}`);
  }
  return declared.map((field, i) => {
    const { position, plan } = (missing ? found[i] : named(field.name)) ?? { position: i, plan: field };
    // Text is text in any reading, but a number or a date that can be read in two ways stays an error.
    const type = plan.type.kind === 'unsupported' && field.type.kind !== 'string' ? plan.type : field.type;
    return { field: { ...field, type }, position, plan: { decimal: options.decimal, ...plan, type } };
  });
}

/** A first row that fits the type of every column that is not text may well be data. */
function checkIsHeader(
  header: readonly string[],
  columns: readonly Column[],
  file: InputFile,
  options: TextOptions,
): void {
  const typed = columns
    .filter(({ plan }) => plan.type.kind !== 'string')
    .map(({ position }) => header[position])
    .filter(Boolean);
  const isValue = (cell: string): boolean => {
    const guess = new ColumnGuess(['.', ','], options);
    const bytes = encodeUtf8(cell);
    guess.add(bytes, 0, bytes.length);
    return guess.plan('', '', '.').type.kind !== 'string';
  };
  if (typed.length === 0 || !typed.every(isValue) || (typed.length > 1 && typed.every(isYear))) return;
  throw badRecord(
    file,
    1,
    `the first row looks like data, not like names. Say which with ${optionHint('header', false)} or --header.`,
  );
}
