import { test } from 'vitest';
import { groupBeforeExpanding } from '../../src/catalyst/optimizer/rules/group-before-expanding.ts';
import { limitRanks } from '../../src/catalyst/optimizer/rules/limit-ranks.ts';
import { mergeWindows } from '../../src/catalyst/optimizer/rules/merge-windows.ts';
import { pushFilters } from '../../src/catalyst/optimizer/rules/push-filters.ts';
import { expectRewrite } from './plan-text.ts';

test('windows that sort alike are merged', () =>
  expectRewrite(
    mergeWindows,
    'r; m',
    `
    window m := max(b) OVER (PARTITION BY a ORDER BY b)
      window r := rank() OVER (PARTITION BY a ORDER BY b)
        scan t(a int, b int)`,
    `
    window r := rank(); m := max(b) over (a) by (b)
      scan t(a int, b int)`,
  ));

test('a window that uses the one below it stays apart', () =>
  expectRewrite(
    mergeWindows,
    'm',
    `
    window m := max(r) OVER (ORDER BY a)
      window r := rank() OVER (ORDER BY a)
        scan t(a int)`,
    `
    window m := max(r) over () by (a)
      window r := rank() over () by (a)
        scan t(a int)`,
  ));

test('a window of ranks keeps only the rows that its filter can pass', () =>
  expectRewrite(
    limitRanks,
    'r',
    `
    filter (r < 4)
      window r := rank() OVER (PARTITION BY a ORDER BY b)
        scan t(a int, b int)`,
    `
    filter (r < 4)
      window r := rank() over (a) by (b) top 3
        scan t(a int, b int)`,
  ));

test('only a filter on whole partitions passes a window', () =>
  expectRewrite(
    pushFilters,
    'r',
    `
    filter ((a > 0) AND (b > 0))
      window r := rank() OVER (PARTITION BY a ORDER BY b)
        scan t(a int, b int)`,
    `
    filter (b > 0)
      window r := rank() over (a) by (b)
        filter (a > 0)
          scan t(a int, b int)`,
  ));

test('grouping sets are made of the finest groups, which keep a key from outside the sets', () =>
  expectRewrite(
    groupBeforeExpanding,
    'm',
    `
    aggregate m := max(b) by k := x; n := id; outer := c
      expand x; id | a; 0 | NULL; 1
        scan t(a int, b int, c int)`,
    `
    project m := max(m)
      aggregate max(m) := max(m) by k := x; n := id; outer := c
        expand x; id | a; 0 | NULL; 1
          aggregate m := max(b) by a := a; c := c
            scan t(a int, b int, c int)`,
  ));

test('a sum of doubles is not taken in two steps', () =>
  expectRewrite(
    groupBeforeExpanding,
    's',
    `
    aggregate s := sum(b) by k := x; n := id
      expand x; id | a; 0 | NULL; 1
        scan t(a int, b double)`,
  ));
