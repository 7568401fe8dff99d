import { BOOLEAN } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import { callSyntax, literalSyntax, type SubqueryTest, type Syntax } from '../syntax.ts';
import type { Operands } from './calls.ts';
import { stringSyntax } from './literals.ts';
import { seesSubquery } from './lookahead.ts';
import type { Token } from './token.ts';

const NEGATABLE = ['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP'] as const;
const FIRST_KEYS = new Set([...NEGATABLE, 'IS', 'NOT', '!']);

/** Reads IS, BETWEEN, IN or a pattern match after `subject`, if one follows. */
export function predicate(parser: Operands, subject: Syntax, first: Token): Syntax | undefined {
  const { cursor } = parser;
  if (!FIRST_KEYS.has(cursor.peek().key)) return undefined;
  const call = (name: string, ...rest: Syntax[]): Syntax =>
    callSyntax(name, [subject, ...rest], cursor.spanFrom(first));
  const negatedIf = (negated: boolean, test: Syntax): Syntax => (negated ? callSyntax('not', [test], test.span) : test);

  if (cursor.accept('IS')) {
    const negated = Boolean(cursor.acceptOneOf('NOT', '!'));
    if (cursor.accept('NULL')) return call(negated ? 'isnotnull' : 'isnull');
    if (cursor.accept('UNKNOWN')) return call(negated ? '$is_not_unknown' : '$is_unknown');
    if (cursor.accept('DISTINCT', 'FROM')) return negatedIf(!negated, call('<=>', parser.value()));
    const truth = cursor.acceptOneOf('TRUE', 'FALSE');
    if (!truth) throw cursor.unexpected('NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM');
    return negatedIf(negated, call('<=>', literalSyntax(BOOLEAN, truth === 'TRUE')));
  }

  const negated = NEGATABLE.some((key) => cursor.peek(1).key === key) && Boolean(cursor.acceptOneOf('NOT', '!'));
  const keyword = cursor.acceptOneOf(...NEGATABLE);
  if (!keyword) return undefined;
  if (keyword === 'IN' && seesSubquery(cursor)) {
    const isRow = subject.kind === 'call' && /^(\$row|struct)$/.test(subject.name);
    return negatedIf(negated, subquery(parser, 'in', isRow ? subject.args : [subject], first));
  }
  if (keyword === 'IN')
    return negatedIf(negated, callSyntax('in', [subject].concat(parser.list()), cursor.spanFrom(first)));
  if (keyword === 'RLIKE' || keyword === 'REGEXP') return negatedIf(negated, call('rlike', parser.value()));
  if (keyword === 'BETWEEN') {
    const lower = parser.value();
    cursor.expect('AND');
    return negatedIf(negated, call('between', lower, parser.value()));
  }
  const quantifier = cursor.peek(1).key === '(' && cursor.acceptOneOf('ANY', 'SOME', 'ALL');
  if (quantifier) {
    if (cursor.sees('(', ')'))
      throw errorAt(
        cursor.spanOf(cursor.peek()),
        'INVALID_SQL_SYNTAX.EMPTY_QUANTIFIED_PATTERN',
        `${quantifier} needs at least one pattern.`,
      );
    const name = `$${negated ? 'not' : ''}like${quantifier === 'ALL' ? 'all' : 'any'}`;
    const folded = (text: Syntax): Syntax => (keyword === 'ILIKE' ? callSyntax('lower', [text], text.span) : text);
    return callSyntax(name, [subject, ...parser.list()].map(folded), cursor.spanFrom(first));
  }
  const pattern = parser.value();
  if (!cursor.accept('ESCAPE')) return negatedIf(negated, call(keyword.toLowerCase(), pattern));
  const character = cursor.string();
  if (character.length !== 1)
    throw errorAt(cursor.spanOf(cursor.peek(-1)), 'INVALID_ESC', 'ESCAPE takes one character.');
  return negatedIf(negated, call(keyword.toLowerCase(), pattern, stringSyntax(character)));
}

export function subquery(parser: Operands, test: SubqueryTest, values: readonly Syntax[], first: Token): Syntax {
  const { cursor } = parser;
  const opening = cursor.peek();
  const query = cursor.parenthesized(() => parser.query());
  return {
    kind: 'subquery',
    test,
    query,
    values,
    text: `${test} ${cursor.wordsFrom(opening)}`,
    span: cursor.spanFrom(first),
  };
}
