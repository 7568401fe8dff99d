import { callSyntax, EVERY_COLUMN, type Syntax } from '../catalyst/syntax.ts';
import { columnSyntaxes } from './column-arguments.ts';
import type { DataFrame } from './data-frame.ts';
import type { AllChecked, Selection, Termed } from './types/inputs.ts';
import type { Flat } from './types/values.ts';

type Aggregate = <Result>(aggregates: readonly Syntax[]) => DataFrame<Result>;

/** What `groupBy` gives: the keys, waiting for their aggregates. */
export class GroupedData<Row, Keys extends readonly unknown[]> {
  readonly #aggregate: Aggregate;

  /** @internal */
  constructor(aggregate: Aggregate) {
    this.#aggregate = aggregate;
  }

  /** The keys, and then the aggregates. */
  agg<const Inputs extends readonly Termed[]>(
    ...aggregates: Inputs & AllChecked<Inputs, Row>
  ): DataFrame<Selection<[...Keys, ...Inputs], Row>> {
    return this.#aggregate(columnSyntaxes('agg', aggregates));
  }

  /** The keys, and the number of rows as `count`. */
  count(): DataFrame<Flat<Selection<Keys, Row> & { count: bigint }>> {
    return this.#aggregate([{ kind: 'alias', child: callSyntax('count', [EVERY_COLUMN]), names: ['count'] }]);
  }
}
