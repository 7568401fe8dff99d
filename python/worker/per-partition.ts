// A task sees one partition, so a plan may do only what gives the same rows however the data is cut.
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import type { Call } from '../../src/catalyst/expression.ts';
import type { ScanRequest, Source } from '../../src/catalyst/source.ts';
import { callsOf, type PhysicalPlan } from '../../src/catalyst/stage.ts';

const NUMBERED_BY_SPARK = ['monotonically_increasing_id', 'spark_partition_id'];

const refusal = (step: string, inSpark: string): ScheeliteError =>
  new ScheeliteError(
    'NEEDS_ALL_ROWS',
    `${step} cannot be computed one partition at a time. Leave it out here, and have Spark do it before or after: ${inSpark}.`,
  );

/** What the plan reads from the partition. Throws if it needs more than the partition. */
export function requestOf(plan: PhysicalPlan, partition: Source): ScanRequest {
  switch (plan.kind) {
    case 'scan':
      if (plan.source === partition) return plan.request;
      throw refusal(`Reading ${plan.source.description}`, 'make it a Spark DataFrame');
    case 'sort':
      throw refusal('A sort', 'result.orderBy(...)');
    case 'window':
      throw refusal('A window', 'result.withColumn(name, function.over(window))');
    case 'limit':
      // A limit over a sort is better explained by the sort.
      requestOf(plan.input, partition);
      throw refusal('A limit or an offset', 'result.limit(n)');
    case 'union':
      throw refusal('A union', 'one.union(other)');
    case 'join':
      throw refusal('A join or a subquery', 'one.join(other, ...)');
    case 'expand':
      throw refusal('A grouping set', 'result.rollup(...).agg(...)');
    case 'shared':
      return requestOf(plan.result.plan, partition);
    case 'recursion':
    case 'previous':
      throw refusal('A recursive query', 'spark.sql(...)');
    case 'stage':
      if (plan.stage.kind === 'aggregate')
        throw plan.stage.aggregates.length > 0
          ? refusal('An aggregate', 'result.groupBy(...).agg(...)')
          : refusal('distinct', 'result.distinct()');
      for (const call of callsOf(plan.stage))
        if (repeatsInEachPartition(call)) throw refusal(call.sql, 'df.withColumn(name, expr(...))');
      return requestOf(plan.input, partition);
  }
}

function repeatsInEachPartition({ function: name, args, overload }: Call): boolean {
  // A seed that nobody gave has no text, and each task chooses its own.
  const last = args.at(-1);
  const hasSeed = overload.varies === 'each call' && last !== undefined && last.sql !== '';
  return !overload.user && (hasSeed || NUMBERED_BY_SPARK.includes(name));
}
