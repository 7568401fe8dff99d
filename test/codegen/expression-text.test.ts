import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binary, choose, js, not, toCode, Variable } from '../../src/codegen/source/code.ts';
import { expressionText } from '../../src/codegen/source/expression-text.ts';

const textOf = (code) => expressionText(code, ({ hint }) => hint);
const [a, b, c] = ['a', 'b', 'c'].map((hint) => new Variable(hint));

test('parentheses stand only where they are needed, or help a reader', () => {
  expect(textOf(js`${js`${a} * ${b}`} + ${js`${b} - ${c}`}`)).toBe('a * b + (b - c)');
  expect(textOf(js`${js`${a} + ${b}`} << ${c}`)).toBe('(a + b) << c');
  expect(textOf(js`Math.abs(${js`${a} - ${b}`}) < ${2 ** 53}`)).toBe('Math.abs(a - b) < 2 ** 53');
  expect(textOf(js`${js`${a} || ${b}`}.length`)).toBe('(a || b).length');
  expect(textOf(not(js`${js`${a} === ${b}`} === ${c}`))).toBe('a === b !== c');
});

test('any tree of operators computes what it does with every parenthesis', () => {
  const operators = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>', '<', '<=', '>', '>=', '===', '!=='];
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(0, 1, 3, 7, -2, -0, 2 ** 32).map((value) => toCode(value)),
      fc.tuple(tie('tree'), fc.constantFrom(...operators), tie('tree')).map((parts) => binary(...parts)),
      fc.tuple(tie('tree'), tie('tree'), tie('tree')).map((parts) => choose(...parts)),
      fc.tuple(tie('tree'), tie('tree'), tie('tree')).map(([x, y, z]) => js`${x} && ${y} || ${z}`),
      fc.tuple(tie('tree'), tie('tree')).map(([x, y]) => js`(${x} + 1) * -${y}`),
      tie('tree').map(not),
    ),
  }));
  const bracketed = ({ parts }) =>
    parts.map((part) => (typeof part === 'string' ? part : `(${bracketed(part)})`)).join('');
  const run = (text) => new Function(`return ${text}`)();
  fc.assert(
    fc.property(tree, (code) => Object.is(run(textOf(code)), run(bracketed(code)))),
    { numRuns: 2000, seed: 1 },
  );
});
