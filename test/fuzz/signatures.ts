// The calls that type-check, found by trying types on every function in the registry. Constants that a function
// needs, such as formats and units, come from its examples. So a new function is fuzzed without a line here.
import { analyze } from '../../src/catalyst/analyzer/expressions.ts';
import { Scope } from '../../src/catalyst/analyzer/scope.ts';
import { type Overload, parameterAt } from '../../src/catalyst/definition.ts';
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { attributeOf, type Expression } from '../../src/catalyst/expression.ts';
import { DEFAULT_SQL_OPTIONS } from '../../src/catalyst/options.ts';
import { parseExpression, parseQuery } from '../../src/catalyst/parser/index.ts';
import type { Syntax } from '../../src/catalyst/syntax.ts';
import { typeName } from '../../src/columnar/type-traits.ts';
import type { DataType } from '../../src/columnar/types.ts';
import { environmentOf } from '../../src/engine/engine-options.ts';
import { builtinFunctions } from '../../src/functions/index.ts';
import { Choices } from './choices.ts';
import { SCALAR_TYPES, typesAround } from './values.ts';

export interface Slot {
  readonly type: DataType;
  /** A constant from an example. */
  readonly hint?: string;
  readonly isFixed?: boolean;
  /** For a lambda, whose body has `type`. */
  readonly variables?: readonly DataType[];
}

export interface Signature {
  readonly name: string;
  readonly role: Overload['role'];
  readonly slots: readonly Slot[];
  readonly result: DataType;
  readonly write: (args: readonly string[]) => string;
}

const TRIES = 70;
const COMMON_TYPES = SCALAR_TYPES.slice(0, 4);
const environment = environmentOf(builtinFunctions, DEFAULT_SQL_OPTIONS);

const SYNTAX: Record<string, (args: readonly string[]) => string> = {
  $index: ([a, i]) => `(${a})[${i}]`,
  $lookup: ([m, k]) => `(${m})[${k}]`,
  $field: ([s]) => `(${s}).k`,
  $field_of_each: ([s]) => `(${s}).k`,
  $negative: ([a]) => `(- (${a}))`,
  $likeany: ([a, ...patterns]) => `(${a} LIKE ANY (${patterns.join(', ')}))`,
  $notlikeall: ([a, ...patterns]) => `(${a} NOT LIKE ALL (${patterns.join(', ')}))`,
  percentile_cont: ([fraction, key]) => `percentile_cont(${fraction}) WITHIN GROUP (ORDER BY ${key} DESC)`,
  percentile_disc: ([fraction, key]) => `percentile_disc(${fraction}) WITHIN GROUP (ORDER BY ${key})`,
  $mode: ([key]) => `mode() WITHIN GROUP (ORDER BY ${key} DESC)`,
  $listagg: ([text, , ...keys]) => `listagg(${text}, '-') WITHIN GROUP (ORDER BY ${[...keys, text].join(' DESC, ')})`,
  window_time: ([any]) => `window_time(named_struct('start', NULL, 'end', timestamp_seconds(length(string(${any})))))`,
  '~': ([a]) => `(~ ${a})`,
  '!': ([a]) => `(! ${a})`,
  in: ([a, ...items]) => `(${a} IN (${items.join(', ')}))`,
  between: ([a, low, high]) => `(${a} BETWEEN ${low} AND ${high})`,
  when: (args) =>
    `CASE ${args.map((arg, i) => `${i % 2 ? 'THEN' : i < args.length - 1 ? 'WHEN' : 'ELSE'} ${arg}`).join(' ')} END`,
  extract: ([part, source]) => `extract(${part.replaceAll("'", '')} FROM ${source})`,
  timestampadd: ([unit, ...rest]) => `timestampadd(${unit.replaceAll("'", '')}, ${rest.join(', ')})`,
  timestampdiff: ([unit, ...rest]) => `timestampdiff(${unit.replaceAll("'", '')}, ${rest.join(', ')})`,
};

/** Functions that cannot do without WITHIN GROUP, and the names that the parser then calls. */
const ORDERED: Record<string, string> = { percentile_cont: '$percentile_cont', percentile_disc: '$percentile_disc' };

function writerOf(name: string): Signature['write'] | undefined {
  if (name in SYNTAX || name.startsWith('$')) return SYNTAX[name];
  return /^(\W+|and|or|div)$/.test(name)
    ? ([a, b]) => `(${a} ${name.toUpperCase()} ${b})`
    : (args) => `${name}(${args.join(', ')})`;
}

function analyzed(sql: string, types: readonly DataType[] = []): Expression | undefined {
  const columns = types.map((type, i) => attributeOf({ name: `c${i}`, type, nullable: true }));
  try {
    return analyze(parseExpression(sql), { environment, scope: new Scope(columns) });
  } catch (error) {
    if (error instanceof ScheeliteError) return undefined;
    throw error;
  }
}

/** The constant arguments of each call of the function in its examples. */
function exampleCalls(names: readonly string[]): (Slot | undefined)[][] {
  const calls: (Slot | undefined)[][] = [];
  const slotOf = (arg: Syntax): Slot | undefined => {
    const hint = arg.span?.text.slice(arg.span.start, arg.span.end) ?? (arg.kind === 'literal' ? `'${arg.value}'` : '');
    const type = hint && analyzed(hint)?.type;
    return type && type.kind !== 'void' ? { type, hint } : undefined;
  };
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const syntax = node as Syntax;
    if (syntax.kind === 'call' && names.some((name) => [name, ORDERED[name]].includes(syntax.name)))
      calls.push(syntax.args.map(slotOf));
    Object.values(node).forEach(visit);
  };
  for (const { documentation, names: own } of builtinFunctions.definitions) {
    if (!own.includes(names[0])) continue;
    for (const sql of Object.keys(documentation?.examples ?? {}))
      visit(/^SELECT/.test(sql) ? parseQuery(sql) : parseExpression(sql));
  }
  return calls;
}

function tried(
  name: string,
  overload: Overload,
  slots: readonly Slot[],
  write: Signature['write'],
): Signature | undefined {
  const args = slots.map(({ hint, isFixed, variables }, i) =>
    variables ? `(${variables.map((_, v) => `v${v}`)}) -> c${i}` : isFixed ? (hint as string) : `c${i}`,
  );
  const call = analyzed(
    write(args),
    slots.map(({ type }) => type),
  );
  if (!call) return undefined;
  const declared = (i: number): DataType[] | undefined => {
    const lambda = call.kind === 'call' ? call.args[i] : undefined;
    return lambda?.kind === 'lambda' ? lambda.parameters.map(({ type }) => type) : undefined;
  };
  return {
    name,
    role: overload.role,
    result: call.type,
    write,
    slots: slots.map((slot, i) => ({ ...slot, variables: slot.variables && (declared(i) ?? slot.variables) })),
  };
}

function candidate(
  overload: Overload,
  example: readonly (Slot | undefined)[],
  choices: Choices,
  keptPercent: number,
): Slot[] {
  const { takes } = overload;
  const theme = typesAround(choices.pick(choices.chance(50) ? COMMON_TYPES : SCALAR_TYPES));
  const repeats = takes.at(-1)?.atLeast === undefined ? 0 : choices.below(4);
  const count =
    example.length > 0 && choices.chance(keptPercent)
      ? example.length
      : takes.length + repeats - choices.below(1 + takes.filter(({ optional }) => optional).length);
  const slots: Slot[] = [];
  for (let i = 0; i < count && takes.length > 0; i++) {
    const parameter = parameterAt(overload, i);
    const hinted = example[i];
    if (hinted && !parameter.lambda && (parameter.constant || choices.chance(keptPercent))) {
      slots.push({ ...hinted, isFixed: true });
      continue;
    }
    const pools = [choices.chance(55) ? [theme[0]] : [], choices.chance(70) ? theme : [], SCALAR_TYPES, theme];
    const accepted =
      pools.map((pool) => pool.filter(parameter.accepts)).find((pool) => pool.length > 0) ??
      parameter.castsTo(theme[0]);
    const type = choices.chance(6) || accepted.length === 0 ? choices.pick(SCALAR_TYPES) : choices.pick(accepted);
    slots.push({ type, variables: parameter.lambda && choices.some(choices.pick([2, 1, 3]), () => type) });
  }
  return slots;
}

function signaturesOf(name: string, aliases: readonly string[]): Signature[] {
  const plain = writerOf(name);
  if (!plain) return [];
  const isWindow = builtinFunctions.overloadsOf(name)?.[0].role === 'window';
  const write: Signature['write'] = isWindow ? (args) => `${plain(args)} OVER (ORDER BY 1)` : plain;
  const examples = exampleCalls(aliases);
  const choices = Choices.seeded([...name].reduce((hash, letter) => 31 * hash + letter.charCodeAt(0), 7) | 0);
  const found = new Map<string, Signature>();
  for (const overload of builtinFunctions.overloadsOf(ORDERED[name] ?? name) ?? []) {
    const isOperator = !/^\w/.test(name) || overload.takes.some(({ lambda }) => lambda);
    for (let attempt = 0; attempt < (isOperator ? 3 * TRIES : TRIES); attempt++) {
      let slots = candidate(
        overload,
        examples[attempt % examples.length] ?? [],
        choices,
        attempt < examples.length ? 100 : 40,
      );
      const key = slots.map(({ type, hint, variables }) => `${typeName(type)} ${hint} ${variables?.length}`).join();
      let signature = found.has(key) ? undefined : tried(name, overload, slots, write);
      if (!signature) continue;
      // An example's constant stays only as a hint wherever a column would do.
      for (const [i, slot] of slots.entries()) {
        const freed =
          slot.isFixed &&
          !(i === 0 && name in SYNTAX && slot.type.kind === 'string' && /^(extract|timestamp)/.test(name)) &&
          slots.with(i, { ...slot, isFixed: false });
        const looser = freed && tried(name, overload, freed, write);
        if (freed && looser) [slots, signature] = [freed, looser];
      }
      found.set(key, signature);
    }
  }
  return [...found.values()];
}

function castSignatures(): Signature[] {
  const pairs = SCALAR_TYPES.flatMap((from) =>
    SCALAR_TYPES.flatMap((to) => [0, 1, 2, 4].map((shape) => [typesAround(from)[shape], typesAround(to)[shape]])),
  );
  const toText = SCALAR_TYPES.flatMap(typesAround).map((from) => [from, SCALAR_TYPES[1]]);
  return [...pairs, ...toText].flatMap(([from, to]) =>
    ['cast', 'try_cast'].flatMap((name) => {
      const write = ([value]: readonly string[]): string => `${name}(${value} AS ${typeName(to)})`;
      return tried(name, { role: 'scalar', takes: [] }, [{ type: from }], write) ?? [];
    }),
  );
}

export function allSignatures(): Signature[] {
  const aliasesOf = new Map<string, readonly string[]>();
  for (const { names } of builtinFunctions.definitions)
    for (const name of names) if (names.length >= (aliasesOf.get(name)?.length ?? 0)) aliasesOf.set(name, names);
  aliasesOf.delete('cast');
  return [...[...aliasesOf].flatMap(([name, aliases]) => signaturesOf(name, aliases)), ...castSignatures()];
}
