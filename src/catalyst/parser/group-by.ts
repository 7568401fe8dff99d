import { everyUnion, type Select, type Syntax, setsOf } from '../syntax.ts';
import type { Operands } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { seesSubquery } from './lookahead.ts';

type Sets = readonly (readonly Syntax[])[];

/** What follows GROUP BY. */
export function groupByClause(parser: Operands): Pick<Select, 'groupBy' | 'groupingSets'> {
  const { cursor } = parser;
  if (cursor.peek(1).key !== ',' && cursor.accept('ALL')) return { groupBy: 'all' };
  if (cursor.accept('(', ')')) return { groupBy: [] };
  const parts = cursor.commaSeparated(() => analytics(parser) ?? parser.expression());
  const isPlain = (part: Sets | Syntax): part is Syntax => 'kind' in part;
  if (!parts.every(isPlain)) {
    const groupingSets = parts.reduce<Sets>((sets, part) => everyUnion(sets, isPlain(part) ? [[part]] : part), [[]]);
    return { groupBy: parts.flatMap((part) => (isPlain(part) ? part : [...new Set(part.flat())])), groupingSets };
  }
  const suffix = (['cube', 'rollup'] as const).find((kind) => cursor.accept('WITH', kind.toUpperCase()));
  if (suffix)
    return {
      groupBy: parts,
      groupingSets: setsOf(
        suffix,
        parts.map((key) => [key]),
      ),
    };
  return { groupBy: parts, groupingSets: cursor.sees('GROUPING', 'SETS') ? analytics(parser) : undefined };
}

function analytics(parser: Operands): Sets | undefined {
  const { cursor } = parser;
  const listOf = <T>(item: () => T): T[] => cursor.parenthesized(() => cursor.commaSeparated(item));
  if (cursor.accept('GROUPING', 'SETS')) return listOf(() => analytics(parser) ?? [keyList(parser)]).flat();
  const kind = cursor.peek(1).key === '(' && cursor.acceptOneOf('CUBE', 'ROLLUP');
  if (!kind) return undefined;
  const part = (): Syntax[] => {
    if (cursor.sees('(', ')')) throw cursor.unexpected('a key', () => `${kind} takes no empty set.`);
    return keyList(parser);
  };
  return setsOf(kind === 'CUBE' ? 'cube' : 'rollup', listOf(part));
}

function keyList(parser: Operands): Syntax[] {
  const { cursor } = parser;
  if (cursor.accept('(', ')')) return [];
  return seesWholeList(cursor)
    ? cursor.parenthesized(() => cursor.commaSeparated(() => parser.expression()))
    : [parser.expression()];
}

/** Tells `(a, b)` from `(a + b) * 2`. */
function seesWholeList(cursor: Cursor): boolean {
  if (!cursor.sees('(') || seesSubquery(cursor)) return false;
  let ahead = 1;
  for (let depth = 1; depth > 0 && cursor.peek(ahead).kind !== 'end'; ahead++)
    depth += Number(cursor.peek(ahead).key === '(') - Number(cursor.peek(ahead).key === ')');
  return /^[,)]$/.test(cursor.peek(ahead).key);
}
