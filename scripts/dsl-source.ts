// The source of src/api/dsl/functions/generated.ts: a DSL wrapper for each function that has no handwritten one.

import * as basics from '../src/api/dsl/functions/basics.ts';
import * as json from '../src/api/dsl/functions/json.ts';
import * as lambdas from '../src/api/dsl/functions/lambdas.ts';
import type { Rule } from '../src/api/dsl/types/rules.ts';
import type { Documentation } from '../src/catalyst/definition.ts';
import type { DataType } from '../src/columnar/types.ts';
import { builtinFunctions } from '../src/functions/index.ts';

/** These are written as syntax or as a Column's methods. */
const NOT_WRAPPED = new Set(['and', 'or', 'in', 'between', 'cast', 'div', 'percentile_cont', 'percentile_disc']);

/** Functions whose definitions state no fixed type, by the rule in src/api/dsl/types/rules.ts that gives their result's. */
const FOLLOWING: Partial<Record<Rule, string>> = {
  struct: 'struct',
  array: 'array',
  size: 'size cardinality',
  element_at: 'element_at try_element_at',
  element_or_null: 'get array_min array_max',
  same_array: 'array_distinct array_remove slice sort_array shuffle',
  compact: 'array_compact collect_union',
  arrays: 'array_union array_intersect array_except',
  extended: 'array_append array_prepend',
  inserted: 'array_insert',
  sequence: 'sequence',
  joined: 'concat reverse',
  repeated: 'array_repeat',
  flatten: 'flatten',
  array_test: 'array_contains arrays_overlap',
  array_position: 'array_position',
  array_size: 'array_size',
  array_join: 'array_join',
  exploded: 'explode',
  exploded_outer: 'explode_outer',
  map_keys: 'map_keys',
  map_values: 'map_values',
  map_entries: 'map_entries',
  map_contains_key: 'map_contains_key',
  map_concat: 'map_concat',
  map_from_arrays: 'map_from_arrays',
  map_from_entries: 'map_from_entries',
  str_to_map: 'str_to_map',
  coalesce: 'coalesce ifnull nvl',
  common: 'greatest least nanvl',
  branches: 'if nvl2',
  first:
    'min max first last first_value last_value any_value lag lead nth_value nullif nullifzero bit_and bit_or bit_xor mode',
  ranked: 'min_by max_by',
  rank: 'row_number rank dense_rank percent_rank cume_dist ntile',
  collected: 'collect_list collect_set array_agg',
  count: 'count count_if approx_count_distinct regr_count',
  sum: 'sum try_sum',
  quotient: 'avg mean try_avg try_divide',
  rounded: 'abs negative positive round bround',
  remainder: 'mod pmod try_mod try_add try_subtract try_multiply',
  text: 'left lpad rpad overlay substr substring listagg string_agg',
  string: `string current_timezone format_string printf from_unixtime mask randstr regexp_replace regexp_substr space
    to_char to_varchar`,
  boolean: 'boolean ilike',
  number: 'tinyint smallint int float double datediff date_diff regr_sxx regr_syy',
  bigint: 'bigint timestampdiff unix_timestamp to_unix_timestamp',
  decimal: 'decimal to_number try_to_number',
  binary: 'binary to_binary',
  date: `date timestamp convert_timezone date_add dateadd make_timestamp make_timestamp_ltz make_timestamp_ntz timestampadd
    to_date to_timestamp to_timestamp_ltz to_timestamp_ntz try_make_timestamp try_make_timestamp_ltz
    try_make_timestamp_ntz try_to_date try_to_timestamp time_bucket`,
  test: 'isnull isnotnull isnan equal_null',
};

const FIXED: Partial<Record<DataType['kind'], Rule>> = {
  boolean: 'boolean',
  tinyint: 'number',
  smallint: 'number',
  int: 'number',
  float: 'number',
  double: 'number',
  bigint: 'bigint',
  string: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'date',
  timestamp_ntz: 'date',
};

function ruleOf(name: string): string {
  const following = Object.entries(FOLLOWING).find(([, names]) => names.split(/\s+/).includes(name));
  if (following) return following[0];
  const rules = (builtinFunctions.overloadsOf(name) ?? []).map(({ returns }) => {
    if (typeof returns !== 'object') return undefined;
    return returns.kind === 'array' && returns.element.kind === 'string' ? 'strings' : FIXED[returns.kind];
  });
  return (new Set(rules).size === 1 && rules[0]) || 'unknown';
}

/** Reads `split(text, 'pattern', limit?)`. An operator's usage has no list, and two operands. */
function parametersOf(usage: string): { declaration: string; kind: string }[] {
  const written: string[] = (/^\w+\((.*)\)$/.exec(usage)?.[1] ?? "text, 'other'").match(/'?\w+'?\??|\.{3}/g) ?? [];
  const repeats = written.at(-1) === '...';
  const named = repeats ? written.slice(0, -1) : written;
  return named.map((part, i) => {
    const label = /\w+/.exec(part)?.[0] ?? 'value';
    const [kind, type] = part.startsWith("'") ? ['v', 'ValueInput'] : ['c', 'ColumnInput'];
    if (repeats && i === named.length - 1) return { declaration: `...${label}: ${type}[]`, kind };
    return {
      declaration: `${label}${named.slice(0, i + 1).some((each) => each.includes('?')) ? '?' : ''}: ${type}`,
      kind,
    };
  });
}

function wrapper(name: string, { usage, summary }: Documentation): string {
  const parameters = parametersOf(usage);
  const kinds = parameters.map(({ kind }) => kind).join('');
  const types = `<[${parameters.map(({ declaration }) => declaration).join(', ')}], '${ruleOf(name)}'>`;
  const value = `/* @__PURE__ */ wrap${types}('${name}'${kinds.includes('v') ? `, '${kinds}'` : ''})`;
  const isReserved = name === 'if' || name === 'typeof';
  const declaration = isReserved
    ? `const ${name}Column = ${value};\nexport { ${name}Column as ${name} };`
    : `export const ${name} = ${value};`;
  return `/** ${summary.replaceAll('*/', '* /')} */\n${declaration}\n`;
}

export function dslSource(): string {
  const isWrapped = (name: string): boolean =>
    /^\w/.test(name) && !NOT_WRAPPED.has(name) && ![basics, json, lambdas].some((module) => name in module);
  const wrappers = builtinFunctions.definitions
    .flatMap(({ names, documentation }) =>
      documentation ? names.filter(isWrapped).map((name) => ({ name, documentation })) : [],
    )
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, documentation }) => wrapper(name, documentation));
  return `// Written by \`npm run generate\` from the functions' definitions.
import type { ColumnInput, ValueInput } from '../types/inputs.ts';
import { wrap } from './wrap.ts';

${wrappers.join('')}`;
}
