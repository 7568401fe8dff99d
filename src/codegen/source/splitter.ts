// V8 never optimises a function past 61,440 bytes of bytecode, so a larger one is cut into helpers.
import type { BlockStatement, CallExpression, FunctionDeclaration, Identifier, Node, Statement } from 'estree';
import { type Part, shareVariables } from './split-variables.ts';
import { mapChildren, parsedSize, parseStatements, printStatements } from './syntax-trees.ts';

/** About what the call that stands for a helper takes, in characters. */
const CALL_SIZE = 40;

/** Cuts the function into ones of about `limit` characters at most. */
export function splitFunction(text: string, limit: number): string {
  const main = parseStatements(text)[0] as FunctionDeclaration;
  const splitter = new Splitter(main.id.name, limit);
  splitter.shrink(main.body);
  const parts = [{ declaration: main }, ...splitter.parts];
  return printStatements([...shareVariables(parts), ...parts.map(({ declaration }) => declaration)]);
}

const identifier = (name: string): Identifier => ({ type: 'Identifier', name });
const block = (body: Statement[]): BlockStatement => ({ type: 'BlockStatement', body });
const returning = (value: number): Statement => ({ type: 'ReturnStatement', argument: { type: 'Literal', value } });

class Splitter {
  readonly parts: Part[] = [];
  readonly #name: string;
  readonly #limit: number;
  readonly #sizes = new Map<Node, number>();

  constructor(name: string, limit: number) {
    this.#name = name;
    this.#limit = limit;
  }

  /** Moves statements out of the node, innermost first, and returns how many characters that saved. */
  shrink(node: Node): number {
    const before = this.#size(node);
    if (before <= this.#limit) return 0;
    let saved = 0;
    mapChildren(node, (child) => {
      if (child.type.endsWith('Statement')) saved += this.shrink(child);
      return child;
    });
    if (node.type === 'BlockStatement') {
      const sizeBefore = this.#total(node.body);
      node.body = this.#fit(node.body);
      saved += sizeBefore - this.#total(node.body);
    }
    this.#sizes.set(node, before - saved);
    return saved;
  }

  #fit(statements: Statement[]): Statement[] {
    if (this.#total(statements) <= this.#limit) return statements;
    const runs: Statement[][] = [];
    let room = 0;
    for (const statement of statements) {
      if (this.#size(statement) > room) {
        runs.push([]);
        room = this.#limit;
      }
      runs[runs.length - 1].push(statement);
      room -= this.#size(statement);
    }
    const calls = runs.flatMap((run) => (this.#total(run) > CALL_SIZE ? this.#extract(run) : run));
    return calls.length < statements.length ? this.#fit(calls) : calls;
  }

  /** A jump out of the run becomes a number that the helper returns, and the caller makes the jump. */
  #extract(run: Statement[]): Statement {
    const name = `${this.#name}$${this.parts.length + 1}`;
    const jumps = new Map<string, { jump: Statement; code: number }>();
    const leave = (jump: Statement): Statement => {
      const key = printStatements([jump]);
      const exit = jumps.get(key) ?? { jump, code: jumps.size + 1 };
      jumps.set(key, exit);
      return returning(exit.code);
    };
    const body = run.map((statement) => withJumpsReplaced(statement, [], false, leave));
    const call: CallExpression = { type: 'CallExpression', callee: identifier(name), arguments: [], optional: false };
    const declaration: FunctionDeclaration = {
      type: 'FunctionDeclaration',
      id: identifier(name),
      params: [],
      body: block([...body, ...(jumps.size > 0 ? [returning(0)] : [])]),
    };
    this.parts.push({ declaration, call });
    const statement =
      jumps.size === 0
        ? ({ type: 'ExpressionStatement', expression: call } as const)
        : dispatch(call, `${name}Exit`, [...jumps.values()]);
    this.#sizes.set(statement, CALL_SIZE);
    return statement;
  }

  #size(node: Node): number {
    return this.#sizes.get(node) ?? parsedSize(node);
  }

  #total(statements: readonly Statement[]): number {
    return statements.reduce((sum, statement) => sum + this.#size(statement), 0);
  }
}

function dispatch(call: CallExpression, name: string, exits: readonly { jump: Statement; code: number }[]): Statement {
  if (exits.length === 1) return { type: 'IfStatement', test: call, consequent: exits[0].jump };
  const tests = exits.map(
    ({ jump, code }): Statement => ({
      type: 'IfStatement',
      test: {
        type: 'BinaryExpression',
        operator: '===',
        left: identifier(name),
        right: { type: 'Literal', value: code },
      },
      consequent: jump,
    }),
  );
  return block([
    {
      type: 'VariableDeclaration',
      kind: 'const',
      declarations: [{ type: 'VariableDeclarator', id: identifier(name), init: call }],
    },
    ...tests,
  ]);
}

function withJumpsReplaced(
  node: Statement,
  labels: readonly string[],
  isInLoop: boolean,
  leave: (jump: Statement) => Statement,
): Statement {
  if (node.type === 'ReturnStatement') return leave(node);
  if (node.type === 'BreakStatement' || node.type === 'ContinueStatement') {
    return (node.label ? labels.includes(node.label.name) : isInLoop) ? node : leave(node);
  }
  const inner = node.type === 'LabeledStatement' ? [...labels, node.label.name] : labels;
  const isLoop = node.type === 'ForStatement' || node.type === 'WhileStatement';
  mapChildren(node, (child) =>
    child.type.endsWith('Statement') ? withJumpsReplaced(child as Statement, inner, isInLoop || isLoop, leave) : child,
  );
  return node;
}
