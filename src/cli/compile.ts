// `scheelite compile`

import { ScheeliteError } from '../catalyst/errors.ts';
import { formatOfName } from '../io/file-options.ts';
import { writeFile } from '../io/node/write-file.ts';
import { reworded } from './advice.ts';
import type { Context } from './context.ts';
import { INPUT_FLAGS, keysOf, misuse, RESULT_FLAGS, refuse } from './flags.ts';
import { moduleOf } from './module-writer.ts';
import { ddlOf } from './schemas.ts';
import { sessionOptionsOf } from './settings.ts';
import { leavingNoTemporaryFile } from './signals.ts';
import { openWorkspace } from './tables.ts';
import { send } from './terminal.ts';

const USAGE =
  "Write it as: scheelite compile --schema 'id bigint, qty int' --where 'qty > 3' --select id --select 'qty * 2 AS twice' -o stage.js";

export async function compileModule(files: readonly string[], context: Context): Promise<void> {
  const { flags, streams } = context;
  const { where, select, output = '-' } = flags;
  refuse(flags, ['file', 'explain', 'ddl', 'threads', ...keysOf(RESULT_FLAGS)], `is not for compile. ${USAGE}`);
  if ((where ?? select) === undefined) throw misuse(`compile takes expressions, in --select or --where. ${USAGE}`);
  if (output !== '-' && !/\.m?js$/.test(output))
    throw misuse(`The module's name must end in .js or .mjs, unlike '${output}'. Its types go in a file beside it.`);
  const schema = await schemaOf(files, context);
  const { code, declarations } = withAdvice(() =>
    moduleOf({ schema, where, select, options: sessionOptionsOf(flags) }),
  );
  if (output === '-') return send(streams.stdout, code);
  await leavingNoTemporaryFile(async () => {
    await writeFile(output, [Buffer.from(code)]);
    await writeFile(output.replace(/\.(m?)js$/, '.d.$1ts'), [Buffer.from(declarations)]);
  });
}

async function schemaOf(files: readonly string[], context: Context): Promise<string> {
  const { flags } = context;
  if (files.length === 1) {
    const [frame] = (await openWorkspace(files, context)).tables.values();
    return ddlOf(frame.schema.fields);
  }
  if (files.length > 1 || flags.schema === undefined)
    throw misuse(`compile takes its columns from --schema, or from one file. ${USAGE}`);
  if (formatOfName(flags.schema)) throw misuse(`To take the columns from ${flags.schema}, name it without --schema.`);
  const readingFlags = keysOf(INPUT_FLAGS).filter((name) => name !== 'schema');
  refuse(flags, readingFlags, 'is for reading a file, and none is named.');
  return flags.schema;
}

function withAdvice<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof ScheeliteError && error.condition === 'PARSE_SYNTAX_ERROR' && error.span)) throw error;
    const { text, start } = error.span;
    if (!/^\s*(select|where)\s/i.test(text) && text[start] !== ',') throw error;
    throw reworded(error, `${error.reason} Each --select or --where takes one expression; repeat --select for more.`);
  }
}
