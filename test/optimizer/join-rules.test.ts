import { test } from 'vitest';
import { bindJoinKeys } from '../../src/catalyst/optimizer/rules/bind-join-keys.ts';
import { inferFilters } from '../../src/catalyst/optimizer/rules/infer-filters.ts';
import { inlineAliases } from '../../src/catalyst/optimizer/rules/inline-aliases.ts';
import { inlineReferences } from '../../src/catalyst/optimizer/rules/inline-references.ts';
import { orderJoins } from '../../src/catalyst/optimizer/rules/order-joins.ts';
import { pushFilters } from '../../src/catalyst/optimizer/rules/push-filters.ts';
import { pushSemiJoins } from '../../src/catalyst/optimizer/rules/push-semi-joins.ts';
import { shareRepeated } from '../../src/catalyst/optimizer/rules/share-repeated.ts';
import { splitConditions } from '../../src/catalyst/optimizer/rules/split-conditions.ts';
import { unnestSubqueries } from '../../src/catalyst/optimizer/rules/unnest-subqueries.ts';
import { expectRewrite } from './plan-text.ts';

test('a correlated NOT EXISTS becomes an anti join', () =>
  expectRewrite(
    unnestSubqueries,
    'a',
    `
    filter NOT EXISTS (SELECT 1 FROM range(9) WHERE id = a)
      scan t(a bigint)`,
    `
    join anti on (id = outer(a))
      project outer(a) := a
        scan t(a bigint)
      project 1 := 1
        scan range(0, 9, 1)(id bigint)`,
  ));

test('an aggregate that stands twice is shared', () =>
  expectRewrite(
    shareRepeated,
    'x',
    `
    union x
      aggregate n := count(a) by k := a as totals
        scan t(a int)
      again totals`,
    `
    union x
      shared
        aggregate n := count(a) by k := a
          scan t(a int)
      shared
        aggregate n := count(a) by k := a
          scan t(a int)`,
  ));

test('a reference becomes a copy of its table', () =>
  expectRewrite(
    inlineReferences,
    'a',
    `
    reference
      scan t(a int)`,
    `
    project a := a
      scan t(a int)`,
  ));

test('an alias below a join goes, and comes back only for the result', () =>
  expectRewrite(
    inlineAliases,
    'x',
    `
    join inner on (x = b)
      project x := a
        scan t(a int)
      scan u(b int)`,
    `
    project x := a
      join inner on (a = b)
        scan t(a int)
        scan u(b int)`,
  ));

test('what all sides of an OR share becomes a condition of its own', () =>
  expectRewrite(
    splitConditions,
    'a',
    `
    join inner on (((a = b) AND (a > 1 + 1)) OR ((a = b) AND (b < 0)))
      scan t(a int)
      scan u(b int)`,
    `
    join inner on (a = b); ((a > 2) OR (b < 0))
      scan t(a int)
      scan u(b int)`,
  ));

test("a filter that rejects a left join's nulls makes it inner, and goes to its side", () =>
  expectRewrite(
    pushFilters,
    'a',
    `
    filter (b > 1)
      join left on (a = b)
        scan t(a int)
        scan u(b int)`,
    `
    join inner on (a = b)
      scan t(a int)
      filter (b > 1)
        scan u(b int)`,
  ));

test("neither a filter that accepts a left join's nulls moves, nor a condition on its kept side", () =>
  expectRewrite(
    pushFilters,
    'a',
    `
    filter isnull(b)
      join left on (a = b); (a > 1)
        scan t(a int)
        scan u(b int)`,
  ));

test('a filter on keys passes an aggregate and a union', () =>
  expectRewrite(
    pushFilters,
    'n',
    `
    filter ((k > 1) AND (n > 2))
      aggregate n := max(x) by k := x
        union x
          scan t(a int)
          scan u(b int)`,
    `
    filter (n > 2)
      aggregate n := max(x) by k := x
        union x
          filter (a > 1)
            scan t(a int)
          filter (b > 1)
            scan u(b int)`,
  ));

test('a test of one key holds for the other, but not on the kept side of an outer join', () =>
  expectRewrite(
    inferFilters,
    'a',
    `
    join left on (a = b)
      filter (a > 1)
        scan t(a int)
      filter (b < 9)
        scan u(b int)`,
    `
    join left on (a = b)
      filter (a > 1)
        scan t(a int)
      filter (b > 1)
        filter (b < 9)
          scan u(b int)`,
  ));

test('a semi join with few rows filters its table before an inner join', () =>
  expectRewrite(
    pushSemiJoins,
    'a',
    `
    join semi on (b = c)
      join inner on (a = b)
        scan t(a int) of 1000
        scan u(b int) of 1000
      scan v(c int) of 5`,
    `
    join inner on (a = b)
      scan t(a int)
      join semi on (b = c)
        scan u(b int)
        scan v(c int)`,
  ));

test('tables are joined along their keys, the smallest first', () =>
  expectRewrite(
    orderJoins,
    'a',
    `
    join inner on (a = c); (b = d)
      join inner
        scan t(a int) of 100000
        scan u(b int) of 10
      scan v(c int, d int) of 1000`,
    `
    join inner on (a = c)
      scan t(a int)
      join inner on (b = d)
        scan u(b int)
        scan v(c int, d int)`,
  ));

test('each side of a join computes its own keys', () =>
  expectRewrite(
    bindJoinKeys,
    'a',
    `
    join inner on (b = (a + 1)); (a < b)
      scan t(a int)
      scan u(b int)`,
    `
    join inner on ((a + 1) = b); (a < b)
      project (a + 1) := (a + 1)
        scan t(a int)
      scan u(b int)`,
  ));
