// V8 never optimises a function past 61,440 bytes of bytecode, so a larger one is cut into parts.
import { Code, js, Variable } from './code.ts';
import { type Part, shareVariables } from './split-variables.ts';
import { blockOf, ifOf, isJump, isNested, type Jump, type Nested, type Statement } from './statements.ts';

/** About what the call that stands for a part takes, in characters. */
const CALL_SIZE = 40;
/** A part is cut smaller than the function that made splitting necessary: V8 optimises short functions sooner. */
const PARTS_PER_LIMIT = 4;

export interface Split {
  /** The main function comes first. */
  readonly parts: readonly Part[];
  /** The variables that are declared outside them all. */
  readonly shared: ReadonlySet<Variable>;
}

/** Cuts the function if it has more than about `limit` characters. Its statements are changed in place. */
export function split(main: Part, limit: number): Split {
  const splitter = new Splitter(main.name.hint, limit / PARTS_PER_LIMIT);
  if (splitter.total(main.body) <= limit) return { parts: [main], shared: new Set() };
  const parts = [{ ...main, body: splitter.shrink(main.body) }, ...splitter.parts];
  return { parts, shared: shareVariables(parts) };
}

const sizeOf = (code: Code): number =>
  code instanceof Variable
    ? code.hint.length
    : code.parts.reduce((sum, part) => sum + (typeof part === 'string' ? part.length : sizeOf(part)), 0);

const returning = (exit: number): Statement => ({ kind: 'return', code: js`${exit}` });

class Splitter {
  readonly parts: Part[] = [];
  readonly #name: string;
  readonly #limit: number;
  readonly #sizes = new Map<Statement, number>();

  constructor(name: string, limit: number) {
    this.#name = name;
    this.#limit = limit;
  }

  /** Moves statements out to parts, innermost first, and gives those that stand in their place. */
  shrink(statements: Statement[]): Statement[] {
    for (const statement of statements) {
      if (!isNested(statement) || this.#size(statement) <= this.#limit) continue;
      statement.body = this.shrink(statement.body);
      statement.otherwise = this.shrink(statement.otherwise);
      this.#sizes.delete(statement);
    }
    const end = statements.at(-1)?.kind === 'return' ? -1 : statements.length;
    return [...this.#fit(statements.slice(0, end)), ...statements.slice(end)];
  }

  total(statements: readonly Statement[]): number {
    return statements.reduce((sum, statement) => sum + this.#size(statement), 0);
  }

  #fit(statements: Statement[]): Statement[] {
    if (this.total(statements) <= this.#limit) return statements;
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
    const calls = runs.flatMap((run) => (this.total(run) > CALL_SIZE ? this.#extract(run) : run));
    return calls.length < statements.length ? this.#fit(calls) : calls;
  }

  /** A jump out of the run becomes a number that the part returns, and the caller makes the jump. */
  #extract(run: Statement[]): Statement {
    const exits: Jump[] = [];
    const body = withJumpsReplaced(run, [], (jump) => {
      const known = exits.findIndex(({ kind, target }) => kind === jump.kind && target === jump.target);
      return returning(known < 0 ? exits.push(jump) : known + 1);
    });
    if (exits.length > 0) body.push(returning(0));
    const [name, callArguments] = [new Variable(`${this.#name}Part`), []];
    this.parts.push({ name, parameters: [], callArguments, body });
    const statement = dispatch(js`${name}(${new Code(callArguments, true)})`, exits);
    this.#sizes.set(statement, CALL_SIZE);
    return statement;
  }

  #size(statement: Statement): number {
    if (isJump(statement)) return 'continue;'.length;
    const own = (): number =>
      sizeOf(statement.code) + ('variable' in statement ? `const ${statement.variable.hint} = ;` : ';').length;
    const size =
      this.#sizes.get(statement) ??
      own() + (isNested(statement) ? this.total(statement.body) + this.total(statement.otherwise) : 0);
    this.#sizes.set(statement, size);
    return size;
  }
}

function dispatch(call: Code, exits: readonly Jump[]): Statement {
  if (exits.length === 0) return { kind: 'effect', code: call };
  if (exits.length === 1) return ifOf(call, [exits[0]]);
  const exit = new Variable('exit');
  const tests = exits.map((jump, i) => ifOf(js`${exit} === ${i + 1}`, [jump]));
  return blockOf([{ kind: 'const', variable: exit, code: call }, ...tests]);
}

/** `inside` has the statements of the run that these lie in. A jump to any other leaves the run. */
function withJumpsReplaced(
  statements: Statement[],
  inside: readonly Nested[],
  leave: (jump: Jump) => Statement,
): Statement[] {
  return statements.map((statement) => {
    if (isJump(statement)) return inside.includes(statement.target) ? statement : leave(statement);
    if (!isNested(statement)) return statement;
    statement.body = withJumpsReplaced(statement.body, [...inside, statement], leave);
    statement.otherwise = withJumpsReplaced(statement.otherwise, [...inside, statement], leave);
    return statement;
  });
}
