import { test } from 'vitest';
import { filterEarly } from '../../src/catalyst/optimizer/rules/filter-early.ts';
import { pruneColumns } from '../../src/catalyst/optimizer/rules/prune-columns.ts';
import { simplifyExpressions } from '../../src/catalyst/optimizer/rules/simplify-expressions.ts';
import { expectRewrite } from './plan-text.ts';

test('unused bindings, aggregates and columns of a union are pruned', () =>
  expectRewrite(
    pruneColumns,
    'n',
    `
    aggregate n := count(x); m := max(y)
      union x; y; z
        project c := (a + 1)
          scan t(a int, b int)
        scan u(d int, e int, f int)`,
    `
    aggregate n := count(x)
      union x
        scan t(a int, b int)
        scan u(d int, e int, f int)`,
  ));

test('what is used once is inlined, and constants are folded', () =>
  expectRewrite(
    simplifyExpressions,
    'd',
    `
    project d := (c * (c + b))
      project b := (a + (1 + 2)); c := (a * a)
        scan t(a int)`,
    `
    project c := (a * a); d := (c * (c + (a + 3)))
      scan t(a int)`,
  ));

test('each part of a filter moves ahead of the bindings that it does not use', () =>
  expectRewrite(
    filterEarly,
    'b',
    `
    filter ((a > 0) AND (b > 1))
      project b := (a * 2)
        scan t(a int)`,
    `
    filter (b > 1)
      project b := (a * 2)
        filter (a > 0)
          scan t(a int)`,
  ));

test('a filter stays behind a random value', () =>
  expectRewrite(
    filterEarly,
    'b',
    `
    filter (a > 0)
      project b := rand(7)
        scan t(a int)`,
  ));
