// Runs the statements of `session.sql`. Names and types are checked at once, and rows are computed afterwards.
import type { Environment } from '../../catalyst/analyzer/environment.ts';
import { analyze } from '../../catalyst/analyzer/expressions.ts';
import { inputContext } from '../../catalyst/analyzer/name-order.ts';
import { usable } from '../../catalyst/analyzer/names.ts';
import { analyzeQuery } from '../../catalyst/analyzer/queries.ts';
import { filter, type Relation, scanRelation } from '../../catalyst/analyzer/relation.ts';
import { columnNamed, defaultOf, stored, targetsOf, withDefaults } from '../../catalyst/analyzer/store-assignment.ts';
import { errorAt, locate, ScheeliteError } from '../../catalyst/errors.ts';
import { fieldOf } from '../../catalyst/expression.ts';
import { memorySource } from '../../catalyst/memory-source.ts';
import { planQuery } from '../../catalyst/optimizer/index.ts';
import { attributesOf, bindingOf, project } from '../../catalyst/plan.ts';
import type { Statement, StatementOf, TableColumn } from '../../catalyst/statements.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { callSyntax, type Syntax } from '../../catalyst/syntax.ts';
import { nullableThroughout } from '../../columnar/type-traits.ts';
import type { Batch } from '../../columnar/vector.ts';
import { type EngineOptions, environmentOf } from '../../engine/engine-options.ts';
import { collect } from '../../engine/operator.ts';
import { Scheduler } from '../../engine/scheduler.ts';
import type { SessionState } from '../session-state.ts';
import { MemoryTable } from './memory-table.ts';

/** Gives a relation without columns or rows, whose actions wait for the statement and report its failure. */
export function runStatement(statement: Statement, state: SessionState, environment: Environment): Relation {
  let done: Promise<void> | undefined;
  if (statement.kind === 'drop') state.catalog.drop(statement);
  else if (statement.kind === 'create view') state.catalog.createView(statement, environment.parameters);
  else
    done =
      statement.kind === 'insert' ? insert(statement, state, environment) : createTable(statement, state, environment);
  // Nobody has to look at the result.
  done?.catch(() => undefined);
  return scanRelation({
    description: statement.kind,
    schema: { fields: [] },
    async *scan() {
      await done;
      yield* [];
    },
  });
}

/** It sees the tables as they are now, though it starts only when it is read. */
function batchesOf(
  { plan, columns }: Relation,
  environment: Environment,
  options: EngineOptions,
  { workers }: SessionState,
): AsyncIterable<Batch> {
  return new Scheduler(options, { workers }).run(
    planQuery({ plan, output: columns.map((column) => usable(column)) }, environment),
  );
}

function createTable(
  statement: StatementOf<'create table'>,
  state: SessionState,
  environment: Environment,
): Promise<void> | undefined {
  const { name, span, query, partitionedBy } = statement;
  if (!state.catalog.mayCreate(statement)) return undefined;
  const relation = query && analyzeQuery(query, environment);
  const written =
    relation?.columns.map((column): TableColumn => ({ ...fieldOf(column), nullable: true })) ?? statement.columns;
  const repeated = written.find((column) => columnNamed(column.name, written, span) !== column);
  if (repeated)
    throw errorAt(span, 'COLUMN_ALREADY_EXISTS', `The table would have two columns called ${quoted(repeated.name)}.`);
  const last = partitionedBy.map((each) => columnNamed(each, written, span));
  const order = [...written.filter((column) => !last.includes(column)), ...last];
  for (const column of order) stored(constant(defaultOf(column), environment), column, span, environment);
  const table = new MemoryTable(
    name,
    order.map((column) => ({ ...column, type: nullableThroughout(column.type) })),
  );
  const ordered = relation && {
    plan: relation.plan,
    columns: order.map((column) => relation.columns[written.indexOf(column)]),
  };
  const batches = ordered && batchesOf(ordered, environment, state.options, state);
  const undo = state.catalog.setTable(name, table);
  return (
    batches &&
    table.change(
      () => collect(batches),
      () => [],
      undo,
    )
  );
}

const constant = (syntax: Syntax, environment: Environment): ReturnType<typeof analyze> =>
  analyze(syntax, inputContext([], environment));

function insert(statement: StatementOf<'insert'>, state: SessionState, environment: Environment): Promise<void> {
  const { name, span, fixed, overwrites } = statement;
  analyzeQuery({ kind: 'table', name, span }, environment);
  const table = state.catalog.entry(name)?.table;
  if (!table)
    throw errorAt(
      span,
      'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE',
      `${quoted(name)} is a view. INSERT needs a table from CREATE TABLE.`,
    );
  const relation = analyzeQuery(withDefaults(statement.query, targetsOf(statement, table.columns, [])), environment);
  const targets = targetsOf(
    statement,
    table.columns,
    relation.columns.map((column) => column.name),
  );
  if (targets.length !== relation.columns.length) {
    const kind = relation.columns.length < targets.length ? 'NOT_ENOUGH' : 'TOO_MANY';
    throw errorAt(
      span,
      `INSERT_COLUMN_ARITY_MISMATCH.${kind}_DATA_COLUMNS`,
      `INSERT fills ${targets.length} column(s), but is given ${relation.columns.length}.`,
    );
  }
  const batches = batchesOf(relation, environment, state.options, state);

  const options = { ...state.options, ansi: true };
  const strict = { ...environment, ...environmentOf(environment.registry, options) };
  const partitionValues = new Map(
    fixed.map(([each, value]): [TableColumn, Syntax] => {
      const column = columnNamed(each, table.columns, span);
      return [column, { kind: 'cast', child: value, type: column.type, isTry: false, span }];
    }),
  );
  const given = scanRelation({
    description: 'new rows',
    schema: { fields: relation.columns.map(fieldOf) },
    scan: () => batches,
  });
  const bindings = table.columns.map((column) => {
    const value =
      given.columns[targets.indexOf(column)] ?? constant(partitionValues.get(column) ?? defaultOf(column), strict);
    return bindingOf(stored(value, column, span, strict));
  });
  const added = batchesOf(
    { plan: project(given.plan, bindings), columns: attributesOf(bindings) },
    strict,
    options,
    state,
  );
  const outsidePartition = (old: readonly Batch[]): Promise<Batch[]> => {
    const tests = [...partitionValues].map(
      ([column, value]): Syntax => callSyntax('<=>', [{ kind: 'name', parts: [column.name] }, value]),
    );
    const rows = scanRelation(memorySource(name, { fields: table.columns }, old));
    return collect(
      batchesOf(
        filter(rows, callSyntax('not', [tests.reduce((a, b) => callSyntax('and', [a, b]))]), strict),
        strict,
        options,
        state,
      ),
    );
  };
  const kept = overwrites ? (fixed.length > 0 ? outsidePartition : () => []) : (old: readonly Batch[]) => old;
  return table.change(() => collect(added).catch((error) => Promise.reject(asOverflow(error, span))), kept);
}

/** Only the casts to the table's types have the statement's own place. */
function asOverflow(error: unknown, span: Statement['span']): unknown {
  if (
    !(error instanceof ScheeliteError) ||
    error.span !== span ||
    !/^(CAST_OVERFLOW|NUMERIC_VALUE_OUT_OF_RANGE)/.test(error.condition)
  )
    return error;
  const { row, values } = error;
  return locate(
    new ScheeliteError(
      'CAST_OVERFLOW_IN_TABLE_INSERT',
      "A value is too large for its column's type. try_cast would make it null.",
    ),
    { span, row, values },
  );
}
