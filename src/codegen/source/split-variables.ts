// Gives each helper of a split function the variables it needs. Every name in generated code is declared only once.
import type { CallExpression, FunctionDeclaration, Identifier, Node, Statement } from 'estree';
import { mapChildren } from './syntax-trees.ts';

export interface Part {
  readonly declaration: FunctionDeclaration;
  /** The one place it is called from. The main function has none. */
  readonly call?: CallExpression;
}

interface Usage {
  home?: Part;
  readonly readers: Set<Part>;
  readonly writers: Set<Part>;
}

/**
 * A variable that helpers only read is passed down to them. One that a helper writes, or declares for others, moves out
 * of the functions. Returns the declarations of those.
 */
export function shareVariables(parts: readonly Part[]): Statement[] {
  const usages = findUsages(parts);
  const callerOf = (part: Part): Part | undefined =>
    part.call && [...(usages.get(part.declaration.id.name)?.readers ?? [])][0];
  const shared = new Set<string>();
  for (const [name, { home, readers, writers }] of usages) {
    if (!home) continue;
    const passedTo = new Set<Part>();
    const isBelowHome = (start: Part): boolean => {
      let part: Part | undefined = start;
      for (; part && part !== home; part = callerOf(part)) passedTo.add(part);
      return part === home;
    };
    if ([...writers].some((part) => part !== home) || ![...readers].every(isBelowHome)) shared.add(name);
    else
      for (const { declaration, call } of passedTo) {
        declaration.params.push({ type: 'Identifier', name });
        call?.arguments.push({ type: 'Identifier', name });
      }
  }
  for (const { declaration } of parts) undeclare(declaration.body, shared);
  return [...shared].map((name) => ({
    type: 'VariableDeclaration',
    kind: 'var',
    declarations: [{ type: 'VariableDeclarator', id: { type: 'Identifier', name } }],
  }));
}

function findUsages(parts: readonly Part[]): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  const usageOf = ({ name }: Identifier): Usage => {
    const usage = usages.get(name) ?? { readers: new Set(), writers: new Set() };
    usages.set(name, usage);
    return usage;
  };
  for (const part of parts) {
    const visit = (node: Node): Node => {
      const target =
        node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' ? node.argument : undefined;
      if (target?.type === 'Identifier') usageOf(target).writers.add(part);
      if (node.type === 'VariableDeclarator') usageOf(node.id as Identifier).home = part;
      if (node.type === 'Identifier') usageOf(node).readers.add(part);
      mapChildren(node, visit);
      return node;
    };
    for (const parameter of part.declaration.params) usageOf(parameter as Identifier).home = part;
    visit(part.declaration.body);
  }
  return usages;
}

/** Turns the declarations of shared variables into assignments. */
function undeclare(node: Node, shared: ReadonlySet<string>): void {
  mapChildren(node, (child) => {
    if (child.type.endsWith('Statement')) undeclare(child, shared);
    if (child.type !== 'VariableDeclaration') return child;
    const [{ id, init }] = child.declarations;
    if (!init || !shared.has((id as Identifier).name)) return child;
    const expression = { type: 'AssignmentExpression', operator: '=', left: id, right: init } as const;
    return node.type === 'ForStatement' ? expression : { type: 'ExpressionStatement', expression };
  });
}
