import { typeExtent } from '../catalyst/analyzer/extent.ts';
import { groupArguments, parameterAt } from '../catalyst/definition.ts';
import { type Attribute, type Call, type Expression, traitsOf } from '../catalyst/expression.ts';
import { chainLinks } from '../catalyst/traversal.ts';
import { fail } from '../runtime/failure.ts';
import type { BoxedCalls } from './boxed-calls.ts';
import type { Emit, EmitContext, LazyCode } from './emit-context.ts';
import { nullFlagName, resultName } from './names.ts';
import { and, andThen, Code, Conjunction, FALSE, js, not, or, TRUE, Variable } from './source/code.ts';
import type { FunctionBuilder } from './source/function-builder.ts';
import { literalCode } from './values/boxing.ts';
import { nullWhen, presentIfTested, unlessNull } from './values/nulls.ts';
import { isScalarType, nullOf, ScalarCode, StreamCode, type ValueCode } from './values/value-code.ts';
import { type Destination, ListWriter } from './values/writers.ts';

/** Larger expressions are never computed without need. */
const LARGEST_CHEAP = 12;
/** Each level of `array(array(…))` copies all those below it, so the code grows with the square of the depth. */
const DEEPEST_BUILT_TYPE = 16;

export interface EmitterSetup {
  readonly boxedCalls: BoxedCalls;
  /** Loads an input column of the current row. */
  readonly load: (attribute: Attribute) => ValueCode;
  /** Calls that are used more than once, and so must be built rather than streamed. */
  readonly repeated: ReadonlySet<Expression>;
}

type NullIf = (condition: Code) => void;

/** Writes the code of expressions. It owns evaluation order, null propagation and the reuse of what is computed. */
export class ExpressionEmitter {
  readonly code: FunctionBuilder;
  readonly #setup: EmitterSetup;
  readonly #cheap = new Map<Expression, boolean>();

  constructor(code: FunctionBuilder, setup: EmitterSetup) {
    this.code = code;
    this.#setup = setup;
  }

  bind({ id }: Attribute, value: ValueCode): void {
    this.code.remember(id, value);
  }

  value(expression: Expression, destination?: Destination): ValueCode {
    if (!this.code.recall(expression)) for (const link of chainLinks(expression)) this.#node(link);
    return this.#node(expression, destination);
  }

  /** A flag that is true where the condition is true, and false where it is false or null. */
  holds(condition: Expression): Code {
    const value = this.value(condition) as ScalarCode;
    // OR and IN are null only where they are not true.
    const reasons = value.isNull instanceof Variable && value.isNull.definition;
    const isNullOnlyIfFalse = reasons instanceof Conjunction && reasons.operands.includes(not(value.code));
    return isNullOnlyIfFalse ? value.code : and(value.code, not(value.isNull));
  }

  /** Emits the arguments in order, grouped by parameter. `onNull` gets the flag of each that may not be null. */
  arguments(
    call: Call,
    onNull: NullIf,
    evaluate = (emit: () => unknown, _arg: Expression): unknown => emit(),
  ): unknown[] {
    const { args, overload } = call;
    const values: unknown[] = new Array(args.length);
    for (const i of overload.lastArgumentFirst ? [...args.keys()].reverse() : args.keys()) {
      const { lazy, lambda, takesNull } = parameterAt(overload, i);
      values[i] = lambda
        ? this.#lambda(args[i])
        : lazy
          ? this.#lazy(args[i])
          : evaluate(() => this.#argument(call, i), args[i]);
      if (lambda || lazy || takesNull) continue;
      const value = values[i] as ValueCode;
      onNull(value.isNull);
      values[i] = value.with({ isNull: FALSE });
    }
    return groupArguments(overload, values);
  }

  #node(expression: Expression, destination?: Destination): ValueCode {
    const { code } = this;
    if (expression.kind === 'lambda') return this.value(expression.body);
    if (expression.kind === 'literal') return literalCode(code, expression.type, expression.value);
    const key = expression.kind === 'attribute' ? expression.id : expression;
    const known = code.recall(key) as ValueCode | undefined;
    if (known) return presentIfTested(code, known);
    const computed =
      expression.kind === 'attribute'
        ? this.#setup.load(expression)
        : (this.#call(expression, destination, false) as ValueCode);
    // Known to be null, a value of no type can be cast to any other.
    const value = expression.type.kind === 'void' ? nullOf(expression.type) : computed;
    code.remember(key, value);
    return value;
  }

  #argument({ args, overload }: Call, position: number): ValueCode | StreamCode {
    const arg = args[position];
    // If a later argument could skip the call, the stream would never run, and its errors would be lost.
    const maySkip = (later: Expression, i: number): boolean => {
      const { takesNull, lazy, lambda } = parameterAt(overload, i);
      return i > position && later.nullable && !takesNull && !lazy && !lambda;
    };
    const isStreamed =
      parameterAt(overload, position).streamed && !this.#setup.repeated.has(arg) && !args.some(maySkip);
    if (isStreamed && arg.kind === 'call' && !this.code.recall(arg)) return this.#call(arg, undefined, true);
    return position === 0 && !overload.lastArgumentFirst ? this.#node(arg) : this.value(arg);
  }

  #lazy(expression: Expression): LazyCode {
    return Object.assign(() => this.value(expression), { isCheap: () => this.#isCheap(expression) });
  }

  #lambda(expression: Expression): (...values: ValueCode[]) => ValueCode {
    return (...values) =>
      this.code.scoped(() => {
        if (expression.kind === 'lambda')
          for (const [i, parameter] of expression.parameters.entries()) this.bind(parameter, values[i]);
        return this.value(expression);
      });
  }

  #isCheap(expression: Expression): boolean {
    if (expression.kind !== 'call' || this.code.recall(expression)) return true;
    if (traitsOf(expression).size > LARGEST_CHEAP) return false;
    // Tried on its own, since what is known here may not be known where it is asked next.
    const isCheap = this.#cheap.get(expression) !== false && this.code.wouldBeCheap(() => this.value(expression));
    this.#cheap.set(expression, isCheap);
    return isCheap;
  }

  #call(call: Call, destination: Destination | undefined, mayStream: boolean): ValueCode | StreamCode {
    const { overload, args } = call;
    if (!overload.emit && overload.takes.some(({ lazy, lambda }) => lazy || lambda))
      return this.#setup.boxedCalls.interpret(this, call);
    if (typeExtent(call.type).depth > DEEPEST_BUILT_TYPE) return this.#setup.boxedCalls.interpret(this, call);
    if (overload.speculative && [call, ...args].every(({ type }) => isScalarType(type)))
      return this.#speculativeCall(call);
    const argumentFlags: Code[] = [];
    const compute = (nullIf: NullIf): ValueCode | StreamCode => {
      const values = this.arguments(call, (isNull) => {
        if (isNull !== FALSE) argumentFlags.push(isNull);
        nullIf(isNull);
      });
      if (argumentFlags.includes(TRUE)) return nullOf(call.type);
      const result = this.#body(call, values, destination, nullIf, (condition) =>
        this.code.if(condition, () => this.#fail()),
      );
      if (!(result instanceof StreamCode) || mayStream) return result;
      const writer = new ListWriter(this.code, result.type.element, destination);
      writer.pushAll(result);
      return writer.finish().with({}, call.type);
    };
    const result = unlessNull(this.code, compute, () => argumentFlags[0], nullFlagName(call));
    return argumentFlags.includes(TRUE) ? nullOf(call.type) : result;
  }

  /** Computes the result whether or not the arguments are null, which needs no jump. */
  #speculativeCall(call: Call): ValueCode {
    const { code } = this;
    const flagName = nullFlagName(call);
    let isNull = FALSE;
    const nullIf: NullIf = (condition) => {
      isNull = code.const(flagName, or(isNull, condition));
    };
    const values = this.arguments(call, nullIf, (emit, arg) => {
      if (isNull === FALSE || this.#isCheap(arg)) return emit();
      let value: unknown = nullOf(arg.type);
      code.if(not(isNull), () => {
        value = emit();
      });
      return value;
    });
    if (isNull === TRUE) return nullOf(call.type);
    // A flag set inside a branch is false on the other paths, so the flag from before is kept beside it.
    const flags = [isNull];
    const alsoNullIf: NullIf = (condition) =>
      void flags.push(code.const('isNull', condition === TRUE ? js`1 | 0` : condition));
    const failIf = (condition: Code): void => code.if(andThen(condition, not(or(...flags))), () => this.#fail());
    const result = this.#body(call, values, undefined, alsoNullIf, failIf, () => or(...flags)) as ValueCode;
    return result.with({ isNull: code.const(flagName, or(...flags, result.isNull)), constant: undefined });
  }

  #body(
    call: Call,
    values: readonly unknown[],
    destination: Destination | undefined,
    nullIf: NullIf,
    failRow: NullIf,
    isNullSoFar = (): Code => FALSE,
  ): ValueCode | StreamCode {
    const { code } = this;
    const { boxedCalls } = this.#setup;
    const { isTry, emit } = call.overload;
    const options = isTry ? { ...boxedCalls.setting.options, ansi: true } : boxedCalls.setting.options;
    const failIf = isTry ? nullIf : failRow;
    const evaluate = (): ValueCode => nullWhen(code, isNullSoFar(), () => boxedCalls.evaluate(this, call, values));
    const { function: name, type, args } = call;
    const context: EmitContext = {
      code,
      name,
      hint: resultName(call),
      type,
      args,
      options,
      now: boxedCalls.setting.now,
      destination,
      nullIf,
      failIf,
      rejectIf: options.ansi ? failIf : nullIf,
      evaluate,
    };
    const result = (emit as Emit | undefined)?.(values, context) ?? evaluate();
    if (result instanceof Code) return new ScalarCode(type, code.const(resultName(call), result));
    if (result instanceof ScalarCode)
      return new ScalarCode(
        result.type,
        result.code.isAtom ? result.code : code.const(resultName(call), result.code),
        result.facts,
      ).with({}, type);
    return result instanceof StreamCode ? result : result.with({}, type);
  }

  #fail(): void {
    this.code.do(js`${fail}()`);
  }
}
