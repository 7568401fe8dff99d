import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { inFreshFolder, put, recorder, rowsOf, run } from './support.ts';

inFreshFolder();

describe('inferring only the columns that a query names changes no answer', () => {
  test.each([
    ['SELECT sum(qty) FROM t', ['8']],
    ['SELECT count(*) FROM t', ['3']],
    ['SELECT /* all */ * FROM t WHERE id = 2', ['2,Rome,5']],
    ['SELECT c FROM t AS u(a, b, c) WHERE a = 2', ['5']],
    ['SELECT count(*) FROM (FROM t UNION FROM t)', ['3']],
    ['SELECT count(*) FROM (FROM t INTERSECT FROM t)', ['3']],
    ['SELECT count(*) FROM t NATURAL JOIN t AS u', ['3']],
    ['SELECT count(*) FROM t JOIN t AS u USING (city)', ['5']],
  ])('%s', async (sql, rows) => {
    put('parts/a.csv', 'id,city,qty\n1,Oslo,3\n');
    put('parts/b.csv', 'id,city,qty\n2,Rome,5\n3,Oslo,0\n');
    const input = '{"id":1,"city":"Oslo","qty":3}{"id":2,"city":"Rome","qty":5}{"id":3,"city":"Oslo","qty":0}';
    for (const path of ['orders.csv', 'parts', '-']) expect(await rowsOf([sql, `t=${path}`], { input })).toEqual(rows);
  });

  test('where another column settles a doubt, or leaves it open', async () => {
    put('one.csv', 'x;y\n1.234;0,5\n');
    expect(await rowsOf(['SELECT x FROM one', 'one.csv'])).toEqual(['1234']);
    put('two.csv', 'x;y;z\n1.234;0,5;0.5\n');
    expect(await rowsOf(['SELECT x, y FROM two', 'two.csv'])).toMatch(/AMBIGUOUS_FILE_CONTENT/);
  });
});

describe('what the first rows do not show still counts', () => {
  const padding = 'x'.repeat(4000);
  const csv = (last) => `n,note,pad\n${`2000000000,,${padding}\n`.repeat(600)}${last}\n`;
  const json = (last) => `${`{"n":1,"at":{"x":1},"pad":"${padding}"}\n`.repeat(600)}${last}\n`;
  test.each([
    [csv('1,,'), 'SELECT count(n), typeof(max(n)) FROM t', '601,int'],
    [csv('0.5,,'), 'SELECT min(n) FROM t', '0.5'],
    [csv('0.5,,'), 'SELECT n FROM t LIMIT 1', '2.0E9'],
    [csv('0.5,,'), 'SELECT typeof(max(n)) FROM t WHERE false', 'double'],
    [csv('3000000000,,'), 'SELECT max(n + n) FROM t', '6000000000'],
    [csv('1,7,'), 'SELECT typeof(note) FROM t LIMIT 1', 'int'],
    [csv('1,"a\\"b",').replace(',,', ',"\\\\",'), 'SELECT note FROM t WHERE note IS NOT NULL', '\\ "a""b"'],
    [json('{"pad":1}'), 'SELECT count(n), sum(at.x) FROM t', '600,600'],
    [json('{"n":0.5}'), 'SELECT min(n) FROM t', '0.5'],
    [json('{"n":"7"}'), 'SELECT typeof(max(n)) FROM t', 'string'],
    [json('{"n":0.5}'), 'SELECT typeof(n) FROM t LIMIT 1', 'double'],
    [json('{"n":2,"N":3}'), 'SELECT max(n) FROM t', '2'],
    [json('{"late":2}'), 'SELECT sum(late) FROM t', '2'],
    [json('{"late":2}'), 'SELECT * FROM t WHERE n IS NULL', ',,,2'],
    [json('{"at":{"y":true}}'), 'SELECT to_json(at) FROM t WHERE n IS NULL', '"{""y"":true}"'],
  ])('case %#', async (content, sql, rows) => {
    put('t.txt', content);
    expect((await rowsOf([sql, 't.txt'])).join(' ')).toBe(rows);
    await run([sql, 't.txt', '-o', 'out.csv', '--no-output-header']);
    expect(readFileSync('out.csv', 'utf8').trimEnd().replace('\n', ' ')).toBe(rows);
  });

  test('and an error is the same, with nothing written', async () => {
    put('t.csv', csv('1,2,3,4'));
    expect(await run(['SELECT n FROM t', 't.csv', '--format', 'csv'])).toMatchObject({
      out: '',
      err: expect.stringMatching(/line 602/),
    });
    put('t.csv', csv('1,,'));
    expect(await rowsOf(['SELECT n + n FROM t', 't.csv'])).toMatch(/ARITHMETIC_OVERFLOW/);
  });
});

describe('with a schema, standard input is read as it comes', () => {
  const args = (sql) => [sql, 't=-', '--schema', 'id int, label string', '--format', 'jsonl'];
  const FIRST = '{"id":1,"label":"a"}\n{"id":2,"label":"b"}\n';

  test.each([
    ['id,label\n1,a\n2,b\n', []],
    ['1,a\n2,b\n', ['--input-format', 'csv']],
    [FIRST, []],
  ])('a limit does not wait for the end of %j', async (text, flags) => {
    const stdin = new PassThrough();
    stdin.write(text);
    expect((await run([...args('SELECT * FROM t LIMIT 2'), ...flags], { stdin })).out).toBe(FIRST);
    expect(stdin.destroyed).toBe(true);
  });

  test('rows are given before later ones come, and totals are still noticed', async () => {
    const [stdin, stdout] = [new PassThrough(), recorder()];
    const running = run(['SELECT n FROM t', 't=-', '--schema', 'k string, n int', '--format', 'jsonl'], {
      stdin,
      stdout,
    });
    stdin.write('k,n\na,1\nb,2\nc,');
    await vi.waitFor(() => expect(stdout.text()).toBe('{"n":1}\n{"n":2}\n'), { timeout: 20_000 });
    stdin.write('3\n');
    await vi.waitFor(() => expect(stdout.text()).toContain('3'), { timeout: 20_000 });
    stdin.end('Total,6\n');
    expect((await running).err).toMatch(/line 5: .*totals/);
  });

  test('it can be scanned twice', async () => {
    const input = `id,label\n${`1,${'x'.repeat(1000)}\n`.repeat(2500)}`;
    const sql = 'SELECT sum(id) AS n FROM (SELECT id FROM t UNION ALL SELECT id FROM t)';
    expect((await run(args(sql), { input })).out).toBe('{"n":5000}\n');
  });
});
