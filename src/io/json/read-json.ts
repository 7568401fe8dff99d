import { parseSchema } from '../../catalyst/parser/index.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { uniqueNames } from '../../columnar/names.ts';
import { type Field, structOf } from '../../columnar/types.ts';
import { JsonFiller } from '../../text/json/filler.ts';
import { optionHint } from '../file-options.ts';
import { type InputFile, type TableFile, unreadable } from '../input-file.ts';
import { checkTextOptions } from '../text/check-options.ts';
import { IS_NAMED } from '../text/named-columns.ts';
import type { TextOptions } from '../text/text-values.ts';
import { Misfit, type Visitor, visitDocuments } from './documents.ts';
import { JsonGuess } from './json-guess.ts';
import { fieldsConverter, fillRules } from './json-values.ts';

export async function openJson(files: readonly InputFile[], options: TextOptions): Promise<TableFile[]> {
  checkTextOptions(options);
  const fields = options.schema === undefined ? await guessFields(files, options) : parseSchema(options.schema).fields;
  // SQL cannot tell names apart by their case.
  const names = uniqueNames(
    fields.map(({ name }) => name),
    (name) => name.toLowerCase(),
  );
  return files.map((file) => ({
    schema: { fields: fields.map((field, i) => ({ ...field, name: names[i] })) },
    async *scan({ columns }) {
      const convert = fieldsConverter(fields, '', options, columns);
      const type = structOf(columns.map((i) => fields[i]));
      const builder = new VectorBuilder(type);
      const filler = new JsonFiller(builder, fillRules(options, fields, type.fields));
      const rows = visitDocuments(file, options.encoding, {
        visit: (bytes, at, end, row) => filler.fill(bytes, at, end, row),
        visitTree: (object, row) => builder.set(row, convert(object)),
      });
      for await (const numRows of rows) yield { numRows, columns: builder.finish(numRows).children };
    },
  }));
}

async function guessFields(files: readonly InputFile[], options: TextOptions): Promise<Field[]> {
  const inference = { isWhole: false, isNamed: options[IS_NAMED] };
  const guess = new JsonGuess(inference);
  const visitor: Visitor = {
    visit: (bytes, at, end) => guess.add(bytes, at, end),
    visitTree() {
      // The scanner counts these in bytes, and so stops a little sooner than the reader.
      throw new Misfit('a key or a number in this row is too long.');
    },
  };
  while (!inference.isWhole) {
    inference.isWhole = true;
    for (const file of files) for await (const _ of visitDocuments(file, options.encoding, visitor));
  }
  const fields = guess.fields();
  if (fields.length === 0)
    throw unreadable(
      files[0],
      `it has no values to tell its columns from. Declare them with ${optionHint('schema', 'id bigint')}`,
    );
  return fields;
}
