import type { Node } from 'estree';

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
