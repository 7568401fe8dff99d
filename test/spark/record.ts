// tsx test/spark/record.ts [FILE…]
// Asks Spark each recorded query again and rewrites the files of answers. To add a case, append a line with only `sql`.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { ANSWERS, answerFiles, type Case } from '../support/recorded.ts';
import { type Ask, withSpark } from './oracle.ts';

/** A case that is `beyondSpark` has an answer or an option that Spark does not. */
type Recorded = Case & { beyondSpark?: unknown };

async function recordedAgain(line: string, ask: Ask): Promise<string> {
  const old: Recorded = JSON.parse(line);
  if (old.beyondSpark) return line;
  const { columns, types, rows, error } = await ask(old);
  // A case that was recorded without column names does not check them.
  const fresh = JSON.stringify({ ...old, columns: old.rows && !old.columns ? undefined : columns, types, rows, error });
  return isDeepStrictEqual(JSON.parse(fresh), old) ? line : fresh;
}

const named = process.argv.slice(2);
const paths = named.length > 0 ? named : answerFiles().map((name) => fileURLToPath(new URL(name, ANSWERS)));
const files = paths.map((path) => ({ path, lines: readFileSync(path, 'utf8').split('\n').filter(Boolean) }));

await withSpark(async (ask) => {
  for (const { path, lines } of files) {
    const fresh: string[] = [];
    for (const line of lines) fresh.push(await recordedAgain(line, ask));
    const draft = `${path}.${process.pid}.tmp`;
    writeFileSync(draft, fresh.map((line) => `${line}\n`).join(''));
    renameSync(draft, path);
    console.log(`${path}: ${lines.length} cases, ${fresh.filter((line, i) => line !== lines[i]).length} changed`);
  }
});
