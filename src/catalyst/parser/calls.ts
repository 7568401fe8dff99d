import { BOOLEAN } from '../../columnar/types.ts';
import { errorAt, type Span } from '../errors.ts';
import { callSyntax, literalSyntax, type Query, type Syntax, type SyntaxOf } from '../syntax.ts';
import type { Cursor } from './cursor.ts';
import { dataType } from './data-types.ts';
import { stringSyntax } from './literals.ts';
import { overClause, withOffsetDefaults } from './windows.ts';
import { withinGroup } from './within-group.ts';

/** What the parts of the grammar need from the expression parser. */
export interface Operands {
  readonly cursor: Cursor;
  expression(): Syntax;
  /** An expression without AND, OR, NOT or a predicate at its top. */
  value(): Syntax;
  named(): Syntax;
  list(): Syntax[];
  query(): Query;
}

/** Reads what is in the parentheses of a function with keywords of its own, or nothing if it is called plainly. */
type SpecialForm = (parser: Operands) => Syntax | undefined;

const TIME_UNIT = /^(YEAR|QUARTER|MONTH|WEEK|DAY|DAYOFYEAR|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND)$/;

const cast =
  (isTry: boolean): SpecialForm =>
  (parser) => {
    const child = parser.expression();
    parser.cursor.expect('AS');
    return { kind: 'cast', child, type: dataType(parser.cursor), isTry };
  };

/** A first argument followed by keywords and their values, such as `text FROM 2 FOR 3`. */
const withKeywords =
  (name: string, ...keywords: string[]): SpecialForm =>
  (parser) => {
    const { cursor } = parser;
    if (!hasKeywordBeforeComma(cursor, keywords[0])) return undefined;
    const args = [parser.value()];
    for (const keyword of keywords) {
      if (!cursor.accept(keyword)) break;
      args.push(parser.value());
    }
    return callSyntax(name, args);
  };

/** A unit as a bare word, and two more arguments: `DAY, 1, start`. */
const withUnit =
  (name: string): SpecialForm =>
  (parser) => {
    const { cursor } = parser;
    if (!TIME_UNIT.test(cursor.peek().key) || topLevelKeys(cursor).filter((key) => key === ',').length !== 2)
      return undefined;
    const unit = stringSyntax(cursor.next().value);
    cursor.expect(',');
    return callSyntax(name, [unit, ...cursor.commaSeparated(() => parser.value())]);
  };

const trim: SpecialForm = (parser) => {
  const { cursor } = parser;
  if (!hasKeywordBeforeComma(cursor, 'FROM')) return undefined;
  const side = cursor.acceptOneOf('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH';
  const characters = cursor.sees('FROM') ? [] : [parser.value()];
  cursor.expect('FROM');
  return callSyntax({ BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' }[side], [...characters, parser.value()]);
};

const extract: SpecialForm = (parser) => {
  const { cursor } = parser;
  if (cursor.peek(1).key !== 'FROM') return undefined;
  const part = stringSyntax(cursor.name());
  cursor.next();
  return callSyntax('extract', [part, parser.value()]);
};

const SPECIAL_FORMS = new Map<string, SpecialForm>(
  Object.entries({
    CAST: cast(false),
    TRY_CAST: cast(true),
    SUBSTRING: withKeywords('substring', 'FROM', 'FOR'),
    SUBSTR: withKeywords('substring', 'FROM', 'FOR'),
    OVERLAY: withKeywords('overlay', 'PLACING', 'FROM', 'FOR'),
    POSITION: withKeywords('locate', 'IN'),
    TRIM: trim,
    EXTRACT: extract,
    TIMESTAMPADD: withUnit('timestampadd'),
    DATEADD: withUnit('timestampadd'),
    DATE_ADD: withUnit('timestampadd'),
    TIMESTAMPDIFF: withUnit('timestampdiff'),
    TIMEDIFF: withUnit('timestampdiff'),
    DATEDIFF: withUnit('timestampdiff'),
    DATE_DIFF: withUnit('timestampdiff'),
  }),
);

/** The keywords and symbols of the argument list that stand in no further parentheses. */
function topLevelKeys(cursor: Cursor): string[] {
  const keys: string[] = [];
  for (let ahead = 0, depth = 0; depth >= 0 && cursor.peek(ahead).kind !== 'end'; ahead++) {
    const { key } = cursor.peek(ahead);
    depth += Number(key === '(') - Number(key === ')');
    if (depth === 0) keys.push(key);
  }
  return keys;
}

function hasKeywordBeforeComma(cursor: Cursor, keyword: string): boolean {
  return topLevelKeys(cursor).find((key) => key === keyword || key === ',') === keyword;
}

export function functionCall(parser: Operands): Syntax {
  const { cursor } = parser;
  const first = cursor.peek();
  const form = SPECIAL_FORMS.get(first.key);
  const name = cursor.name().toLowerCase();
  if (name.startsWith('$')) throw errorAt(cursor.spanOf(first), 'UNRESOLVED_ROUTINE', `There is no function ${name}.`);
  cursor.expect('(');
  if (cursor.sees('SELECT'))
    throw cursor.unexpected('an expression', () => `A subquery needs parentheses of its own: ${name}((SELECT …)).`);
  const special = form?.(parser);
  if (special) {
    cursor.expect(')');
    return { ...special, span: cursor.spanFrom(first) };
  }
  return { ...plainCall(parser, /^grouping(_id)?$/.test(name) ? `$${name}` : name), span: cursor.spanFrom(first) };
}

function plainCall(parser: Operands, name: string): SyntaxOf<'call'> {
  const { cursor } = parser;
  const distinct = ![',', ')'].includes(cursor.peek(1).key) && cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
  const namedArguments: string[] = [];
  const args = cursor.sees(')') ? [] : cursor.commaSeparated(() => argument(parser, name, namedArguments));
  const nullTreatment = (): string | undefined => ['IGNORE', 'RESPECT'].find((word) => cursor.accept(word, 'NULLS'));
  const treatmentInside = nullTreatment();
  if (!cursor.accept(')')) throw cursor.unexpected(`a comma or the ) that closes ${name}(`);
  const ordered = withinGroup(parser, { kind: 'call', name, args, namedArguments, distinct });
  const filter = cursor.accept('FILTER', '(', 'WHERE') ? parser.expression() : undefined;
  if (filter) cursor.expect(')');
  const treatment = treatmentInside ?? nullTreatment();
  const treatmentSpan = cursor.spanOf(cursor.peek(-1));
  const call = { ...ordered, filter, over: overClause(parser) };
  return treatment ? withNullTreatment(call, treatment === 'IGNORE', treatmentSpan) : call;
}

function withNullTreatment(call: SyntaxOf<'call'>, ignores: boolean, span: Span): SyntaxOf<'call'> {
  const { name, args } = call;
  if (/^(lag|lead|nth_value)$/.test(name)) {
    const written = name === 'nth_value' ? args : withOffsetDefaults(args);
    return ignores ? { ...call, args: [...written, literalSyntax(BOOLEAN, true)] } : call;
  }
  if (/^((first|last)(_value)?|any_value)$/.test(name)) {
    return ignores
      ? { ...call, name: name.replace(/(?<=st)_value/, ''), args: [...args, literalSyntax(BOOLEAN, true)] }
      : call;
  }
  if (/^(collect_(list|set|union)|array_agg)$/.test(name)) {
    return ignores ? call : { ...call, name: `$${name === 'array_agg' ? 'collect_list' : name}_with_nulls` };
  }
  throw errorAt(
    span,
    'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
    `${name} takes no IGNORE NULLS or RESPECT NULLS.`,
  );
}

/** Adds to `names` that of an argument which has one. */
function argument(parser: Operands, name: string, names: string[]): Syntax {
  const { cursor } = parser;
  if (cursor.seesName() && cursor.peek(1).key === '=>') {
    names.push(cursor.name());
    cursor.next();
  } else if (names.length > 0) {
    const reason = 'After an argument by name, the others need their names too.';
    throw errorAt(cursor.spanOf(cursor.peek()), 'UNEXPECTED_POSITIONAL_ARGUMENT', reason);
  }
  return name === 'struct' ? parser.named() : parser.expression();
}
