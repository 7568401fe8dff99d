// WITH, and WITH RECURSIVE.
import { nullableThroughout, sameType, typeName } from '../../columnar/type-traits.ts';
import { errorAt } from '../errors.ts';
import { attributeOf } from '../expression.ts';
import { attributesOf, bindingOf, type Plan, project } from '../plan.ts';
import { anyRun } from '../plan-tree.ts';
import { quoted } from '../suggest.ts';
import type { CommonTable, Query, QueryOf } from '../syntax.ts';
import { castTo } from './calls.ts';
import type { Environment, Tables } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { aliased, type Relation } from './relation.ts';
import { inCommonTypes } from './union.ts';

/** Spark's default. */
const MAX_LEVEL = 100;

type Analyze = (query: Query, environment: Environment) => Relation;

/** `own` hides the environment's tables. */
function seeing(own: Tables, environment: Environment): Environment {
  const { tables } = environment;
  return {
    ...environment,
    tables: {
      get: (name) => own.get(name) ?? tables?.get(name),
      keys: () => [...(tables?.keys() ?? []), ...own.keys()],
    },
  };
}

/** The environment of the query that follows WITH. */
export function withCommonTables(
  { tables, isRecursive, isLazy }: QueryOf<'with'>,
  outer: Environment,
  analyze: Analyze,
): Environment {
  const defined = new Map<string, { position: number; get(): Relation }>();
  const before = (end: number): Environment => {
    const get = (name: string): Relation | undefined =>
      (defined.get(name)?.position ?? end) < end ? defined.get(name)?.get() : undefined;
    return seeing({ get, keys: () => [...defined.keys()].slice(0, end) }, outer);
  };
  for (const [position, table] of tables.entries()) {
    let relation: Relation | undefined;
    const get = (): Relation => {
      const environment = before(position);
      relation ??= aliased(
        isRecursive ? recursive(table, table.query, environment, analyze) : analyze(table.query, environment),
        table,
        table.span,
      );
      return relation;
    };
    defined.set(table.name.toLowerCase(), { position, get });
    if (!isLazy) get();
  }
  return before(tables.length);
}

function recursive(table: CommonTable, query: Query, outer: Environment, analyze: Analyze): Relation {
  const { name, span } = table;
  const key = name.toLowerCase();
  const naming = (get: () => Relation, environment: Environment): Environment =>
    seeing({ get: (each) => (each === key ? get() : undefined), keys: () => [key] }, environment);
  const refusing = naming(() => {
    const reason = `${quoted(name)} can use itself only on the right of a UNION ALL that is the whole of its query.`;
    throw errorAt(span, 'INVALID_RECURSIVE_CTE', reason);
  }, outer);
  if (query.kind === 'with') return recursiveWithin(table, query, outer, analyze);
  const last = query.kind === 'set' ? query.others.at(-1) : undefined;
  if (query.kind !== 'set' || last?.operator !== 'union') return analyze(query, refusing);

  const anchor = analyze({ ...query, others: query.others.slice(0, -1) }, refusing);
  const recursion = Symbol(name);
  const columnsLike = (): Relation['columns'] =>
    anchor.columns.map((column) => attributeOf({ ...column, type: nullableThroughout(column.type), nullable: true }));
  const previous = columnsLike();
  let uses = 0;
  const step = analyze(
    last.input,
    naming(() => {
      uses++;
      return aliased({ plan: { kind: 'previous', recursion, output: previous }, columns: previous }, table, span);
    }, outer),
  );
  if (uses === 0) return analyze(query, refusing);
  if (last.distinct)
    throw errorAt(span, 'UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', `${quoted(name)} needs UNION ALL, not UNION.`);
  checkUse(step.plan, recursion, table);
  const output = columnsLike();
  const inputs = inCommonTypes([anchor, step], 'union', outer, span).map((side) => {
    const bindings = side.output.map((column, i) => {
      if (sameType(column.type, output[i].type)) return bindingOf(castTo(column, output[i].type, span, outer));
      const reason = `Column ${output[i].name} starts as ${typeName(output[i].type)}, but would become ${typeName(column.type)}. Cast its first value.`;
      throw errorAt(span, 'CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', reason);
    });
    return { plan: project(side.plan, bindings), output: attributesOf(bindings) };
  });
  return {
    plan: checkedPlan({ kind: 'recursion', name: recursion, inputs, output, maxLevel: table.maxLevel ?? MAX_LEVEL }),
    columns: output,
  };
}

/** The tables of an inner WITH are analysed for each side, since in the step they may use the recursion too. */
function recursiveWithin(table: CommonTable, query: QueryOf<'with'>, outer: Environment, analyze: Analyze): Relation {
  const { input } = query;
  const last = input.kind === 'set' ? input.others.at(-1) : undefined;
  if (input.kind !== 'set' || !last)
    return recursive(table, { kind: 'aliased', input: query, alias: {} }, outer, analyze);
  const within = (side: Query): Query => ({ ...query, input: side, isLazy: true });
  const first = within({ ...input, others: input.others.slice(0, -1) });
  return recursive(table, { ...input, first, others: [{ ...last, input: within(last.input) }] }, outer, analyze);
}

/** Each level must follow from the rows of the last one, each by itself. */
function checkUse(step: Plan, recursion: symbol, { name, span }: CommonTable): void {
  const usesIt = anyRun(({ base }) => base.kind === 'previous' && base.recursion === recursion);
  const isMisplaced = anyRun(({ base }) => {
    if (base.kind === 'aggregate') return base.aggregates.length > 0 && usesIt(base);
    return base.kind === 'join' && (base.type === 'full' ? usesIt(base) : base.type === 'left' && usesIt(base.right));
  });
  if (!isMisplaced(step)) return;
  const reason = `${quoted(name)} cannot use itself under an aggregate, or on the side of an outer join that may be missing.`;
  throw errorAt(span, 'INVALID_RECURSIVE_REFERENCE.PLACE', reason);
}
