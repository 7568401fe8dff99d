import { childFields } from '../columnar/type-traits.ts';
import type { DataType } from '../columnar/types.ts';
import { builtinFunctions } from '../functions/index.ts';
import { sqlName, type Tables } from './schemas.ts';

const KEYWORDS = `SELECT DISTINCT FROM WHERE GROUP HAVING ORDER LIMIT OFFSET LATERAL VIEW UNION WITH CASE WHEN THEN ELSE
  VALUES BETWEEN INTERVAL NULL DESC`;
export const COMMANDS = ['.schema', '.function', '.explain', '.help', '.quit'];
/** A command, a name in backticks that is still open, or a plain word. */
const LAST_WORD = /^\.\w*$|(?<=^[^`]*(?:`[^`]*`[^`]*)*)`[^`]*$|\w*$/;

function fieldNamesIn(type: DataType): string[] {
  return childFields(type).flatMap((child) => [
    ...(type.kind === 'struct' ? [child.name] : []),
    ...fieldNamesIn(child.type),
  ]);
}

/** Completes tables, columns, fields, functions and keywords, in the form that readline asks for. */
export function completerOf(tables: Tables): (line: string) => [matches: string[], typed: string] {
  const names = [...tables].flatMap(([name, { schema }]) => [name, ...fieldNamesIn({ kind: 'struct', ...schema })]);
  // A control character in a file's names would act on the terminal.
  const printable = names.filter((name) => !/\p{Cc}/u.test(name)).map(sqlName);
  return (line) => {
    const typed = LAST_WORD.exec(line)?.[0] ?? '';
    const lower = typed.toLowerCase();
    const inCase = (word: string): string => (typed === lower ? word.toLowerCase() : word.toUpperCase());
    const builtIn = [...KEYWORDS.split(/\s+/), ...builtinFunctions.names()].map(inCase);
    // With nothing typed, hundreds of functions would bury the columns.
    const words = typed.startsWith('.') ? COMMANDS : typed === '' ? printable : [...printable, ...builtIn];
    const matches = words.filter((word) => word.toLowerCase().startsWith(lower));
    return [[...new Set(matches.map((word) => typed + word.slice(typed.length)))], typed];
  };
}
