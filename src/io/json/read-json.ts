import { parseSchema } from '../../catalyst/parser/index.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { uniqueNames } from '../../columnar/names.ts';
import type { Field } from '../../columnar/types.ts';
import type { JsonObject } from '../../text/json/reader.ts';
import { optionHint } from '../file-options.ts';
import { type InputFile, type TableFile, unreadable } from '../input-file.ts';
import { checkTextOptions } from '../text/check-options.ts';
import type { TextOptions } from '../text/text-values.ts';
import { visitDocuments } from './documents.ts';
import { JsonGuess } from './json-guess.ts';
import { fieldsConverter } from './json-values.ts';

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
      const builders = columns.map((i) => new VectorBuilder(fields[i].type));
      const addRow = (object: JsonObject, row: number): void => {
        const values = convert(object);
        for (let i = 0; i < values.length; i++) builders[i].set(row, values[i]);
      };
      for await (const numRows of visitDocuments(file, options.encoding, addRow))
        yield { numRows, columns: builders.map((builder) => builder.finish(numRows)) };
    },
  }));
}

async function guessFields(files: readonly InputFile[], { encoding }: TextOptions): Promise<Field[]> {
  const guess = new JsonGuess();
  for (let isWhole = false; !isWhole; ) {
    isWhole = true;
    const add = (object: JsonObject): void => {
      isWhole = guess.add(object) && isWhole;
    };
    for (const file of files) for await (const _ of visitDocuments(file, encoding, add));
  }
  const fields = guess.fields();
  if (fields.length === 0)
    throw unreadable(
      files[0],
      `it has no values to tell its columns from. Declare them with ${optionHint('schema', 'id bigint')}`,
    );
  return fields;
}
