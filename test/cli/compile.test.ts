import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { tableFromArrays, tableToIPC } from '@uwdata/flechette';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { inFreshFolder, put, ROOT, run } from './support.ts';

inFreshFolder();

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must reach the result as it is
const AWKWARD = '</script><!-- */ ${x} ` " \u2028 é';
const WIDE = Array.from({ length: 150 }, (_, i) => [`f${i}`, i]);

async function compileTo(path, schema, select, ...flags) {
  const args = ['compile', '--schema', schema, ...select.flatMap((each) => ['--select', each]), ...flags, '-o', path];
  expect(await run(args)).toMatchObject({ status: 0, err: '' });
}

// With this engine a stage fails rather than fall back to the interpreter.
const precompile = (path, schema, select, ...flags) =>
  compileTo(path, schema, select, '--engine', 'compiled', ...flags);

test('modules run where code cannot be generated', async () => {
  await precompile('names.mjs', '`a "b"` string, __proto__ int', [
    `\`a "b"\` || '${AWKWARD}' AS \`*/\n\``,
    '-__proto__ AS __proto__',
  ]);
  await precompile('legend.mjs', '`\n</script>\u2028` int', ['`\n</script>\u2028` + 1']);
  await precompile('wide.mjs', 'n int', [`named_struct(${WIDE.map(([name, i]) => `'${name}', n + ${i}`)}) AS s`]);
  await precompile(
    'maps.mjs',
    'n int, text string',
    ["str_to_map(text)['a'] AS a", '6 DIV n AS q'],
    '--where',
    'n <> 1',
  );
  await precompile('sums.mjs', 'city string', ['max(upper(city)) AS last', "count_if(city = 'Oslo') AS oslo"]);
  put('cities.arrow', tableToIPC(tableFromArrays({ city: ['Oslo', null, 'Rome', 'Oslo'] }), {}));
  for (const path of ['names.mjs', 'legend.mjs'])
    expect(readFileSync(path, 'utf8')).not.toMatch(/<\/script|<!--|\u2028/);
  put(
    'main.mjs',
    `import { readFileSync } from 'node:fs';
    import names from './names.mjs';
    import legend from './legend.mjs';
    import wide from './wide.mjs';
    import maps from './maps.mjs';
    import sums from './sums.mjs';
    const rows = (stage, input) => { try { return stage.run(input).toRows(); } catch (e) { return [e.condition, e.row]; } };
    console.log(JSON.stringify({
      precompiled: [names, legend, wide, maps, sums].every((stage) => stage.isPrecompiled),
      names: rows(names, [{ 'a "b"': 'x', ['__proto__']: 2 }]).map(Object.entries),
      wide: rows(wide, { n: Int32Array.of(0) }),
      allKept: rows(maps, [{ n: 2, text: 'a:1' }]),
      nulls: rows(maps, [{ n: 1, text: 'a:1' }, { n: null, text: 'a:2' }, { n: 3, text: null }]),
      failing: rows(maps, [{ n: 2, text: '' }, { n: 0, text: '' }]),
      dictionary: rows(sums, readFileSync('cities.arrow')),
    }, (_, value) => (typeof value === 'bigint' ? Number(value) : value)));`,
  );
  mkdirSync('node_modules');
  symlinkSync(ROOT, 'node_modules/scheelite');
  const { stdout, stderr } = spawnSync(process.execPath, ['--disallow-code-generation-from-strings', 'main.mjs'], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    precompiled: true,
    names: [
      [
        ['*/\n', `x${AWKWARD}`],
        ['__proto__', -2],
      ],
    ],
    wide: [{ s: Object.fromEntries(WIDE) }],
    allKept: [{ a: '1', q: 3 }],
    nulls: [{ a: null, q: 2 }],
    failing: ['DIVIDE_BY_ZERO', 1],
    dictionary: [{ last: 'ROME', oslo: 2 }],
  });
});

test('the declarations type-check, and give the type of a row', async () => {
  const schema = 'id bigint NOT NULL, `a "b"` array<decimal(9,2)>, m map<string,struct<new date NOT NULL>>, b binary';
  await compileTo('stage.mjs', schema, ['*', 'NULL AS nothing', 'named_struct() AS empty'], '--lenient-maps');
  // The tests build the package without its own declarations.
  put(
    'package.d.ts',
    `declare module 'scheelite' { class Decimal { scale: number } }
    declare module 'scheelite/runtime' { interface PrecompiledStage<Row> { row: Row } }`,
  );
  put(
    'use.mts',
    `import stage from './stage.mjs';
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const same: Same<typeof stage.row, {
      id: bigint; 'a "b"': (import('scheelite').Decimal | null)[] | null; m: Map<string | null, { new: Date } | null> | null;
      b: Uint8Array | null; nothing: null; empty: {};
    }> = true;`,
  );
  const lib = ['lib.es5.d.ts', 'lib.es2015.collection.d.ts'];
  const options = { strict: true, skipDefaultLibCheck: true, module: ts.ModuleKind.NodeNext, lib, types: [] };
  const problems = ts.getPreEmitDiagnostics(ts.createProgram(['package.d.ts', 'use.mts'], options));
  expect(problems.map(({ messageText }) => messageText)).toEqual([]);
});

test('a file may give the columns, and the module goes to standard output', async () => {
  const { out } = await run(['compile', 'orders.csv', '--where', 'qty > 3']);
  expect(out).toContain('id int, city string, qty int');
  expect(out).toMatch(/It reads "qty" as column0\.\n.*\n +function filter\(/);
});

test('nothing is written for a wrong expression', async () => {
  expect((await run(['compile', 'orders.csv', '--select', 'qtty', '-o', 'stage.js'])).err).toContain('`qty`');
  expect(readdirSync('.')).toEqual(['orders.csv']);
});
