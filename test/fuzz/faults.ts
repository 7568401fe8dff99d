// Slips of the kind that are really made, each as one replacement in one file under src.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are pieces of source

export interface Fault {
  readonly name: string;
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

export const FAULTS: readonly Fault[] = [
  {
    name: 'emit: an integer overflow goes unnoticed',
    file: 'functions/math/integers.ts',
    from: '${result} !== ${unchecked}',
    to: '${result} > ${unchecked}',
  },
  {
    name: 'emit: a slice runs past the end of its array',
    file: 'functions/array/slice.ts',
    from: 'Math.min(${length}, ${array.length} - ${first})',
    to: 'Math.min(${length}, ${array.length})',
  },
  {
    name: 'emit: NULL OR TRUE is null',
    file: 'functions/predicate/emit-connective.ts',
    from: 'and(or(left.isNull, right.isNull), not(isDecided))',
    to: 'or(left.isNull, right.isNull)',
  },
  {
    name: 'emit: NaN is not equal to itself',
    file: 'codegen/values/comparing.ts',
    from: 'and(isNaNCode(a), isNaNCode(b))',
    to: 'FALSE',
  },
  {
    name: 'emit: the high word of a negative bigint is rounded towards zero',
    file: 'codegen/values/sink.ts',
    from: 'Math.floor(',
    to: 'Math.trunc(',
  },
  {
    name: 'optimizer: a filter takes OR apart as if it were AND',
    file: 'catalyst/optimizer/conditions.ts',
    from: 'isCallOf(expression, name)',
    to: "isCallOf(expression, name) || isCallOf(expression, 'or')",
  },
  {
    name: 'optimizer: a filter that is always null is dropped',
    file: 'catalyst/optimizer/conditions.ts',
    from: 'constantOf(expression) !== true',
    to: 'constantOf(expression) !== true && constantOf(expression) !== null',
  },
  {
    name: 'optimizer: a filter moves ahead of the binding that it uses',
    file: 'catalyst/optimizer/rules/filter-early.ts',
    from: '!used.has(step.attribute.id) && ',
    to: '',
  },
  {
    name: "joins: a condition on the kept side of an outer join drops that side's rows",
    file: 'catalyst/optimizer/rules/push-filters.ts',
    from: 'mayMove && dropsLeft && ',
    to: 'mayMove && ',
  },
  {
    name: 'joins: a full join becomes inner under a filter on one side',
    file: 'catalyst/optimizer/rules/push-filters.ts',
    from: "hasRight && (hasLeft || join.type === 'left')",
    to: 'hasRight',
  },
  {
    name: 'joins: a count over no rows is null in a correlated subquery',
    file: 'catalyst/optimizer/dependent-joins.ts',
    from: 'if (ofNothing === null) return',
    to: 'if (ofNothing !== undefined) return',
  },
  {
    name: 'joins: NOT IN overlooks nulls',
    file: 'catalyst/optimizer/subquery-joins.ts',
    from: '!(isNegated && tested.nullable)',
    to: 'true',
  },
  {
    name: 'joins: a filter is inferred for the kept side of an outer join',
    file: 'catalyst/optimizer/rules/infer-filters.ts',
    from: "i === 0 && join.type !== 'inner' && join.type !== 'semi'",
    to: 'false',
  },
  {
    name: 'joins: a shared table keeps only the rows that all its readers want',
    file: 'catalyst/optimizer/shared-tables.ts',
    from: 'filters.every(({ length }) => length > 0)',
    to: 'filters.splice(1) && filters[0].length > 0',
  },
  {
    name: 'splitter: a helper gets its variables in the wrong order',
    file: 'codegen/source/split-variables.ts',
    from: 'parameters.push(',
    to: 'parameters.unshift(',
  },
  {
    name: 'splitter: a helper that runs to its end reports a jump',
    file: 'codegen/source/splitter.ts',
    from: 'returning(0)',
    to: 'returning(1)',
  },
];
