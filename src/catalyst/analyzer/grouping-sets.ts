// ROLLUP, CUBE and GROUPING SETS: each row is grouped once for each set, with nulls for the keys that the set lacks.

import { BIGINT, INT, TINYINT } from '../../columnar/types.ts';
import { errorAt, type Span } from '../errors.ts';
import { type Attribute, attributeOf, type Call, type Expression, isCallOf, literal } from '../expression.ts';
import { type Binding, bindingOf, type Plan, project } from '../plan.ts';
import { partsOf, type Syntax } from '../syntax.ts';
import { walk } from '../traversal.ts';
import { castTo, resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import type { SelectItem } from './select-list.ts';

const MOST_KEYS = 64;

export const isGroupingFunction = (call: Call): boolean => call.function.startsWith('$grouping');

export class GroupingSets {
  /** After grouping: a bit for each key that the row's set lacks, the first key's highest. */
  readonly #id = attributeOf({ name: 'grouping_id', type: BIGINT, nullable: false });
  readonly #sets: readonly (readonly number[])[];
  readonly #keyCount: number;

  /** Each set has positions among the keys. */
  constructor(sets: readonly (readonly number[])[], keyCount: number) {
    if (keyCount > MOST_KEYS)
      throw errorAt(undefined, 'GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets can have at most ${MOST_KEYS} keys.`);
    this.#sets = sets;
    this.#keyCount = keyCount;
  }

  /** The value of `grouping` or `grouping_id`. `positions` are its arguments' among the keys, or -1. */
  valueOf(call: Call, positions: readonly number[], span: Span | undefined, environment: Environment): Expression {
    if (call.function !== '$grouping') {
      if (
        positions.length === 0 ||
        (positions.length === this.#keyCount && positions.every((position, i) => position === i))
      )
        return this.#id;
      throw errorAt(span, 'GROUPING_ID_COLUMN_MISMATCH', 'grouping_id takes all the keys in their order, or none.');
    }
    if (positions[0] < 0)
      throw errorAt(span, 'GROUPING_COLUMN_MISMATCH', `${call.args[0].sql} is no key of the grouping sets.`);
    const shifted = resolveCall(
      'shiftright',
      [this.#id, literal(INT, this.#keyCount - 1 - positions[0])],
      { span },
      environment,
    );
    return castTo(resolveCall('&', [shifted, literal(BIGINT, 1n)], { span }, environment), TINYINT, span, environment);
  }

  get isTotal(): boolean {
    return this.#sets.length === 1 && this.#keyCount === 0;
  }

  withId(total: Plan): Plan {
    return project(total, [{ attribute: this.#id, expression: literal(BIGINT, 0n) }]);
  }

  /** The input with its rows repeated, and the keys to group it by. */
  expanded(input: Plan, keys: readonly Binding[]): { input: Plan; keys: Binding[] } {
    const values = keys.map(({ expression }) => bindingOf(expression));
    const ids = this.#sets.map((set) => keys.reduce((bits, _, i) => (bits << 1n) | BigInt(!set.includes(i)), 0n));
    // A set that is listed twice gives its rows twice.
    const repeats = new Set(ids).size < ids.length;
    const rows = this.#sets.map((set, position) => [
      ...values.map(({ attribute }, i) => (set.includes(i) ? attribute : literal(attribute.type, null))),
      literal(BIGINT, BigInt.asIntN(64, ids[position])),
      ...(repeats ? [literal(INT, position)] : []),
    ]);
    const results: Attribute[] = [
      ...keys.map(({ attribute }) => attribute),
      this.#id,
      ...(repeats ? [attributeOf({ name: 'set', type: INT, nullable: false })] : []),
    ];
    const output = results.map(attributeOf);
    return {
      input: checkedPlan({ kind: 'expand', input: project(input, values), rows, output }),
      keys: results.map((attribute, i) => ({ attribute, expression: output[i] })),
    };
  }
}

/** In ORDER BY, Spark reads a column that the select list shows only under an alias as that alias, which is no key. */
export function refuseRenamedKey(order: Expression, items: readonly SelectItem[], span: Span | undefined): void {
  walk(order, (call) => {
    const [key] = call.kind === 'call' && call.function === '$grouping' ? call.args : [];
    if (key?.kind !== 'attribute') return true;
    const shown = items.filter(({ expression }) => expression.kind === 'attribute' && expression.id === key.id);
    if (shown.length === 0 || shown.some(({ columns }) => columns[0].id === key.id)) return false;
    const reason = `${key.name} has an alias here. Select grouping(${key.name}) too, and order by its alias.`;
    throw errorAt(span, 'GROUPING_COLUMN_MISMATCH', reason);
  });
}

/** The operators that Spark's parser knows without looking a function up. */
const OPERATOR = /^(\W.*|and|or|not|in|isnull|isnotnull|when|r?like|div)$/;

/** Whether a HAVING has neither a function nor an implicit cast. Only then does Spark read it before it expands the sets. */
export function isPlainCondition(written: Syntax, condition: Expression): boolean {
  const parts = [written];
  for (const part of parts) for (const inner of partsOf(part)) parts.push(inner);
  let isPlain = parts.every((part) => part.kind !== 'call' || OPERATOR.test(part.name));
  walk(condition, (each) => {
    const isImplicitCast = isCallOf(each, '$cast') && each.sql === each.args[0].sql;
    isPlain &&= !isImplicitCast && !(each.kind === 'call' && isGroupingFunction(each));
    return isPlain;
  });
  return isPlain;
}
