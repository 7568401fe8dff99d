import { Code, forEachVariable, Helper, type Hole, isFixed, js, not, TRUE, type Variable } from './code.ts';

export interface Definition {
  readonly kind: 'const' | 'let';
  readonly variable: Variable;
  readonly code: Code;
  /** Kept even if nobody reads the variable. */
  readonly hasEffect?: boolean;
}

export interface Assignment {
  readonly kind: 'assignment';
  readonly variable: Variable;
  readonly code: Code;
}

export interface Effect {
  readonly kind: 'effect';
  readonly code: Code;
  readonly isHarmless?: boolean;
  /** Decided when the function is printed. */
  readonly onlyIf?: () => boolean;
}

export interface Return {
  readonly kind: 'return';
  readonly code: Code;
}

export interface Jump {
  readonly kind: 'break' | 'continue';
  readonly target: Nested;
}

export interface Nested {
  readonly kind: 'if' | 'loop' | 'block';
  /** An `if`'s condition, or a loop's whole header. */
  readonly code: Code;
  /** Of a `for` loop: the variable that its header declares, and where that stops. */
  readonly counting?: { readonly index: Variable; readonly end: Code };
  body: Statement[];
  otherwise: Statement[];
  readonly isRare?: boolean;
}

export type Statement = Definition | Assignment | Effect | Return | Jump | Nested;

export const assigning = (variable: Variable, value: Hole): Assignment => ({
  kind: 'assignment',
  variable,
  code: js`${variable} = ${value}`,
});

export const blockOf = (body: Statement[]): Nested => ({ kind: 'block', code: new Code([]), body, otherwise: [] });
export const ifOf = (code: Code, body: Statement[], otherwise: Statement[] = []): Nested => ({
  kind: 'if',
  code,
  body,
  otherwise,
});

export const isNested = (statement: Statement): statement is Nested => 'body' in statement;
export const isJump = (statement: Statement): statement is Jump => 'target' in statement;

const MOST_NESTED_EXITS = 6;

/** A block that is left only from the ends of its own `if`s reads better as if and else. */
export function withoutBlock(block: Nested, exits: number): Statement[] | undefined {
  const endsInExit = (statement: Statement): statement is Nested => {
    const last =
      isNested(statement) && statement.kind === 'if' && statement.otherwise.length === 0 && statement.body.at(-1);
    return Boolean(last && isJump(last) && last.target === block);
  };
  if (exits > MOST_NESTED_EXITS || block.body.filter(endsInExit).length !== exits) return undefined;
  const nest = (statements: Statement[]): Statement[] => {
    const at = statements.findIndex(endsInExit);
    if (at < 0) return statements;
    const { code, body } = statements[at] as Nested;
    const rest = nest(statements.slice(at + 1));
    const branch = body.length === 1 ? ifOf(not(code), rest) : ifOf(code, body.slice(0, -1), rest);
    return [...statements.slice(0, at), branch];
  };
  return nest(block.body);
}

/** Appends a statement. An `if` goes into the one before it, where only flags that start true stand between them. */
export function appendMerging(statements: Statement[], statement: Statement): void {
  const isPlainIf = (each: Statement | undefined): each is Nested => each?.kind === 'if' && each.otherwise.length === 0;
  if (isPlainIf(statement) && isFixed(statement.code)) {
    const at = statements.findLastIndex((each) => each.kind !== 'let' || each.code !== TRUE);
    const before = statements[at];
    if (isPlainIf(before) && before.code === statement.code && !before.isRare) {
      statements.splice(at, 1);
      statements.push(before);
      for (const inner of statement.body) before.body.push(inner);
      return;
    }
  }
  statements.push(statement);
}

/** Whether running the statements when they are not needed is harmless and quick: no effects, loops or calls. */
export function areCheap(statements: readonly Statement[], isRare = false): boolean {
  return statements.every((statement) => {
    if (isJump(statement)) return true;
    if (
      (statement.kind === 'effect' && !statement.isHarmless) ||
      statement.kind === 'loop' ||
      ('hasEffect' in statement && statement.hasEffect)
    )
      return false;
    let callsHelper = false;
    forEachVariable(statement.code, (variable) => {
      callsHelper ||= variable instanceof Helper;
    });
    if (callsHelper && !isRare) return false;
    return (
      !isNested(statement) ||
      (areCheap(statement.body, isRare || statement.isRare) && areCheap(statement.otherwise, isRare))
    );
  });
}
