import { Parser } from 'acorn';
import { generate } from 'astring';
import type { Node, Program, Statement } from 'estree';

/** Generated names are unique, and acorn's search for a repeated one is quadratic in the size of a block. */
class TrustingParser extends Parser {
  declareName(): void {}
}

export function parseStatements(text: string): Statement[] {
  // acorn's nodes are ESTree's, under types of its own.
  const program = TrustingParser.parse(text, { ecmaVersion: 2022 }) as unknown as Program;
  return program.body as Statement[];
}

/** How many characters the node was parsed from, or 0 for one that was built. */
export function parsedSize(node: Node): number {
  const { start = 0, end = 0 } = node as { start?: number; end?: number };
  return end - start;
}

export function printStatements(body: readonly Statement[]): string {
  return generate({ type: 'Program', sourceType: 'script', body } as Program);
}

/** Replaces each child of the node by what `replace` makes of it. Names of properties and labels are not children. */
export function mapChildren(node: Node, replace: (child: Node) => Node): void {
  const fields = node as unknown as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== 'object' || value === null || key === 'label') continue;
    if ((key === 'property' || key === 'key') && !fields.computed) continue;
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) value[i] = replace(value[i]);
    else fields[key] = replace(value as Node);
  }
}
