import { parseSchema } from '../../catalyst/parser/index.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { uniqueNames } from '../../columnar/names.ts';
import { type Field, structOf } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { STOPPED } from '../../text/characters.ts';
import { JsonFiller } from '../../text/json/filler.ts';
import type { InputFile, TableFile } from '../input-file.ts';
import { checkTextOptions } from '../text/check-options.ts';
import type { TextOptions } from '../text/text-values.ts';
import { checkIsInferred } from '../text/trial.ts';
import { visitDocuments } from './documents.ts';
import { fieldsConverter, fillRules } from './json-values.ts';
import { TableGuess } from './table-guess.ts';

export async function openJson(files: readonly InputFile[], options: TextOptions): Promise<TableFile[]> {
  checkTextOptions(options);
  const guess = options.schema === undefined ? new TableGuess(files, options) : undefined;
  const fields = guess ? await guess.infer() : parseSchema(options.schema as string).fields;
  // SQL cannot tell names apart by their case.
  const names = uniqueNames(
    fields.map(({ name }) => name),
    (name) => name.toLowerCase(),
  );
  return files.map((file) => ({
    schema: { fields: fields.map((field, i) => ({ ...field, name: names[i] })) },
    scan: ({ columns }) => batchesOf(file, fields, columns, options, guess?.isOnTrial(file) ? guess : undefined),
  }));
}

/** With a `guess`, it goes on inferring. That is shown each value that may change its type, and any odd row whole. */
async function* batchesOf(
  file: InputFile,
  fields: readonly Field[],
  wanted: readonly number[],
  options: TextOptions,
  guess: TableGuess | undefined,
): AsyncGenerator<Batch, void> {
  const open = guess?.openColumns() ?? new Map();
  const columns = [...new Set([...wanted, ...open.keys()])];
  const convert = fieldsConverter(fields, '', options, columns);
  const type = structOf(columns.map((i) => fields[i]));
  checkIsInferred(type.fields);
  const builder = new VectorBuilder(type);
  const rules = fillRules(options, fields, type.fields);
  let hasNewKey = false;
  const filler = new JsonFiller(builder, {
    ...rules,
    fieldFinder(parts) {
      const find = rules.fieldFinder(parts);
      return (key) => {
        hasNewKey = true;
        return find(key);
      };
    },
  });
  for (const [column, watcher] of open) filler.watch(columns.indexOf(column), watcher);
  const rows = visitDocuments(file, options.encoding, {
    visit(bytes, at, end, row) {
      const after = filler.fill(bytes, at, end, row);
      if (after === STOPPED || hasNewKey) guess?.visit(bytes, at, end);
      hasNewKey = false;
      return after;
    },
    visitTree: (object, row) => builder.set(row, convert(object)),
  });
  const positions = wanted.map((column) => columns.indexOf(column));
  for await (const numRows of rows) {
    guess?.check();
    const { children } = builder.finish(numRows);
    yield { numRows, columns: positions.map((position) => children[position]) };
  }
  guess?.markSeen(file);
}
