import { parse } from 'acorn';
import { generate } from 'astring';
import type { Node, Program, Statement } from 'estree';

export function parseStatements(text: string): Statement[] {
  // acorn's nodes are ESTree's, under types of its own.
  const program = parse(text, { ecmaVersion: 2022, ranges: true }) as unknown as Program;
  return program.body as Statement[];
}

export function printStatements(body: readonly Statement[]): string {
  return generate({ type: 'Program', sourceType: 'script', body } as Program);
}

/** Replaces each child of the node by what `replace` makes of it. Names of properties and labels are not children. */
export function mapChildren(node: Node, replace: (child: Node) => Node): void {
  const fields = node as unknown as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== 'object' || value === null || key === 'range' || key === 'label') continue;
    if ((key === 'property' || key === 'key') && !fields.computed) continue;
    fields[key] = Array.isArray(value) ? value.map(replace) : replace(value as Node);
  }
}
