// The text of docs/functions.md.
import type { FunctionDefinition } from '../src/catalyst/definition.ts';
import { families } from '../src/functions/index.ts';

const cell = (text: string): string => text.replaceAll('|', '\\|').replaceAll('\n', '\\n');
const inCode = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text || "''"}\``);

function row({ names, documentation }: FunctionDefinition): string[] {
  if (!documentation) return [];
  const { usage, summary, examples } = documentation;
  const aliases = names.length > 1 ? `<br>also ${names.slice(1).map(inCode).join(', ')}` : '';
  const shown = Object.entries(examples).map(
    ([sql, result]) => `${inCode(sql)} → ${result === null ? 'NULL' : inCode(result)}`,
  );
  return [`| ${[inCode(usage) + aliases, summary, shown.join('<br>')].map(cell).join(' | ')} |\n`];
}

export function referencePage(): string {
  const sections = Object.entries(families).map(([family, definitions]) => {
    const rows = Object.values(definitions).flatMap(row).sort();
    return `## ${family}\n\n| function | what it gives | examples |\n| --- | --- | --- |\n${rows.join('')}`;
  });
  return `# Functions

\`npm run generate\` writes this page from the functions' definitions, and the tests run every example.

A \`?\` marks an optional parameter, and \`...\` repeats the one before it. In the DSL, a string passed for a \`'quoted'\`
parameter is a value; for any other it names a column. A null argument makes the result null, unless the function says
otherwise.

${Object.keys(families)
  .map((family) => `[${family}](#${family})`)
  .join(' · ')}

${sections.join('\n')}`;
}
