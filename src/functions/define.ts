// How a function is written. catalyst/definition.ts explains each property.
import type {
  CallContext,
  Display,
  Documentation,
  FunctionDefinition,
  Overload,
  Reducer,
} from '../catalyst/definition.ts';
import type { Accumulator, EmitContext, Emitted } from '../codegen/emit-context.ts';
import type { Value } from '../columnar/values.ts';
import type { AnyTakes, CompiledOf, PlainOf } from './parameters.ts';

type Parameters = readonly AnyTakes[];
export type Plain<P extends Parameters> = { readonly [I in keyof P]: PlainOf<P[I]> };
export type Compiled<P extends Parameters> = { readonly [I in keyof P]: CompiledOf<P[I]> };

type Typing<P extends Parameters> = Omit<Overload, 'role' | 'takes' | 'prepare' | 'reducer' | 'emit'> & {
  readonly takes: P;
};

export type ScalarSpec<P extends Parameters> = Typing<P> & {
  /** The reference: short, obvious, and sharing no logic with `emit`. It must not change its arguments. */
  readonly evaluate?: (args: Plain<P>, context: CallContext) => Value;
  /** Instead of `evaluate`, where there is work to do once for the call, or state to keep between rows. */
  readonly prepare?: (context: CallContext) => (args: Plain<P>) => Value;
  /** Without it, generated code boxes the arguments and calls `evaluate`. */
  readonly emit?: (args: Compiled<P>, context: EmitContext) => Emitted;
};

export type AggregateSpec<P extends Parameters, State> = Typing<P> & {
  /** Rows in which an argument is null are skipped, unless its parameter takes null. */
  readonly reducer?: (context: CallContext) => Reducer<State, Plain<P>>;
  /** Without it, generated code boxes the arguments and calls the reducer. */
  readonly emit?: (context: CallContext) => Accumulator<NoInfer<State>, Compiled<P>> | undefined;
};

export interface Heading extends Documentation {
  readonly name: string;
  readonly aliases?: readonly string[];
}

export function overload<const P extends Parameters>({ evaluate, prepare, ...rest }: ScalarSpec<P>): Overload {
  const prepared = prepare ?? (evaluate && ((context: CallContext) => (args: Plain<P>) => evaluate(args, context)));
  return { ...rest, role: 'scalar', prepare: prepared as Overload['prepare'] };
}

export function aggregateOverload<const P extends Parameters, State>(spec: AggregateSpec<P, State>): Overload {
  return { ...spec, role: 'aggregate', reducer: spec.reducer as Overload['reducer'] };
}

/** Returns an array of structs, each of which becomes a row. */
export function generatorOverload<const P extends Parameters>(spec: ScalarSpec<P>): Overload {
  return { ...overload(spec), role: 'generator' };
}

/** A function that is another thing for other types. `display` applies to the overloads that have none. */
export function defineOverloads(
  heading: Heading & { readonly display?: Display },
  overloads: readonly Overload[],
): FunctionDefinition {
  const { name, aliases = [], usage, summary, examples, display } = heading;
  return {
    names: [name, ...aliases],
    overloads: display ? overloads.map((each) => ({ ...each, display: each.display ?? display })) : overloads,
    documentation: { usage, summary, examples },
  };
}

export function defineFunction<const P extends Parameters>(spec: Heading & ScalarSpec<P>): FunctionDefinition {
  return defineOverloads({ ...spec, display: undefined }, [overload(spec)]);
}

export function defineAggregate<const P extends Parameters, State>(
  spec: Heading & AggregateSpec<P, State>,
): FunctionDefinition {
  return defineOverloads({ ...spec, display: undefined }, [aggregateOverload(spec)]);
}

/** Overloads for a function that another family documents, or for syntax, whose name starts with `$`. */
export function addOverloads(name: string, ...overloads: readonly Overload[]): FunctionDefinition {
  return { names: [name], overloads };
}

/** The overloads as a `try_` function has them. */
export function tried(overloads: readonly Overload[]): Overload[] {
  return overloads.map((each) => ({ ...each, isTry: true, display: undefined }));
}

export const infix: Display = ([left, right], name) =>
  `(${left} ${/^(and|or)$/.test(name) ? name.toUpperCase() : name} ${right})`;
