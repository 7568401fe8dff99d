import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { parseDataType } from '../../catalyst/parser/index.ts';
import type { Value } from '../../columnar/values.ts';
import { typed } from '../../functions/parameters.ts';
import { checkedName, described, invalidArgument, kindOf } from '../arguments.ts';
import { importerOf } from '../values/from-javascript.ts';
import { checkValueOptions, converterOf, type ValueOptions } from '../values/to-javascript.ts';
import { Column } from './column.ts';
import { columnSyntax } from './column-arguments.ts';
import type { ValueOf } from './types/ddl.ts';
import type { ColumnInput, ColumnTerm } from './types/inputs.ts';
import type { Applied, Known } from './types/terms.ts';

export interface UserSignature extends ValueOptions {
  /** The types of the arguments, in DDL. Arguments are cast to them as for a built-in function. */
  readonly takes: readonly string[];
  /** The type of the result, in DDL. It may be null or undefined. */
  readonly returns: string;
  /** For errors and column names. By default the function's own. */
  readonly name?: string;
  /** Whether it is called with nulls. By default a null argument makes the result null. */
  readonly takesNull?: boolean;
  /** Set it to false if the same arguments can give another result. */
  readonly deterministic?: boolean;
}

type InMicroseconds<Ddl> =
  Lowercase<Ddl & string> extends `timestamp${string}`
    ? bigint
    : Lowercase<Ddl & string> extends `${string}timestamp${string}`
      ? unknown
      : ValueOf<Ddl>;

type Arguments<S extends UserSignature, Takes = S['takes']> = {
  -readonly [I in keyof Takes]:
    | (S['timestamps'] extends 'microseconds' ? InMicroseconds<Takes[I]> : ValueOf<Takes[I]>)
    | (S['takesNull'] extends true ? null : never);
};

type UserImplementation<S extends UserSignature> = (...args: Arguments<S> & unknown[]) => unknown;

/** Call it with columns in the DSL, or give it to `session.udf.register` for SQL. */
export type UserFunction<S extends UserSignature = UserSignature> = <const Args extends readonly ColumnInput[]>(
  ...args: Args
) => Column<
  Applied<
    'second',
    [Applied<'unknown', { -readonly [I in keyof Args]: ColumnTerm<Args[I]> }>, Known<ValueOf<S['returns']>>]
  >
>;

/** All that a worker needs to load a function for itself. */
export interface UserModule {
  readonly url: string;
  readonly exportName: string;
  readonly signature: UserSignature;
}

const overloads = new WeakMap<object, Overload>();

/** A plain JavaScript function as a SQL one. It sees values as `collect` gives them. */
export function udf<const S extends UserSignature>(
  signature: S,
  implementation: UserImplementation<S>,
): UserFunction<S> {
  const overload = overloadOf(signature, implementation);
  return callable(signature.name ?? (implementation.name || 'udf'), overload);
}

/** Like `udf`, for a function that a module exports. Workers can load it too, so it does not hold a query to one thread. */
export async function udfFromModule<const S extends UserSignature>(
  signature: S,
  url: URL | string,
  exportName = 'default',
): Promise<UserFunction<S>> {
  if (!URL.canParse(url))
    throw invalidArgument(
      `A module needs a whole URL, such as new URL('./f.js', import.meta.url), not ${described(url)}.`,
    );
  const overload = await loadOverload({ url: String(url), exportName, signature });
  return callable(signature.name ?? (exportName === 'default' ? 'udf' : exportName), overload);
}

export async function loadOverload(module: UserModule): Promise<Overload> {
  const { url, exportName, signature } = module;
  const exports: Record<string, unknown> = await import(/* @vite-ignore */ url).catch((cause) => {
    throw new ScheeliteError('INVALID_ARGUMENT', `${url} cannot be loaded: ${cause?.message}`, { cause });
  });
  if (typeof exports[exportName] !== 'function')
    throw invalidArgument(`${url} exports no function called ${exportName}.`);
  return overloadOf(signature, exports[exportName], module);
}

export function definitionOf(name: string, userFunction: unknown): FunctionDefinition {
  if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(checkedName('register', name)))
    throw invalidArgument(`A function's name is made of letters, digits and _, unlike ${described(name)}.`);
  const overload = overloads.get(userFunction as object);
  if (overload) return { names: [name.toLowerCase()], overloads: [overload] };
  throw invalidArgument("Declare the function's types first: udf({ takes: ['string'], returns: 'int' }, (text) => …).");
}

function callable<S extends UserSignature>(name: string, overload: Overload): UserFunction<S> {
  const call = (...args: unknown[]): Column =>
    new Column({ kind: 'call', name, args: args.map(columnSyntax), overloads: [overload] });
  overloads.set(call, overload);
  return call as UserFunction<S>;
}

function overloadOf(signature: UserSignature, implementation: unknown, module?: UserModule): Overload {
  if (kindOf(signature) === 'Object')
    checkValueOptions('udf', signature, ['takes', 'returns', 'name', 'takesNull', 'deterministic']);
  if (typeof implementation !== 'function' || !Array.isArray(signature?.takes) || !signature.returns) {
    throw invalidArgument(
      "udf takes the types and then the function: udf({ takes: ['string'], returns: 'int' }, (text) => …).",
    );
  }
  const types = signature.takes.map(parseDataType);
  const returns = parseDataType(signature.returns);
  const converters = types.map((type) => converterOf(type, signature));
  return {
    role: 'scalar',
    takes: types.map((type) => ({ ...typed(type), takesNull: signature.takesNull })),
    returns,
    nullable: true,
    varies: signature.deterministic === false ? 'each call' : undefined,
    user: { module },
    prepare({ name, options }) {
      const toValue = importerOf({ type: returns, nullable: true }, `The result of ${name}`, options);
      return (args) => {
        let result: unknown;
        try {
          result = implementation(...args.map((value, i) => converters[i](value as Value)));
        } catch (cause) {
          throw new ScheeliteError(
            'FAILED_EXECUTE_UDF',
            `${name} threw ${cause instanceof Error ? cause : described(cause)}`,
            { cause },
          );
        }
        if (!(result instanceof Promise)) return toValue(result);
        result.catch(() => undefined);
        throw new ScheeliteError(
          'FAILED_EXECUTE_UDF',
          `${name} returned a Promise, but it has to give its value at once.`,
        );
      };
    },
  };
}
