import type { Analysis, Reducer } from '../../catalyst/definition.ts';
import { mismatch, ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression, isCallOf, literal } from '../../catalyst/expression.ts';
import { Identities } from '../../catalyst/identity.ts';
import { box, js } from '../../codegen/toolkit.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { STRING, VOID } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, aggregateOverload, defineOverloads } from '../define.ts';
import { checkTextSize } from '../limits.ts';
import { any, binary, foldable, many, oneOf, optional, orNull, string } from '../parameters.ts';
import { appendAll } from './lists.ts';
import { checkOrderable } from './ranking.ts';
import { directionsIn, isDescending, misordered } from './within-group.ts';

type Text = string | Uint8Array;

const text = oneOf(string, binary);
const delimiter = orNull(foldable(text));

/** Gives a call without a delimiter a null one, and that the type of the values. */
function withDelimiter(value: Expression, given: Expression | undefined, { cast }: Analysis): Expression[] {
  const between = given ?? literal(VOID, null);
  const isBinary = value.type.kind === 'binary';
  if (between.type.kind === 'void') return [value, cast(between, isBinary ? value.type : STRING)];
  if (isBinary === (between.type.kind === 'binary')) return [value, between];
  throw mismatch('DATA_DIFF_TYPES', 'The values and their delimiter must both be binary, or neither.');
}

function joined(parts: readonly Text[], [, given]: readonly Expression[]): Value {
  if (parts.length === 0) return null;
  const between = (constantOf(given) ?? '') as Text;
  const length = parts.reduce((sum, part) => sum + part.length + between.length, -between.length);
  checkTextSize(length);
  if (typeof parts[0] === 'string') return parts.join(between as string);
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const [i, part] of parts.entries()) {
    if (i > 0 && between.length > 0) bytes.set(between as Uint8Array, at - between.length);
    bytes.set(part as Uint8Array, at);
    at += part.length + between.length;
  }
  return bytes;
}

const inRowOrder = aggregateOverload({
  takes: [text, optional(delimiter)],
  coerce: ([value, given], analysis) => withDelimiter(value, given, analysis),
  returns: typeOfFirst,
  reducer: ({ args }): Reducer<Text[], readonly [Text, unknown]> => ({
    initial: () => [],
    update: (parts, [part]) => appendAll(parts, [part]),
    merge: appendAll,
    finish: (parts) => joined(parts, args),
  }),
  emit: () => ({
    cells: [],
    hasObject: true,
    update: ([value], { code, object }) => code.do(js`(${object} ??= []).push(${box(code, value)})`),
    state: (_, __, parts) => (parts as Text[] | undefined) ?? [],
  }),
});

/** Each different value must have one place in the order, so the key is the value, or what it was cast from. */
function checkDistinctOrder(value: Expression, keys: readonly Expression[]): void {
  const identities = new Identities();
  const isText = value.type.kind === 'string' || value.type.kind === 'binary';
  const sources = isText && isCallOf(value, '$cast') ? [value, value.args[0]] : [value];
  if (keys.length > 1 || !sources.some((source) => identities.of(source) === identities.of(keys[0])))
    throw misordered('MISMATCH_WITH_DISTINCT_INPUT', 'With DISTINCT, the values can be ordered only by themselves.');
  if (isFloating(keys[0].type) || keys[0].type.kind === 'timestamp') {
    const reason = `Values of type ${keys[0].type.kind} and their texts are not distinct alike. Order by the text.`;
    throw misordered('MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST', reason);
  }
}

/** The value, and the keys followed by the text of their directions. */
type Row = readonly [Text, readonly Value[]];

function rowOrder(directions: readonly string[]): (a: Row, b: Row) => number {
  const signs = directions.map((direction) => (isDescending(direction) ? -1 : 1));
  const nullSigns = directions.map((direction) => (direction.endsWith('LAST') ? -1 : 1));
  return ([, a], [, b]) => {
    for (let i = 0; i < signs.length; i++) {
      const order = compare(a[i], b[i]);
      if (order !== 0) return order * (a[i] === null || b[i] === null ? nullSigns[i] : signs[i]);
    }
    return 0;
  };
}

const inKeyOrder = aggregateOverload({
  takes: [text, delimiter, many(orNull(any))],
  coerce(args, analysis) {
    const written = args.length - 1 - directionsIn(args).length;
    if (written < 1 || written > 2)
      throw new ScheeliteError(
        'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
        `listagg takes 1 or 2 arguments, but got ${written}.`,
      );
    const keys = args.slice(written, -1);
    for (const key of keys) checkOrderable(key, 'listagg');
    if (analysis.distinct) checkDistinctOrder(args[0], keys);
    return [...withDelimiter(args[0], args.slice(0, written)[1], analysis), ...args.slice(written)];
  },
  returns: typeOfFirst,
  display([value, between, ...keys], _, args) {
    const orders = directionsIn(args).map((direction, i) => `${keys[i]} ${direction}`);
    return `listagg(${value}, ${between}) WITHIN GROUP (ORDER BY ${orders.join(', ')})`;
  },
  reducer({ args }): Reducer<Row[], readonly [Text, unknown, readonly Value[]]> {
    const order = rowOrder(directionsIn(args));
    return {
      initial: () => [],
      update: (rows, [part, , keys]) => appendAll(rows, [[part, keys]]),
      merge: appendAll,
      finish: (rows) =>
        joined(
          [...rows].sort(order).map(([part]) => part),
          args,
        ),
    };
  },
});

export const listagg = defineOverloads(
  {
    name: 'listagg',
    aliases: ['string_agg'],
    usage: "listagg(text, 'delimiter'?)",
    summary:
      'The strings or binaries that are not null, joined in the order of their rows, or in that of a `WITHIN GROUP (ORDER BY …)` after the call.',
    examples: {
      "SELECT listagg(x, ', ') FROM VALUES ('b'), (NULL), ('a') AS t(x)": 'b, a',
      "SELECT string_agg(x) WITHIN GROUP (ORDER BY x) FROM VALUES ('b'), ('a') AS t(x)": 'ab',
    },
  },
  [inRowOrder],
);

export const listaggWithinGroup = addOverloads('$listagg', inKeyOrder);
export const stringAggWithinGroup = addOverloads('$string_agg', inKeyOrder);
