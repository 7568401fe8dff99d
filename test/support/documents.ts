// The code blocks of the manual. A `text` block straight after a block of code is what that code prints.
import { readdirSync, readFileSync } from 'node:fs';

export interface Block {
  language: string;
  code: string;
  output?: string;
}

export const DOCUMENTS = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function blocksIn(document: string): Block[] {
  const found = readFileSync(document, 'utf8').matchAll(
    /^```(\w*)\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```\n)?/gm,
  );
  return Array.from(found, ([, language, code, output]) => ({ language, code, output }));
}

/** A block that starts with a comment naming a source file quotes that file. */
export const quotedFile = ({ code }: Block): string | undefined => /^\/\/ (src\/\S+)\n/.exec(code)?.[1];

/** The `ts` blocks of a page are one program. */
export function programIn(document: string): { code: string; output: string } {
  const blocks = blocksIn(document).filter((block) => block.language === 'ts' && !quotedFile(block));
  return { code: blocks.map(({ code }) => code).join('\n'), output: blocks.map(({ output }) => output ?? '').join('') };
}

/** Without empty lines and spaces at the ends of lines. */
export const tidy = (text: string): string => text.replace(/ *\n[ \n]*\n| +\n/g, '\n').trim();
