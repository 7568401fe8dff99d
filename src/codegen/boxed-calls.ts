import type { Call, Expression } from '../catalyst/expression.ts';
import { referencesOf } from '../catalyst/traversal.ts';
import { isWide } from '../columnar/storage.ts';
import type { Value } from '../columnar/values.ts';
import { type Evaluator, evaluatorOf, type Setting } from '../interpreter/evaluators.ts';
import { Interpreter } from '../interpreter/expressions.ts';
import { toExact } from '../runtime/exact.ts';
import { capitalized, resultName } from './names.ts';
import { type Code, constant, js } from './source/code.ts';
import type { FunctionBuilder } from './source/function-builder.ts';
import { box, unbox } from './values/boxing.ts';
import { isScalarType, ScalarCode, type ValueCode } from './values/value-code.ts';

interface Emitter {
  readonly code: FunctionBuilder;
  value(expression: Expression): ValueCode;
}

/** Calls from generated code to a function's `evaluate`. One stage has one of these, since an evaluator may have state. */
export class BoxedCalls {
  readonly setting: Setting;
  readonly #evaluators = new Map<Call, Evaluator>();

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /** The functions called this way so far. Those with generated code of their own call it only for some rows. */
  names(): string[] {
    return [
      ...new Set(
        [...this.#evaluators.keys()].map((call) =>
          call.overload.emit ? `${call.function} (where it has no quicker way)` : call.function,
        ),
      ),
    ];
  }

  evaluate(emitter: Emitter, call: Call, values: readonly unknown[]): ValueCode {
    if (call.overload.takes.some(({ lazy, lambda }) => lazy || lambda)) return this.interpret(emitter, call);
    return this.#call(emitter.code, call, boxArguments(emitter.code, values), () => evaluatorOf(call, this.setting));
  }

  /** A function that decides when its arguments are evaluated is interpreted together with them. */
  interpret(emitter: Emitter, call: Call): ValueCode {
    const references = referencesOf(call);
    const values = references.map((attribute) => emitter.value(attribute));
    return this.#call(emitter.code, call, boxArguments(emitter.code, values), () => {
      const interpreter = new Interpreter(this.setting);
      const cells = references.map((attribute) => interpreter.cellOf(attribute));
      const compute = interpreter.thunk(call);
      return (args) => {
        for (let i = 0; i < cells.length; i++) cells[i].value = args[i] as Value;
        return compute();
      };
    });
  }

  #call(code: FunctionBuilder, call: Call, args: Code, create: () => Evaluator): ValueCode {
    const evaluator = this.#evaluators.get(call) ?? create();
    this.#evaluators.set(call, evaluator);
    const name = resultName(call);
    if (call.overload.varies === 'each query' && call.args.length === 0 && isScalarType(call.type)) {
      const reading = js`${constant('clock', evaluator)}([])`;
      return new ScalarCode(call.type, code.once(name, isWide(call.type) ? js`${toExact}(${reading})` : reading));
    }
    return unbox(
      code,
      call.type,
      code.result(name, js`${constant(`evaluate${capitalized(name)}`, evaluator)}(${args})`),
    );
  }
}

/** An array of plain values, from arguments grouped by parameter. */
export function boxArguments(code: FunctionBuilder, values: readonly unknown[]): Code {
  return js`[${values.map((value) => (Array.isArray(value) ? boxArguments(code, value) : box(code, value as ValueCode)))}]`;
}
