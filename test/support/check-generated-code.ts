// Under test, every generated function is parsed, and may use nothing but its own names and a few built-in ones.
import { parse } from 'acorn';
import type { Node } from 'estree';
import { mapChildren } from './syntax-trees.ts';

const BUILT_IN = ['Math', 'Number', 'BigInt', 'Infinity', 'NaN', 'undefined'];
const STRINGS = ['use strict', 'number', 'bigint'];

export function checkGeneratedCode(parameters: readonly string[], body: string): void {
  const declared = new Set([...BUILT_IN, ...parameters]);
  const used = new Set<string>();
  const visit = (node: Node): Node => {
    if (node.type === 'Identifier') used.add(node.name);
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') declared.add(node.id.name);
    if (node.type === 'FunctionDeclaration')
      for (const each of [node.id, ...node.params]) if (each.type === 'Identifier') declared.add(each.name);
    const isText =
      node.type === 'TemplateLiteral' ||
      (node.type === 'Literal' &&
        ('regex' in node || (typeof node.value === 'string' && !STRINGS.includes(node.value))));
    if (isText || node.type === 'ThisExpression') throw new Error(`Generated code holds a ${node.type}:\n${body}`);
    mapChildren(node, visit);
    return node;
  };
  const onComment = (): never => {
    throw new Error(`Generated code holds a comment:\n${body}`);
  };
  visit(parse(body, { ecmaVersion: 2022, allowReturnOutsideFunction: true, onComment }) as unknown as Node);
  const foreign = [...used].filter((name) => !declared.has(name));
  if (foreign.length > 0) throw new Error(`Generated code refers to ${foreign}:\n${body}`);
}

const ALREADY_CHECKING = Symbol.for('scheelite.checksGeneratedCode');
if (!(ALREADY_CHECKING in globalThis)) {
  Object.assign(globalThis, { [ALREADY_CHECKING]: true });
  globalThis.Function = new Proxy(Function, {
    construct(target, args: string[]) {
      if (args.at(-1)?.startsWith("'use strict';\n")) checkGeneratedCode(args.slice(0, -1), args[args.length - 1]);
      return new target(...args);
    },
  });
}
