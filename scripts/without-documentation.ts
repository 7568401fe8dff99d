import type { Rolldown } from 'tsdown';

const DOCUMENTATION = new Set(['summary', 'examples', 'example']);

interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly key?: { readonly name?: string };
  readonly properties?: readonly Node[];
}

function* documentationIn(tree: unknown): Iterable<Node> {
  if (typeof tree !== 'object' || tree === null) return;
  const { type, properties = [] } = tree as Node;
  const found = type === 'ObjectExpression' ? properties.filter(({ key }) => DOCUMENTATION.has(key?.name ?? '')) : [];
  yield* found;
  for (const child of type === 'ObjectExpression' ? properties : Object.values(tree))
    if (!found.includes(child)) yield* documentationIn(child);
}

/** Drops the functions' summaries and examples, which only the command, the playground and the docs show. */
export const withoutDocumentation = (): Rolldown.Plugin => ({
  name: 'without-documentation',
  transform: {
    filter: { id: /src[\\/]functions[\\/]/ },
    handler(source) {
      const properties = [...documentationIn(this.parse(source, { lang: 'ts' }))].sort((a, b) => b.start - a.start);
      return properties.reduce(
        (text, { start, end }) => text.slice(0, start) + text.slice(end).replace(/^\s*,/, ''),
        source,
      );
    },
  },
});
