// Fragments of JavaScript. Only the `js` template makes them, and its holes take no strings, so no user's text gets in.

type Part = string | Code;

/** An expression. An atom, such as a name or a number, is not worth a variable. */
export class Code {
  readonly parts: readonly Part[];
  readonly isAtom: boolean;
  negation: Code | undefined;

  constructor(parts: readonly Part[], isAtom = false) {
    this.parts = parts;
    this.isAtom = isAtom;
  }
}

/** Gets its name, from the hint, only when the function is printed. */
export class Variable extends Code {
  readonly hint: string;
  /** True until the last assignment to it has been written. */
  isMutable: boolean;

  /** What a `const` holds. */
  readonly definition: Code | undefined;

  constructor(hint: string, isMutable = false, definition?: Code) {
    super([], true);
    this.definition = definition;
    this.hint = hint;
    this.isMutable = isMutable;
  }
}

/** A value handed to the generated function by reference. */
export class Constant extends Variable {
  readonly value: unknown;

  constructor(hint: string, value: unknown) {
    super(hint);
    this.value = value;
  }
}

/** Something that lasts as long as the program, which generated code closes over. V8 then takes it for a constant. */
export class Bound extends Variable {
  readonly value: object;

  constructor(hint: string, value: object) {
    super(hint);
    this.value = value;
  }
}

/** A function declared at the top level of a module, such as those in src/runtime. Pass closures as constants. */
export type HelperFunction = (...args: never[]) => unknown;

export class Helper extends Bound {}

/** An array becomes a comma-separated list. */
export type Hole = Code | number | bigint | { readonly code: Code } | HelperFunction | readonly Hole[];

const helpers = new WeakMap<HelperFunction, Helper>();

export function js(strings: TemplateStringsArray, ...holes: readonly Hole[]): Code {
  if (strings.length === 2 && strings[0] === '' && strings[1] === '') return toCode(holes[0]);
  const parts: Part[] = [strings[0]];
  for (let i = 0; i < holes.length; i++) parts.push(toCode(holes[i]), strings[i + 1]);
  return new Code(parts, holes.length === 0 && /^\w+$/.test(strings[0]));
}

export function toCode(hole: Hole): Code {
  if (hole instanceof Code) return hole;
  if (typeof hole === 'bigint') return new Code([`${hole}n`], hole >= 0n);
  if (typeof hole === 'number') return new Code([numberText(hole)], !(hole < 0));
  if (typeof hole === 'function') {
    if (!helpers.has(hole)) helpers.set(hole, new Helper(hole.name, hole));
    return helpers.get(hole) as Helper;
  }
  if (typeof hole !== 'object')
    throw new TypeError(`Generated code cannot take a ${typeof hole}: pass it as a constant.`);
  return 'code' in hole ? hole.code : joined(hole, ', ', true);
}

function numberText(value: number): string {
  const exponent = Math.round(Math.log2(value));
  // Smaller powers of two are known by sight.
  if (exponent >= 20 && exponent <= 64 && 2 ** exponent === value) return `2 ** ${exponent}`;
  if (!Number.isSafeInteger(value) || Math.abs(value) < 1e6) return Object.is(value, -0) ? '-0' : String(value);
  return /^-?\d0+$/.test(String(value))
    ? value.toExponential().replace('+', '')
    : String(value).replace(/\B(?=(\d{3})+$)/g, '_');
}

/** An int32 whose bytes mean more than its value. */
export const hex = (word: number): Code => (word < 0 ? js`~${hex(~word)}` : new Code([`0x${word.toString(16)}`], true));

function joined(holes: readonly Hole[], separator: string, isAtom = false): Code {
  return new Code(
    holes.flatMap((hole, i) => (i === 0 ? [toCode(hole)] : [separator, toCode(hole)])),
    isAtom,
  );
}

export function constant(hint: string, value: unknown): Code {
  return new Constant(hint, value);
}

const OPERATORS = [
  '+',
  '-',
  '*',
  '/',
  '%',
  '&',
  '|',
  '^',
  '<<',
  '>>',
  '>>>',
  '<',
  '<=',
  '>',
  '>=',
  '===',
  '!==',
] as const;
export type Operator = (typeof OPERATORS)[number];

export function binary(left: Hole, operator: Operator, right: Hole): Code {
  if (!OPERATORS.includes(operator)) throw new TypeError('Not an operator.');
  return joined([left, right], ` ${operator} `);
}

// A flag is true or 1, false or 0. `and` and `or` evaluate every side, so that they need no jump.
export const TRUE = js`true`;
export const FALSE = js`false`;

export class Disjunction extends Code {
  readonly operands: readonly Code[];

  constructor(operands: readonly Code[]) {
    super(joined(operands, ' | ').parts);
    this.operands = operands;
  }
}

export class Conjunction extends Code {
  readonly operands: readonly Code[];

  constructor(operands: readonly Code[]) {
    super(joined(operands, ' & ').parts);
    this.operands = operands;
  }
}

export function or(...flags: readonly Code[]): Code {
  const open = [...new Set(flags)].filter((flag) => flag !== FALSE);
  if (open.includes(TRUE)) return TRUE;
  return open.length > 1 ? new Disjunction(open) : (open[0] ?? FALSE);
}

export function and(...flags: readonly Code[]): Code {
  const all = flags.flatMap((flag) => (flag instanceof Conjunction ? flag.operands : [flag]));
  const open = [...new Set(all)].filter((flag) => flag !== TRUE);
  if (open.includes(FALSE)) return FALSE;
  return open.length > 1 ? new Conjunction(open) : (open[0] ?? TRUE);
}

/** Like `and`, but stops at the first flag that is false. */
export function andThen(...flags: readonly Code[]): Code {
  const open = flags.filter((flag) => flag !== TRUE);
  return open.length > 1 && !open.includes(FALSE) ? joined(open, ' && ') : and(...open);
}

export class Negation extends Code {
  readonly operand: Code;

  constructor(operand: Code) {
    super(['!', operand]);
    this.operand = operand;
  }
}

/** A flag has one negation, so that equal conditions can be told by identity. */
export function not(flag: Code): Code {
  if (flag instanceof Negation) return flag.operand;
  if (flag === TRUE || flag === FALSE) return flag === TRUE ? FALSE : TRUE;
  flag.negation ??= new Negation(flag);
  return flag.negation;
}

/** Whether it is a variable that no longer changes, or the negation of one, and so the same wherever it is read. */
export function isFixed(code: Code): boolean {
  return code instanceof Negation ? isFixed(code.operand) : code instanceof Variable && !code.isMutable;
}

export const isZero = (value: Code | number): boolean =>
  value === 0 || (value instanceof Code && value.parts.length === 1 && value.parts[0] === '0');

/** For a whole number, such as a position that is -1 where nothing was found. */
export function isNegative(integer: Code): Code {
  const flag = js`${integer} < 0`;
  flag.negation = js`${integer} >= 0`;
  return flag;
}

/** The flag as 1 or 0. */
export const asBit = (flag: Code): Code => (flag === TRUE ? js`1` : flag === FALSE ? js`0` : js`${flag} | 0`);

export function choose(flag: Code, ifTrue: Hole, ifFalse: Hole): Code {
  return flag === TRUE ? toCode(ifTrue) : flag === FALSE ? toCode(ifFalse) : js`${flag} ? ${ifTrue} : ${ifFalse}`;
}

export function plus(left: Code | number, right: Code | number): Code {
  if (typeof left === 'number' && typeof right === 'number') return toCode(left + right);
  return isZero(left) ? toCode(right) : isZero(right) ? toCode(left) : js`${left} + ${right}`;
}

export function forEachVariable(code: Code, visit: (variable: Variable) => void): void {
  if (code instanceof Variable) visit(code);
  for (const part of code.parts) if (typeof part !== 'string') forEachVariable(part, visit);
}

const ASSIGNS = /^(\+\+|--| ([-+*/%&|^]|<<|>>>?)?= )/;

export function forEachAssigned({ parts }: Code, visit: (variable: Variable) => void): void {
  for (let i = 0; i < parts.length; i++) {
    const [part, next] = [parts[i], parts[i + 1]];
    if (part instanceof Variable && typeof next === 'string' && ASSIGNS.test(next)) visit(part);
    else if (typeof part !== 'string') forEachAssigned(part, visit);
  }
}
