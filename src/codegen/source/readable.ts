// Generated code as a person would have typed it. Only its spelling changes.
import { GENERATOR, generate, type State } from 'astring';
import type { BinaryExpression, Expression, Node, Program } from 'estree';
import { mapChildren, parseStatements } from './syntax-trees.ts';

const BITWISE = ['&', '|', '^', '<<', '>>', '>>>'];
/** Smaller powers of two are known by sight. */
const SMALLEST_SPELLED_POWER = 20;

/** Indented, and with parentheses just where operators would otherwise be misread. */
export function readable(text: string): string {
  const program: Program = { type: 'Program', sourceType: 'script', body: parseStatements(text) };
  const generator = {
    ...GENERATOR,
    ParenthesizedExpression({ expression }: { expression: Expression }, state: State): void {
      state.write(`(${generate(expression, { generator })})`);
    },
  };
  return generate(respelled(program), { generator });
}

function respelled(node: Node): Node {
  mapChildren(node, respelled);
  if (node.type === 'Literal' && typeof node.value === 'number') {
    const exponent = Math.round(Math.log2(node.value));
    if (exponent < SMALLEST_SPELLED_POWER || 2 ** exponent !== node.value) return node;
    return {
      type: 'BinaryExpression',
      operator: '**',
      left: { type: 'Literal', value: 2 },
      right: { type: 'Literal', value: exponent },
    };
  }
  if (node.type === 'UnaryExpression' && node.operator === '!' && node.argument.type === 'BinaryExpression') {
    const { operator } = node.argument;
    if (operator === '===' || operator === '!==')
      return { ...node.argument, operator: operator === '===' ? '!==' : '===' };
  }
  return node.type === 'BinaryExpression' ? withParentheses(node) : node;
}

function withParentheses(node: BinaryExpression): Node {
  const operand = (side: Node): Node => {
    const isMixed = side.type === 'BinaryExpression' && side.operator !== node.operator && side.operator !== '**';
    const needsThem = isMixed && (BITWISE.includes(node.operator) || BITWISE.includes(side.operator));
    // ESTree has no such node, but the generator above prints it.
    return needsThem ? ({ type: 'ParenthesizedExpression', expression: side } as unknown as Node) : side;
  };
  mapChildren(node, operand);
  return node;
}
