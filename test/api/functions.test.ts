import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dslSource } from '../../scripts/dsl-source.ts';
import { referencePage } from '../../scripts/reference-page.ts';
import { builtinFunctions } from '../../src/functions/index.ts';
import { casesIn } from '../support/recorded.ts';

const textOf = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');

test.each([
  ['src/api/dsl/functions/generated.ts', dslSource],
  ['docs/functions.md', referencePage],
])('%s is what `npm run generate` writes', (path, generate) => {
  expect(textOf(path)).toBe(generate());
});

test("each of Spark's functions is defined, with an example whose result is Spark's own", () => {
  const recorded = new Map(casesIn('examples.jsonl').map((each) => [each.sql.replace(/^SELECT /, ''), each]));
  const names = textOf('test/answers/functions.txt')
    .trim()
    .split('\n')
    .flatMap((line) => line.split(' ').slice(1));
  expect(names.length).toBeGreaterThan(300);
  for (const name of names) {
    const definition = builtinFunctions.definitions.find((each) => each.documentation && each.names.includes(name));
    expect(definition, name).toBeDefined();
    if (definition.overloads.some(({ varies }) => varies)) continue;
    const examples = Object.entries(definition.documentation.examples)
      .map(([sql, result]) => ({ sql, result, answer: recorded.get(sql.replace(/^SELECT /, '')) }))
      .filter(({ answer }) => answer);
    expect(examples, `examples of ${name} in examples.jsonl`).not.toEqual([]);
    for (const { sql, result, answer } of examples)
      expect(
        answer.rows?.map(([cell]) => cell),
        sql,
      ).toEqual([result]);
  }
});
