// The reference for a whole query: its plan as analysed, with joins in the order written and a subquery once a row.
// No rule, operator or index has a part in it. Only the functions are the interpreter's.
import { groupArguments, parameterAt } from '../../../src/catalyst/definition.ts';
import { ScheeliteError } from '../../../src/catalyst/errors.ts';
import type { Attribute, Call, Expression } from '../../../src/catalyst/expression.ts';
import type { Join, Plan, PlanOf, PlanWithOutput } from '../../../src/catalyst/plan.ts';
import { referencesOf, transformUp } from '../../../src/catalyst/traversal.ts';
import { valuesOf } from '../../../src/columnar/reader.ts';
import type { Value } from '../../../src/columnar/values.ts';
import type { Batch } from '../../../src/columnar/vector.ts';
import type { Setting } from '../../../src/interpreter/evaluators.ts';
import { Interpreter } from '../../../src/interpreter/expressions.ts';
import { equal, withoutNegativeZeros } from '../../../src/interpreter/ordering.ts';
import { reducerOf } from '../../../src/interpreter/reducers.ts';
import { windowed } from './reference-window.ts';
import { byOrders, extended, partitioned, type Row } from './rows.ts';

const MOST_ROWS = 5000;
export class TooManyRows extends Error {}

export class Reference {
  readonly setting: Setting;
  readonly #thunks = new Map<Expression, (row: Row) => Value>();
  readonly #parameterIds = new Set<number>();

  constructor(setting: Setting) {
    this.setting = setting;
  }

  table({ plan, output }: PlanWithOutput, outer: Row = new Map()): Value[][] {
    return this.rows(plan, outer).map((row) => output.map(({ id }) => row.get(id) ?? null));
  }

  value(expression: Expression, row: Row): Value {
    if (!this.#thunks.has(expression)) this.#thunks.set(expression, this.#thunk(expression));
    return this.#thunks.get(expression)(row);
  }

  #thunk(expression: Expression): (row: Row) => Value {
    let current: Row;
    const interpreter = new Interpreter(this.setting);
    const runnable = (call: Call): Call => ({
      ...call,
      overload: {
        ...call.overload,
        takes: [{ takesNull: true, atLeast: 0 }],
        prepare:
          () =>
          ([args]) =>
            this.#subquery(call, args, current),
      },
    });
    const thunk = interpreter.thunk(
      transformUp(expression, (each) => (each.kind === 'call' && each.overload.subquery ? runnable(each) : each)),
    );
    const cells = referencesOf(expression).map((attribute) => [attribute.id, interpreter.cellOf(attribute)] as const);
    return (row) => {
      current = row;
      for (const [id, cell] of cells) cell.value = row.get(id) ?? null;
      return thunk();
    };
  }

  #subquery({ overload: { subquery } }: Call, args: Value[], row: Row): Value {
    const count = args.length - subquery.parameters.length;
    const rows = this.table(subquery, this.#passed(row, subquery.parameters, args.slice(count)));
    if (subquery.test === 'exists') return rows.length > 0;
    if (subquery.test === 'scalar') {
      if (rows.length > 1) throw new ScheeliteError('SCALAR_SUBQUERY_TOO_MANY_ROWS', 'More than one row.');
      return rows[0]?.[0] ?? null;
    }
    const mayMatch = rows.filter((cells) =>
      cells.every((cell, i) => cell === null || args[i] === null || equal(cell, args[i])),
    );
    if (mayMatch.some((cells) => ![...cells, ...args.slice(0, count)].includes(null))) return true;
    return mayMatch.length > 0 ? null : false;
  }

  /** What a subquery sees of a row: only parameters, since a table of a WITH has the same attributes inside it and outside. */
  #passed(row: Row, parameters: readonly Attribute[], values: readonly Value[]): Row {
    for (const { id } of parameters) this.#parameterIds.add(id);
    return extended(new Map([...row].filter(([id]) => this.#parameterIds.has(id))), parameters, values);
  }

  rows(plan: Plan, outer: Row): Row[] {
    const input = 'input' in plan ? this.rows(plan.input, outer) : [];
    const made = (tables: Value[][]): Row[] => tables.map((values) => extended(outer, plan.output, values));
    switch (plan.kind) {
      case 'scan': {
        const batches = [...plan.source.scan({ columns: [...plan.output.keys()], bounds: [] })] as Batch[];
        return made(
          batches.flatMap(({ numRows, columns }) => {
            const values = columns.map(valuesOf);
            return Array.from({ length: numRows }, (_, row) => values.map((column) => column[row]));
          }),
        );
      }
      case 'project':
        return input.map((row) =>
          plan.bindings.reduce(
            (each, { attribute, expression }) => extended(each, [attribute], [this.value(expression, each)]),
            row,
          ),
        );
      case 'filter':
        return input.filter((row) => this.value(plan.condition, row) === true);
      case 'generate':
        return input.flatMap((row) => {
          const generated = (this.value(plan.rows, row) ?? []) as Value[][];
          return (generated.length === 0 && plan.outer ? [null] : generated).map((values) =>
            extended(row, plan.output, values ?? []),
          );
        });
      case 'aggregate':
        return this.#groups(plan, input, outer);
      case 'expand':
        return input.flatMap((row) =>
          plan.rows.map((cells) =>
            extended(
              row,
              plan.output,
              cells.map((cell) => this.value(cell, row)),
            ),
          ),
        );
      case 'window':
        return partitioned(input, (row) =>
          plan.partitionBy.map((key) => withoutNegativeZeros(this.value(key, row))),
        ).flatMap((rows) => windowed(plan, rows, this));
      case 'sort':
        return input.toSorted(byOrders(plan.orders));
      case 'limit':
        return input.slice(plan.offset, plan.offset + plan.limit);
      case 'union':
        return made(plan.inputs.flatMap((each) => this.table(each, outer)));
      case 'reference':
        return made(this.table(plan.table, outer));
      case 'join':
        return this.#joined(plan, outer);
      default:
        throw new Error(`The reference has no ${plan.kind}.`);
    }
  }

  aggregate(call: Call, rows: readonly Row[]): Value {
    const reducer = reducerOf(call, this.setting);
    const kept = rows.filter((row) => !call.filter || this.value(call.filter, row) === true);
    const inputs = kept.map((row) => call.args.map((arg) => this.value(arg, row)));
    const present = inputs.filter((args) =>
      args.every((arg, i) => arg !== null || parameterAt(call.overload, i).takesNull),
    );
    return reducer.finish(
      present.reduce((state, args) => reducer.update(state, groupArguments(call.overload, args)), reducer.initial()),
    );
  }

  #groups({ keys, aggregates }: PlanOf<'aggregate'>, input: readonly Row[], outer: Row): Row[] {
    const keyIn = (row: Row): Value[] =>
      keys.map(({ expression }) => withoutNegativeZeros(this.value(expression, row)));
    const attributes = [...keys, ...aggregates].map(({ attribute }) => attribute);
    return (keys.length === 0 ? [input] : partitioned(input, keyIn)).map((rows) =>
      extended(outer, attributes, [
        ...keyIn(rows[0]),
        ...aggregates.map(({ expression }) => this.aggregate(expression, rows)),
      ]),
    );
  }

  #joined({ type, left, right, conditions, parameters }: Join, outer: Row): Row[] {
    const always = parameters ? undefined : this.rows(right, outer);
    const matched = new Set<Row>();
    const rows = this.rows(left, outer).flatMap((row) => {
      const bound = this.#passed(
        row,
        parameters?.map(({ attribute }) => attribute) ?? [],
        parameters?.map(({ expression }) => this.value(expression, row)),
      );
      const pairs = (always ?? this.rows(right, bound)).flatMap((other) => {
        const pair = new Map([...row, ...other]);
        return conditions.every((condition) => this.value(condition, pair) === true) && matched.add(other)
          ? [pair]
          : [];
      });
      if (type === 'semi' || type === 'anti') return pairs.length > 0 === (type === 'semi') ? [row] : [];
      return pairs.length === 0 && type !== 'inner' ? [row] : pairs;
    });
    if (rows.length > MOST_ROWS) throw new TooManyRows();
    return type === 'full' ? [...rows, ...always.filter((row) => !matched.has(row))] : rows;
  }
}
