import { Bound, type Code, Variable } from './code.ts';
import { expressionText } from './expression-text.ts';
import type { FunctionBuilder } from './function-builder.ts';
import { NamesInScope } from './names-in-scope.ts';
import { PARAMETERS } from './parameters.ts';
import { pruned } from './pruning.ts';
import type { Part } from './split-variables.ts';
import { type Split, split } from './splitter.ts';
import { isJump, isNested, type Nested, type Statement } from './statements.ts';
import { unroll } from './unrolling.ts';

/** A function's text, with its parts if it was split, and the values that its free names and `constants` stand for. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly bound: ReadonlyMap<string, object>;
  readonly constants: readonly unknown[];
}

/** Deeper code is indented no further, or its size would grow with the square of its depth. */
const DEEPEST_INDENT = 40;

export interface Printing {
  /** The number of characters above which it is split. */
  readonly functionSize?: number;
  readonly isUnrolled?: boolean;
  /** Numbers the variables instead of naming them. */
  readonly isAnonymous?: boolean;
}

export function printFunction(name: string, builder: FunctionBuilder, printing: Printing): Source {
  const { functionSize = Number.POSITIVE_INFINITY, isUnrolled, isAnonymous = false } = printing;
  const { body, constants, bound } = pruned([...builder.prologue, ...builder.body]);
  const main = { name: new Variable(name), parameters: Object.values(PARAMETERS), body };
  const cut = split(main, functionSize);
  if (isUnrolled && cut.parts.length === 1) body.forEach(unroll);
  const printer = new Printer(cut, isAnonymous);
  // A module takes these by position, so their order must not depend on the cuts, which move if names are minified.
  const named = new Map(Array.from(bound, (each) => [printer.code(each), each.value]));
  const functions = cut.parts.map((part) => printer.function(part));
  return { name, text: printer.sharedDeclarations() + functions.join('\n'), bound: named, constants };
}

class Printer {
  readonly #shared: ReadonlySet<Variable>;
  readonly #isAnonymous: boolean;
  readonly #names = new Map<Variable | Nested, string>();
  readonly #scope = new NamesInScope();
  /** The parts of a split function hand variables to each other by name. */
  readonly #isSplit: boolean;

  constructor({ parts, shared }: Split, isAnonymous: boolean) {
    this.#isSplit = parts.length > 1;
    this.#shared = shared;
    this.#isAnonymous = isAnonymous;
  }

  function({ name, parameters, body }: Part): string {
    const header = `function ${this.code(name)}(${parameters.map((each) => this.code(each)).join(', ')})`;
    return `${header} ${this.#block(body, '', undefined)}\n`;
  }

  /** Not `let`, for which V8 would check at each use that it has been initialised. */
  sharedDeclarations(): string {
    return Array.from(this.#shared, (variable) => `var ${this.code(variable)};\n`).join('');
  }

  code(code: Code): string {
    return expressionText(code, (variable) => this.#name(variable, variable.hint));
  }

  #block(statements: readonly Statement[], outer: string, loop: Nested | undefined): string {
    const indent = outer.length < DEEPEST_INDENT ? `${outer}  ` : outer;
    let text = '{\n';
    this.#scope.inBlock(() => {
      // An unrolled loop has the same two statements again and again.
      const texts: string[] = [];
      for (const [i, statement] of statements.entries()) {
        texts.push(statement === statements[i - 2] ? texts[i - 2] : this.#statement(statement, indent, loop));
        text += `${indent}${texts[i]}\n`;
      }
    });
    return `${text}${outer}}`;
  }

  #statement(statement: Statement, indent: string, loop: Nested | undefined): string {
    if (isNested(statement)) return this.#scope.inBlock(() => this.#nested(statement, indent, loop));
    if (isJump(statement)) {
      const { kind, target } = statement;
      return target === loop ? `${kind};` : `${kind} ${this.#name(target, target.kind === 'loop' ? 'outer' : 'done')};`;
    }
    if (statement.kind === 'effect' || statement.kind === 'assignment') return `${this.code(statement.code)};`;
    if (statement.kind === 'return') return `return ${this.code(statement.code)};`;
    const keyword = this.#shared.has(statement.variable) ? '' : `${statement.kind} `;
    return `${keyword}${this.code(statement.variable)} = ${this.code(statement.code)};`;
  }

  #nested(nested: Nested, indent: string, loop: Nested | undefined): string {
    const { kind, otherwise } = nested;
    const header = this.code(nested.code);
    const body = this.#block(nested.body, indent, kind === 'loop' ? nested : loop);
    if (kind !== 'if')
      return `${this.#names.has(nested) ? `${this.#names.get(nested)}: ` : ''}${header && `${header} `}${body}`;
    if (otherwise.length === 0) return `if (${header}) ${body}`;
    const isChained = otherwise.length === 1 && otherwise[0].kind === 'if';
    return `if (${header}) ${body} else ${isChained ? this.#statement(otherwise[0], indent, loop) : this.#block(otherwise, indent, loop)}`;
  }

  #name(owner: Variable | Nested, hint: string): string {
    const known = this.#names.get(owner);
    if (known) return known;
    const isLocal = !this.#isSplit && owner instanceof Variable && !(owner instanceof Bound);
    const name = this.#scope.take(!this.#isAnonymous && /^[a-zA-Z]\w*$/.test(hint) ? hint : 'value', { isLocal });
    this.#names.set(owner, name);
    return name;
  }
}
