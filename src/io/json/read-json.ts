import { parseSchema } from '../../catalyst/parser/index.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import type { Field } from '../../columnar/types.ts';
import { optionHint } from '../file-options.ts';
import { type InputFile, type TableFile, unreadable } from '../input-file.ts';
import type { TextOptions } from '../text/text-values.ts';
import { documentsOf } from './documents.ts';
import { JsonGuess } from './json-guess.ts';
import { fieldsConverter, Misfit } from './json-values.ts';

export async function openJson(files: readonly InputFile[], options: TextOptions): Promise<TableFile[]> {
  const fields = options.schema === undefined ? await guessFields(files, options) : parseSchema(options.schema).fields;
  return files.map((file) => ({
    schema: { fields },
    async *scan({ columns }) {
      const convert = fieldsConverter(fields, '', options, columns);
      const builders = columns.map((i) => new VectorBuilder(fields[i].type));
      for await (const { objects, fail } of documentsOf(file, options.encoding)) {
        for (const [row, object] of objects.entries()) {
          try {
            for (const [i, value] of convert(object).entries()) builders[i].set(row, value);
          } catch (error) {
            if (error instanceof Misfit) fail(row, error.message);
            throw error;
          }
        }
        yield { numRows: objects.length, columns: builders.map((builder) => builder.finish(objects.length)) };
      }
    },
  }));
}

async function guessFields(files: readonly InputFile[], { encoding }: TextOptions): Promise<Field[]> {
  const guess = new JsonGuess();
  for (let isWhole = false; !isWhole; ) {
    isWhole = true;
    for (const file of files) {
      for await (const { objects } of documentsOf(file, encoding))
        for (const object of objects) isWhole = guess.add(object) && isWhole;
    }
  }
  const fields = guess.fields();
  if (fields.length === 0)
    throw unreadable(
      files[0],
      `it has no values to tell its columns from. Declare them with ${optionHint('schema', 'id bigint')}`,
    );
  return fields;
}
