import { typeName } from '../../columnar/type-traits.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { commonType, widerTypeWithoutStrings } from '../coercion/common-type.ts';
import { errorAt } from '../errors.ts';
import { type Call, literal } from '../expression.ts';
import { filtered, project } from '../plan.ts';
import type { Syntax, UnpivotClause } from '../syntax.ts';
import { referencesOf } from '../traversal.ts';
import { analysisOf } from './calls.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { generateOf } from './generators.ts';
import { usable } from './names.ts';
import { nameable, type Relation } from './relation.ts';
import { analyzeSelectList, type SelectItem } from './select-list.ts';

/** A row for each of some columns, with its name and its value. */
export function unpivot(input: Relation, clause: UnpivotClause, environment: Environment): Relation {
  const { labelName, valueNames, keepsNulls, span } = clause;
  const { callWith, call, cast } = analysisOf('unpivot', { span }, environment);
  const itemsOf = (list: readonly Syntax[]): SelectItem[] => analyzeSelectList(list, nameable(input), environment);
  const others = (items: readonly SelectItem[]): SelectItem[] => {
    const used = new Set(items.flatMap(({ expression }) => referencesOf(expression)).map(({ id }) => id));
    return input.columns
      .filter(({ id }) => !used.has(id))
      .map((column) => ({ expression: usable(column, span), columns: [column] }));
  };
  const listedIds = clause.ids && itemsOf(clause.ids);
  const rows =
    clause.rows?.map(({ columns, label }) => ({ items: itemsOf(columns), label })) ??
    others(listedIds ?? []).map((item) => ({ items: [item], label: undefined }));
  const ids = listedIds ?? others(rows.flatMap(({ items }) => items));
  if (rows.length === 0)
    throw errorAt(span, 'UNPIVOT_REQUIRES_VALUE_COLUMNS', 'UNPIVOT needs at least one column to make rows of.');
  if (rows.some(({ items }) => items.length !== valueNames.length))
    throw errorAt(
      span,
      'UNPIVOT_VALUE_SIZE_MISMATCH',
      `Each group of columns must have ${valueNames.length}, one for each value.`,
    );
  const types = valueNames.map((name, i) => {
    const found = rows.map(({ items }) => items[i].expression.type);
    const type = commonType(found, environment.options.ansi, widerTypeWithoutStrings);
    if (type) return type;
    throw errorAt(
      span,
      'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
      `${name} would be ${[...new Set(found.map(typeName))].join(' and ')}. Cast the columns to one type.`,
    );
  });
  const cells = rows.flatMap(({ items, label }) => [
    literal(STRING, label ?? items.map(({ columns }) => columns[0].name).join('_')),
    ...items.map(({ expression }, i) => cast(expression, types[i])),
  ]);
  const generate = generateOf(callWith('stack', [literal(INT, rows.length), ...cells]) as Call, [
    labelName,
    ...valueNames,
  ]);
  const computed = ids.flatMap(({ expression, columns: [attribute] }) =>
    attribute === expression ? [] : { attribute, expression },
  );
  const hasValue = generate.output
    .slice(1)
    .map((value) => call('isnotnull', value))
    .reduce((a, b) => call('or', a, b));
  return {
    plan: filtered(checkedPlan({ ...generate, input: project(input.plan, computed) }), keepsNulls ? [] : [hasValue]),
    columns: [...ids.map(({ columns }) => columns[0]), ...generate.output],
  };
}
