// The setup file parses every generated function, and fails on a string, a comment or a foreign name in one.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { col, lit, struct } from '../../src/api/dsl/functions/index.ts';
import { Session } from '../../src/index.ts';
import { ENGINES } from './table.ts';

const MARK = 'zqzq';
const PIECES = [
  "'",
  '"',
  '`',
  '\\',
  '/*',
  '*/',
  '//',
  '--',
  '${',
  '$&',
  '$1',
  '}',
  ');',
  '\n',
  '\u2028',
  '\u2029',
  '\0',
  '.',
  '*',
  '%',
  '_',
  ' ',
  'é',
  '😀',
  '</script>',
  MARK,
];
const WORDS = [
  '__proto__',
  'constructor',
  'toString',
  'then',
  'length',
  'this',
  'eval',
  'row',
  'columns',
  'Math',
  'null',
  '0',
];
const awkward = fc.oneof(
  fc.constantFrom(...WORDS),
  fc.array(fc.constantFrom(...PIECES, ...WORDS), { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join('')),
);

const asName = (text) => `\`${text.replaceAll('`', '``')}\``;
const asString = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const forAll = (check) => fc.assert(fc.asyncProperty(awkward, awkward, check), { seed: 9, numRuns: 60 });

describe.each(ENGINES)('%s', (engine) => {
  function tableOf(name, text) {
    const session = new Session({ engine });
    session.fromRows([Object.fromEntries([[name, text]])], `${asName(name)} string`).createOrReplaceTempView(name);
    return session;
  }

  async function expectRow(frame, entries) {
    expect((await frame.collect()).map(Object.entries)).toEqual([Object.entries(Object.fromEntries(entries))]);
    expect(
      frame
        .explain('codegen')
        .match(/^\s*function [\s\S]*?^\s*}$/gm)
        ?.join() ?? '',
    ).not.toContain(MARK);
  }

  test('names of tables, columns, fields and lambda variables', () =>
    forAll(async (name, text) => {
      const [n, alias] = [asName(name), asName(text)];
      const value = `transform(array(named_struct(${asString(name)}, ${n}.${n})), ${n} -> ${n}.${n})[0]`;
      await expectRow(tableOf(name, text).sql(`SELECT max(${value}) AS ${alias} FROM ${n} GROUP BY ${n}`), [
        [text, text],
      ]);
    }));

  test('names and literals in the DSL', () =>
    forAll(async (name, text) => {
      const column = col(asName(name));
      const frame = tableOf(name, text).table(name).where(column.isin(text, name));
      const [row] = await frame.select(struct(column, lit(name).alias('x y')).alias('r')).collect();
      expect(Object.entries(row.r).sort()).toEqual(
        [
          [name, text],
          ['x y', name],
        ].sort(),
      );
    }));

  test('literals, keys, parameters and patterns', () =>
    forAll(async (name, text) => {
      const [n, t] = [asName(name), asString(text)];
      const like = asString(`%${text.replace(/[%_\\]/g, '\\$&')}`);
      const regex = asString(text.replace(/[^\w\u0080-\uffff]/g, '\\$&'));
      const datetime = asString(`d'-${text.replaceAll("'", "''")}'`);
      const frame = tableOf(name, text).sql(
        `SELECT concat(${n}, ${t}, :p) AS joined, map(${t}, ${n})[${n}] AS found, ${n} LIKE ${like} AS likes,
           regexp_replace(${n}, ${regex}, '!') AS replaced, date_format(timestamp_seconds(length(${n})), ${datetime}) AS printed,
           to_json(named_struct(${t}, ${n})) AS json FROM ${n}`,
        { p: name },
      );
      const json = `{${JSON.stringify(text)}:${JSON.stringify(text)}}`;
      await expectRow(
        frame,
        Object.entries({
          joined: text + text + name,
          found: text,
          likes: true,
          replaced: '!',
          printed: `1-${text}`,
          json,
        }),
      );
    }));
});
