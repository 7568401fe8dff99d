import {
  type Code,
  Conjunction,
  Disjunction,
  FALSE,
  type Hole,
  isFixed,
  js,
  Negation,
  not,
  plus,
  TRUE,
  toCode,
  Variable,
} from './code.ts';
import {
  appendMerging,
  areCheap,
  assigning,
  blockOf,
  isJump,
  type Nested,
  type Statement,
  withoutBlock,
} from './statements.ts';

export interface Loop {
  break(): void;
  continue(): void;
}

/**
 * Writes the body of one function. Two things are left to `pruned`, so that generators need not think of them:
 * a variable that nobody reads is dropped, and one read outside its block is declared further out, starting at 0.
 */
export class FunctionBuilder {
  readonly prologue: Statement[] = [];
  readonly body: Statement[] = [];
  #current = this.body;
  readonly #known = new Map<unknown, unknown>();
  readonly #sumKeys = new Map<Code, Map<Code, object>>();
  readonly #forgetting: [key: unknown, before: unknown][] = [];

  /** Names a value that is free of effects and cannot throw. */
  const(hint: string, value: Hole): Code {
    const code = toCode(value);
    return code.isAtom && !(code instanceof Variable && code.isMutable)
      ? code
      : this.#define(this.#current, 'const', hint, code);
  }

  /** Names `a + b`, or gives the name that it already has. */
  sum(hint: string, a: Code, b: Code): Code {
    if (!isFixed(a) || !isFixed(b)) return this.const(hint, plus(a, b));
    const keys = this.#sumKeys.get(a) ?? new Map<Code, object>();
    const key = keys.get(b) ?? {};
    this.#sumKeys.set(a, keys.set(b, key));
    const sum = (this.recall(key) as Code | undefined) ?? this.const(hint, plus(a, b));
    this.remember(key, sum);
    return sum;
  }

  /** Names the result of a call that has an effect or may throw. */
  result(hint: string, value: Code): Code {
    return this.#define(this.#current, 'const', hint, value, true);
  }

  let(hint: string, initial: Hole): Variable {
    return this.#define(this.#current, 'let', hint, toCode(initial));
  }

  /** Names a value that is computed once a batch, before the loop. */
  once(hint: string, value: Code): Code {
    return this.#define(this.prologue, 'const', hint, value);
  }

  /** A variable that starts at 0 before the loop. */
  counter(hint: string): Variable {
    return this.#define(this.prologue, 'let', hint, js`0`);
  }

  set(variable: Variable, value: Hole): void {
    this.#current.push(assigning(variable, value));
  }

  /** Says that nothing more is assigned to the variable, which spares copies of it. */
  settle(variable: Variable): Code {
    variable.isMutable = false;
    return variable;
  }

  add(variable: Variable, amount: Hole = 1): void {
    const step = amount === 1 ? js`${variable}++` : amount === -1 && js`${variable}--`;
    this.#current.push({ kind: 'assignment', variable, code: step || js`${variable} += ${amount}` });
  }

  do(code: Code, onlyIf?: () => boolean): void {
    this.#current.push({ kind: 'effect', code, onlyIf });
  }

  /** Ends the function's body. */
  return(code: Code): void {
    this.body.push({ kind: 'return', code });
  }

  /** Stores into scratch that only the code right after it reads, so it is harmless when run without need. */
  stash(code: Code): void {
    this.#current.push({ kind: 'effect', code, isHarmless: true });
  }

  if(condition: Code, then: () => void, otherwise?: () => void): void {
    if (condition === TRUE) then();
    else if (condition === FALSE) otherwise?.();
    else {
      const branch = this.#nested('if', condition);
      this.#inside(branch.body, then, condition);
      if (otherwise) this.#inside(branch.otherwise, otherwise, not(condition));
      const last = branch.body.at(-1);
      if (last && isJump(last)) this.#assume(not(condition));
    }
  }

  /** An `if` for a slow path. What it calls does not count against evaluating the whole without need. */
  rarely(condition: Code, then: () => void): void {
    if (condition !== FALSE) this.#inside(this.#nested('if', condition, { isRare: true }).body, then);
  }

  /** Counts from `from` up to, but not including, `to`. */
  for(hint: string, from: Hole, to: Hole, body: (index: Code, loop: Loop) => void): void {
    const index = new Variable(hint);
    const end = this.const('end', to);
    const header = js`for (let ${index} = ${from}; ${index} < ${end}; ${index}++)`;
    this.#loop(header, (loop) => body(index, loop), { index, end });
  }

  while(condition: Code, body: (loop: Loop) => void): void {
    this.#loop(js`while (${condition})`, body);
  }

  /** Statements that can be left early, by calling `exit` at any depth. */
  block(body: (exit: () => void) => void): void {
    const outer = this.#current;
    const block = blockOf([]);
    const before = this.#forgetting.length;
    let exits = 0;
    this.#current = block.body;
    body(() => {
      exits++;
      this.#current.push({ kind: 'break', target: block });
    });
    this.#current = outer;
    if (exits > 0) this.#forgetDownTo(before);
    for (const statement of withoutBlock(block, exits) ?? [block]) appendMerging(outer, statement);
  }

  /** Whether what `body` would write is cheap and cannot fail. Nothing is written. */
  wouldBeCheap(body: () => void): boolean {
    const trial: Statement[] = [];
    this.#inside(trial, body);
    return areCheap(trial);
  }

  /** Notes something that holds for the rest of the current block, such as the value of an expression. */
  remember(key: unknown, value: unknown): void {
    this.#forgetting.push([key, this.#known.get(key)]);
    this.#known.set(key, value);
  }

  recall(key: unknown): unknown {
    return this.#known.get(key);
  }

  /** The flag, or FALSE if the tests that lead here have shown it to be false. */
  unlessRuledOut(flag: Code): Code {
    return this.#known.get(flag) === FALSE ? FALSE : flag;
  }

  /** Forgets, afterwards, what `body` remembered. */
  scoped<T>(body: () => T): T {
    const before = this.#forgetting.length;
    const result = body();
    this.#forgetDownTo(before);
    return result;
  }

  #define(statements: Statement[], kind: 'const' | 'let', hint: string, code: Code, hasEffect = false): Variable {
    const variable = new Variable(hint, kind === 'let', kind === 'const' ? code : undefined);
    statements.push({ kind, variable, code, hasEffect });
    return variable;
  }

  #nested(kind: Nested['kind'], code: Code, more?: Pick<Nested, 'isRare' | 'counting'>): Nested {
    const nested: Nested = { kind, code, body: [], otherwise: [], isRare: more?.isRare, counting: more?.counting };
    this.#current.push(nested);
    return nested;
  }

  #loop(header: Code, body: (loop: Loop) => void, counting?: Nested['counting']): void {
    const target = this.#nested('loop', header, { counting });
    const jump = (kind: 'break' | 'continue') => () => void this.#current.push({ kind, target });
    this.#inside(target.body, () => body({ break: jump('break'), continue: jump('continue') }));
  }

  #inside(statements: Statement[], body: () => void, condition = TRUE): void {
    const outer = this.#current;
    this.#current = statements;
    this.scoped(() => {
      this.#assume(condition);
      body();
    });
    this.#current = outer;
  }

  #assume(condition: Code): void {
    if (condition instanceof Conjunction) for (const each of condition.operands) this.#assume(each);
    if (!(condition instanceof Negation)) return;
    const { operand } = condition;
    if (operand instanceof Disjunction) for (const each of operand.operands) this.#assume(not(each));
    else if (isFixed(operand)) this.remember(operand, FALSE);
  }

  #forgetDownTo(length: number): void {
    for (const [key, before] of this.#forgetting.splice(length).reverse()) this.#known.set(key, before);
  }
}
