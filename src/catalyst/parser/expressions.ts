import { BOOLEAN, VOID } from '../../columnar/types.ts';
import { errorAt, notSupported } from '../errors.ts';
import { callSyntax, literalSyntax, MAX_NESTING, type Query, type Syntax, tooDeep } from '../syntax.ts';
import { functionCall, type Operands } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { dataType } from './data-types.ts';
import { intervalLiteral, numberLiteral, seesIntervalPart, stringSyntax, typedLiteral } from './literals.ts';
import { seesBarAsPipe, seesQuery, seesSubquery } from './lookahead.ts';
import { predicate, subquery } from './predicates.ts';

/** From the loosest binding to the tightest. NOT and the predicates have a level but are not plain infix operators. */
const LEVELS = [
  ['OR'],
  ['AND'],
  ['NOT'],
  ['predicate'],
  ['=', '==', '<=>', '<>', '!=', '<', '<=', '>', '>=', '!<', '!>'],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>', '>>>'],
  ['+', '-', '||'],
  ['*', '/', '%', 'DIV'],
];
const NOT_LEVEL = 2;
const PREDICATE_LEVEL = 3;
const VALUE_LEVEL = 4;
const INFIX_LEVELS = new Map(
  LEVELS.flatMap((keys, level) => (level === NOT_LEVEL ? [] : keys.map((key) => [key, level] as const))),
);
const OPERATOR_FUNCTIONS = new Map(Object.entries({ '==': '=', '!<': '>=', '!>': '<=', '||': 'concat' }));
const PREFIX_FUNCTIONS = new Map(Object.entries({ '-': '$negative', '+': '$positive', '~': '~' }));

/** Words that end an expression, and so are not taken for an alias that lacks its AS. */
const CLAUSE_WORDS = new Set(
  `FROM WHERE GROUP HAVING ORDER LIMIT OFFSET UNION EXCEPT INTERSECT MINUS LATERAL WINDOW SORT CLUSTER DISTRIBUTE QUALIFY
   JOIN INNER CROSS LEFT RIGHT FULL NATURAL SEMI ANTI ON USING PIVOT UNPIVOT TABLESAMPLE`.split(/\s+/),
);
const OPERAND_WORDS = new Set(['WHEN', 'THEN', 'ELSE', 'AND', 'OR', 'LIKE', 'ILIKE', 'RLIKE', 'BETWEEN', 'FOR']);

export const seesAlias = (cursor: Cursor): boolean => cursor.seesName() && !CLAUSE_WORDS.has(cursor.peek().key);

export abstract class ExpressionParser implements Operands {
  readonly cursor: Cursor;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  abstract query(): Query;

  expression(): Syntax {
    return this.#binary(0);
  }

  value(): Syntax {
    return this.#binary(VALUE_LEVEL);
  }

  /** An expression with an optional alias. */
  named(): Syntax {
    const { cursor } = this;
    const child = this.expression();
    if (!cursor.accept('AS') && !seesAlias(cursor)) {
      return child;
    }
    return {
      kind: 'alias',
      child,
      names: cursor.sees('(') ? cursor.nameList() : [cursor.name('an alias')],
      span: child.span,
    };
  }

  #binary(minimum: number): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    let left =
      minimum <= NOT_LEVEL && cursor.acceptOneOf('NOT', '!')
        ? callSyntax('not', [cursor.nested(() => this.#binary(NOT_LEVEL))], cursor.spanFrom(first))
        : this.#unary();
    for (;;) {
      const level = INFIX_LEVELS.get(cursor.peek().key);
      if (level !== undefined && level >= minimum && !seesBarAsPipe(cursor)) {
        const operator = cursor.next().key.toLowerCase();
        const args = [left, cursor.nested(() => this.#binary(level + 1))];
        const span = cursor.spanFrom(first);
        left =
          operator === '<>' || operator === '!='
            ? callSyntax('not', [callSyntax('=', args, span)], span)
            : callSyntax(OPERATOR_FUNCTIONS.get(operator) ?? operator, args, span);
        continue;
      }
      const tested = minimum <= PREDICATE_LEVEL && cursor.nested(() => predicate(this, left, first));
      if (!tested) return left;
      left = tested;
    }
  }

  #unary(): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    const name = PREFIX_FUNCTIONS.get(first.key);
    if (!name || (first.key === '-' && cursor.peek(1).kind === 'number')) return this.#postfix();
    cursor.next();
    return callSyntax(name, [cursor.nested(() => this.#unary())], cursor.spanFrom(first));
  }

  #postfix(): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    let child = cursor.nested(() => this.#primary());
    for (let steps = 0; ; steps++) {
      if (steps > MAX_NESTING) throw tooDeep(cursor.spanOf(cursor.peek()));
      if (cursor.accept('[')) {
        const key = cursor.nested(() => this.value());
        cursor.expect(']');
        child = { kind: 'extract', child, key, span: cursor.spanFrom(first) };
      } else if (child.kind === 'name' && cursor.accept('.', '*')) {
        return this.#star(child.parts);
      } else if (cursor.accept('.')) {
        const name = cursor.name("a field's name");
        const span = cursor.spanFrom(first);
        child =
          child.kind === 'name'
            ? { kind: 'name', parts: [...child.parts, name], span }
            : { kind: 'extract', child, key: stringSyntax(name), span };
      } else if (cursor.accept('::')) {
        child = { kind: 'cast', child, type: dataType(cursor), isTry: false, span: cursor.spanFrom(first) };
      } else {
        if (cursor.seesName(1)) cursor.refuse('Collations are', 'COLLATE');
        return child;
      }
    }
  }

  #primary(): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    if (first.kind === 'string') return stringSyntax(cursor.string(), cursor.spanFrom(first));
    if (first.kind === 'number') return numberLiteral(cursor.next().value, cursor.spanOf(first));
    if (cursor.accept('-')) return numberLiteral(`-${cursor.next().value}`, cursor.spanFrom(first));
    if (cursor.accept('*')) return this.#star([]);
    if (cursor.accept(':'))
      return { kind: 'parameter', name: cursor.name("a parameter's name"), span: cursor.spanFrom(first) };
    if (cursor.sees('?'))
      throw notSupported('Name the parameter, as in :min. Parameters by position are', cursor.spanOf(first));
    if (this.#seesLambda()) return this.#lambda();
    if (cursor.sees('EXISTS', '(') && seesQuery(cursor, 2) && cursor.accept('EXISTS'))
      return subquery(this, 'exists', [], first);
    if (seesSubquery(cursor)) return subquery(this, 'scalar', [], first);
    if (cursor.sees('(')) return this.#parenthesized();
    if (!cursor.seesName()) throw cursor.unexpected('an expression');
    return this.#startingWithWord();
  }

  #startingWithWord(): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    const second = cursor.peek(1);
    const span = cursor.spanOf(first);
    if (cursor.accept('NULL')) return literalSyntax(VOID, null, span);
    if (cursor.acceptOneOf('TRUE', 'FALSE')) return literalSyntax(BOOLEAN, first.key === 'TRUE', span);
    if (first.key === 'CASE' && second.kind !== 'end' && ![',', ')', 'FROM', 'AS', '.'].includes(second.key))
      return this.#case();
    if (first.key === 'INTERVAL' && (second.kind === 'string' || seesIntervalPart(cursor, 1)))
      return intervalLiteral(cursor);
    if (first.kind === 'word' && second.kind === 'string' && !OPERAND_WORDS.has(first.key)) return typedLiteral(cursor);
    if (second.key === '(' && first.key !== 'FROM') return functionCall(this);
    // Any keyword can name a column, but `SELECT a, FROM t` is a slip far more often than a column called FROM.
    if (first.key === 'FROM' && (second.key === '(' || (cursor.seesName(1) && !['FROM', 'AS'].includes(second.key)))) {
      throw cursor.unexpected('an expression');
    }
    return { kind: 'name', parts: [cursor.name()], span };
  }

  #star(qualifier: readonly string[]): Syntax {
    const { cursor } = this;
    const first = cursor.peek(-1);
    const hasExcept = cursor.sees('EXCEPT', '(') && !seesQuery(cursor, 2) && cursor.accept('EXCEPT');
    const column = (): string[] => {
      const parts = [cursor.name()];
      while (cursor.accept('.')) parts.push(cursor.name());
      if (parts.length > MAX_NESTING) throw tooDeep(cursor.spanFrom(first));
      return parts;
    };
    const except = hasExcept ? cursor.parenthesized(() => cursor.commaSeparated(column)) : [];
    return { kind: 'star', qualifier, except, span: cursor.spanFrom(first) };
  }

  #seesLambda(): boolean {
    const { cursor } = this;
    if (!cursor.sees('(')) return cursor.seesName() && cursor.peek(1).key === '->';
    let ahead = 1;
    while (cursor.seesName(ahead) && cursor.peek(ahead + 1).key === ',') ahead += 2;
    return cursor.seesName(ahead) && cursor.peek(ahead + 1).key === ')' && cursor.peek(ahead + 2).key === '->';
  }

  #lambda(): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    const parameters = cursor.sees('(') ? cursor.nameList() : [cursor.name()];
    cursor.expect('->');
    return { kind: 'lambda', parameters, body: this.expression(), span: cursor.spanFrom(first) };
  }

  #parenthesized(): Syntax {
    const { cursor } = this;
    const first = cursor.peek();
    const items = this.list();
    return items.length === 1 && items[0].kind !== 'alias'
      ? items[0]
      : callSyntax('$row', items, cursor.spanFrom(first));
  }

  /** Expressions in parentheses. */
  list(): Syntax[] {
    const { cursor } = this;
    const first = cursor.peek();
    cursor.expect('(');
    if (cursor.sees(')') && cursor.peek(-2).key === 'IN') {
      throw errorAt(cursor.spanOf(first), 'INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE', 'IN needs at least one value.');
    }
    const items = cursor.commaSeparated(() => this.named());
    cursor.expect(')');
    return items;
  }

  #case(): Syntax {
    const { cursor } = this;
    const first = cursor.next();
    const subject = cursor.sees('WHEN') ? undefined : this.expression();
    const args: Syntax[] = [];
    do {
      cursor.expect('WHEN');
      const condition = this.expression();
      cursor.expect('THEN');
      args.push(subject ? callSyntax('=', [subject, condition], condition.span) : condition, this.expression());
    } while (cursor.sees('WHEN'));
    if (cursor.accept('ELSE')) args.push(this.expression());
    cursor.expect('END');
    return callSyntax('when', args, cursor.spanFrom(first));
  }
}
