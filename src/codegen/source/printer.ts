import { type Code, Constant, Helper, type HelperFunction, isZero, not, Variable } from './code.ts';
import type { FunctionBuilder } from './function-builder.ts';
import { analyzeLiveness, type Liveness } from './liveness.ts';
import { isJump, isNested, type Nested, type Statement } from './statements.ts';

/** A function's text, and the values that its free names and its `constants` parameter stand for. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly helpers: ReadonlyMap<string, HelperFunction>;
  readonly constants: readonly unknown[];
}

const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield BigInt Infinity Math
  NaN Number columns constants count selection`.split(/\s+/);
const RESERVED_NAMES = new Set(RESERVED);

export function printFunction(name: string, builder: FunctionBuilder, { isAnonymous = false } = {}): Source {
  const body = [...builder.prologue, ...builder.body];
  const printer = new Printer(name, analyzeLiveness(body), isAnonymous);
  const statements = printer.statements(body, undefined);
  const header = `function ${name}(columns, selection, count, constants) {\n`;
  return {
    name,
    text: `${header}${printer.constantLines}${statements}}`,
    helpers: printer.helpers,
    constants: printer.constants,
  };
}

class Printer {
  readonly helpers = new Map<string, HelperFunction>();
  readonly constants: unknown[] = [];
  constantLines = '';
  readonly #liveness: Liveness;
  readonly #isAnonymous: boolean;
  readonly #names = new Map<Variable | Nested, string>();
  /** The innermost loop around the declaration of each hoisted variable. */
  readonly #zeroedIn = new Map<Variable, Nested | undefined>();
  readonly #taken = new Map<string, number>();

  constructor(name: string, liveness: Liveness, isAnonymous: boolean) {
    this.#isAnonymous = isAnonymous;
    this.#liveness = liveness;
    this.#taken.set(name, 1);
  }

  statements(statements: readonly Statement[], loop: Nested | undefined): string {
    let text = '';
    for (const statement of statements) {
      if (!this.#liveness.live.has(statement)) continue;
      for (const variable of this.#liveness.declaredBefore.get(statement) ?? []) {
        text += `let ${this.#code(variable)} = 0;\n`;
        this.#zeroedIn.set(variable, loop);
      }
      text += this.#statement(statement, loop);
    }
    return text;
  }

  #statement(statement: Statement, loop: Nested | undefined): string {
    if (isNested(statement)) return this.#nested(statement, loop);
    if (isJump(statement)) {
      const { kind, target } = statement;
      return target === loop
        ? `${kind};\n`
        : `${kind} ${this.#name(target, target.kind === 'loop' ? 'outer' : 'done')};\n`;
    }
    if (statement.kind === 'effect' || statement.kind === 'assignment') return `${this.#code(statement.code)};\n`;
    const isHoisted = this.#liveness.hoisted.has(statement.variable);
    if (isHoisted && isZero(statement.code) && this.#zeroedIn.get(statement.variable) === loop) return '';
    const keyword = isHoisted ? '' : `${statement.kind} `;
    return `${keyword}${this.#code(statement.variable)} = ${this.#code(statement.code)};\n`;
  }

  #nested(nested: Nested, loop: Nested | undefined): string {
    const isLive = (statements: readonly Statement[]): boolean =>
      statements.some((statement) => this.#liveness.live.has(statement));
    if (nested.kind === 'if' && !isLive(nested.body)) {
      return `if (${this.#code(not(nested.code))}) {\n${this.statements(nested.otherwise, loop)}}\n`;
    }
    const header = this.#code(nested.code);
    const body = `{\n${this.statements(nested.body, nested.kind === 'loop' ? nested : loop)}}`;
    if (nested.kind !== 'if')
      return `${this.#names.has(nested) ? `${this.#names.get(nested)}: ` : ''}${header} ${body}\n`;
    return `if (${header}) ${body}${isLive(nested.otherwise) ? ` else {\n${this.statements(nested.otherwise, loop)}}` : ''}\n`;
  }

  #code(code: Code): string {
    if (code instanceof Variable) return this.#name(code, code.hint);
    let text = '';
    for (const part of code.parts) {
      text += typeof part === 'string' ? part : part.isAtom ? this.#code(part) : `(${this.#code(part)})`;
    }
    return text;
  }

  #name(owner: Variable | Nested, hint: string): string {
    const known = this.#names.get(owner);
    if (known) return known;
    const name = this.#unusedName(!this.#isAnonymous && /^[a-zA-Z]\w*$/.test(hint) ? hint : 'value');
    this.#names.set(owner, name);
    if (owner instanceof Helper) this.helpers.set(name, owner.value);
    if (owner instanceof Constant)
      this.constantLines += `const ${name} = constants[${this.constants.push(owner.value) - 1}];\n`;
    return name;
  }

  #unusedName(hint: string): string {
    const stem = RESERVED_NAMES.has(hint) ? `${hint}Value` : hint;
    let count = this.#taken.get(stem) ?? 0;
    let name = stem;
    while (this.#taken.has(name)) name = `${stem}${/\d$/.test(stem) ? '_' : ''}${++count}`;
    this.#taken.set(name, 1).set(stem, Math.max(count, 1));
    return name;
  }
}
