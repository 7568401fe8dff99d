import { describe, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { CHUNK, contentOf, csv, failure, latin1, read } from './support.ts';

const ZSTD = [
  'KLUv/QRYcQAAaWQsdHJlZQoxLG9hawqVwKaY',
  'KLUv/QRYMQAAMixlbG0Kxu7CMQ==',
  'KLUv/QRYSQAAeyJpZCI6MX0KQqEQ5g==',
].map((text) => Buffer.from(text, 'base64'));

/** Cells set apart by · and rows by ¶, with ∅ for null. */
const shown = ({ rows }) => rows.map((cells) => cells.map((cell) => cell ?? '∅').join('·')).join('¶');

describe('is read as its writer meant it', () => {
  test.each([
    ['id,tree,note\n1,oak,old\n2,elm\n3\n4,ash,new\n5,yew\n', '1·oak·old¶2·elm·∅¶3·∅·∅¶4·ash·new¶5·yew·∅'],
    ['id,tree,note\n1,oak,old\n2,elm\n', '1·oak·old¶2·elm·∅'],
    ['id,tree,note\n1,oak\n2,elm', '1·oak·∅¶2·elm·∅'],
    ['name,tree,note\nAnn,oak,old\nBo Li\nCy,elm\nDi,ash\n', 'Ann·oak·old¶Bo Li·∅·∅¶Cy·elm·∅¶Di·ash·∅'],
    ['id,tags,note\n1,a|b\n2,c|d,x\n3,e|f\n', '1·a|b·∅¶2·c|d·x¶3·e|f·∅'],
    ['colour,name\n#ff0000,red\n#12,twelve\n#N/A,none\n', '#ff0000·red¶#12·twelve¶#N/A·none'],
    ['metric,n\n# of trees,3\n', '# of trees·3'],
    ['id\tnote\n1\t"two\nlines"\n2\t"a\tb"\n', '1·two\nlines¶2·a\tb'],
    ['id,note\n1,"Steps:\n2, then go"\n', '1·Steps:\n2, then go'],
    ['id,n\n1,"1,250,000"\n2,980\n3,"12,400"\n', '1·1250000¶2·980¶3·12400'],
    ['id,n\n1,"120,000"\n2,"135,500"\n', '1·120000¶2·135500'],
    ['id,rooms\n1,"101,102"\n2,1204\n', '1·101,102¶2·1204'],
    ['id;rooms;x\n1;310,311,312;1,5\n2;1204;2\n', '1·310,311,312·1.5¶2·1204·2.0'],
    ['Tree list\nname,kind\noak,broad\n', 'oak·broad'],
    [latin1('a\nZo\xeb\x92s caf\xe9\x97l\x92eau qu\x92il aime\n'), 'Zoë’s café—l’eau qu’il aime'],
  ])('%j', async (content, rows) => expect(shown(await csv(content))).toBe(rows));

  test.each([
    [
      '"height" "tree"\n"1" 12.5 "red \\"oak\\""\n"2" 9 "elm"\n',
      'height double, tree string',
      '1·12.5·red "oak"¶2·9.0·elm',
    ],
    ['"x"\n"1" 5\n"2" 6\n', 'x int', '1·5¶2·6'],
    ['"a","b"\n"1",5,"x"\n"2",6,"y"\n', 'a int, b string', '1·5·x¶2·6·y'],
    ['# counts\na\tb\n1\t5\t8\n2\t0\t3\n', 'a int, b int', '1·5·8¶2·0·3'],
  ])("R's row names in %j", async (content, schema, rows) => {
    const found = await csv(content);
    expect([found.schema, shown(found)]).toEqual([`_c0 int, ${schema}`, rows]);
  });

  test.each([
    ['1,a\n', 'id int, label string', '1·a'],
    ['1,a\n2,b\n', 'id int, label string', '1·a¶2·b'],
    ['2024,a\n7,b\n', 'id int, label string', '2024·a¶7·b'],
    ['1\n2,b,c\n3,d,e\n', 'id int, x string, y string', '1·∅·∅¶2·b·c¶3·d·e'],
    ['a\x012024-01-31\n', 'k string, day date', 'a·2024-01-31'],
    ['key,name\n1,a\n', 'id int, label string', '1·a'],
    ['land,2023,2024\nx,1,2\n', 'name string, a int, b int', 'x·1·2'],
  ])('%j under the schema %s', async (content, schema, rows) =>
    expect(shown(await csv(content, { schema }))).toBe(rows),
  );

  test.each([undefined, 'id int, note string'])('a late backslash, with the schema %s', async (schema) => {
    const filler = `1,${'x'.repeat(1000)}\n`.repeat((2 * CHUNK) / 1000);
    for (const cell of ['a "big", old oak', '5"', 'a",b']) {
      const { rows } = await csv(`id,note\n${filler}2,"${cell.replaceAll('"', '\\"')}"\n3,""\n`, { schema });
      expect([rows.length, ...rows.slice(-2)]).toEqual([2099, ['2', cell], ['3', '']]);
    }
    const changed = csv(`id,note\n0,"C:\\\\"\n${filler}2,"\\"x"\n`, { schema });
    if (schema) expect(await failure(changed)).toMatch(/line 2100: .*--escape/);
    else expect((await changed).rows[0]).toEqual(['0', 'C:\\']);
  });

  test('Zstandard, in one frame or several', async () => {
    const both = Buffer.concat(ZSTD.slice(0, 2));
    expect(shown(await read('t.csv.zst', both))).toBe('1·oak¶2·elm');
    expect(shown(await read('unnamed', ZSTD[2]))).toBe('1');
    expect(await failure(read('t.csv.zst', both.subarray(0, -6)))).toMatch(/Zstandard data is cut short/);
  });
});

describe('where a guess could lose or change data, it asks', () => {
  const mac = { encoding: 'macintosh' };
  test.each([
    ['id,a,b\n1,x,y\n2,z', /line 3: .*cut short.*--pad-rows/, { padRows: true }, '1·x·y¶2·z·∅'],
    ['id,a\n1,x\ny\n2,z\n', /line 3: .*--pad-rows/, { padRows: true }, '1·x¶y·∅¶2·z'],
    ['k,a,n\nx,y,1\np,q\nr,2\n', /line 3: .*--pad-rows/, { padRows: true }, 'x·y·1¶p·q·∅¶r·2·∅'],
    ['k,a\nx,y\nMade by the office\n', /line 3: .*--skip-footer 1/, { skipFooter: 1 }, 'x·y'],
    ['k,a,b\nx,y,z\n\nBy,Ann\n', /line 4: .*--skip-footer 1/, { skipFooter: 1 }, 'x·y·z'],
    ['k,n\nx,1\n# gap\ny,2\n', /line 3: .*--comment '#'/, { comment: '#' }, 'x·1¶y·2'],
    ['k,n\nx,1\n# of y\n', /--comment none/, { comment: 'none', padRows: true }, 'x·1¶# of y·∅'],
    ['n\n1\n# gap\n2\n', /line 3: .*comment/, { comment: '#' }, '1¶2'],
    ['id\tt\n1\t"A\n2\tB\n3\t12"\n4\tC\n', /line 2: .*--quote 'none'/, { quote: 'none' }, '1·"A¶2·B¶3·12"¶4·C'],
    ['id\tt\n1\t"A\n2\tB"\n', /--quote '"'/, { quote: '"' }, '1·A\n2\tB'],
    ['id|a|b\n1|x|y\n2|"p|5"\n', /line 3: .*--quote 'none'/, { quote: 'none' }, '1·x·y¶2·"p·5"'],
    ['film genres\nDrama|Crime\nComedy|War\n', /--delimiter tab/, { delimiter: 'tab' }, 'Drama|Crime¶Comedy|War'],
    ['id,rooms\n1,"101,102"\n2,205\n', /101,102 may be a list/, { schema: 'rooms string' }, '101,102¶205'],
    ['id,n\n1,"101,102"\n', /--decimal '.'/, { decimal: '.' }, '1·101102'],
    ['id,price\n1,2,50\n2,3,75\n', /--skip/, { skip: 1, header: false }, '1·2·50¶2·3·75'],
    [latin1('a\rcaf\xe9\r'), /'macintosh'/, { encoding: 'windows-1252' }, 'café'],
    [latin1('a\nC\x97rdoba\n'), /'macintosh'/, mac, 'Córdoba'],
    [latin1('a\nLogro\x96o\n'), /'macintosh'/, mac, 'Logroño'],
    [latin1('a\nGarc\x92a\n'), /'macintosh'/, mac, 'García'],
    [latin1('a\nit\xd5s\n'), /'macintosh'/, mac, 'it’s'],
  ])('%j', async (content, message, options, rows) => {
    expect(await failure(csv(content))).toMatch(message);
    expect(shown(await csv(content, options))).toBe(rows);
  });

  test('short rows can be refused', async () =>
    expect(await failure(csv('id,a\n1,x\n2\n3,y\n', { padRows: false }))).toMatch(/line 3: the row has 1 cell/));

  test('parts of only text whose first rows disagree may have no header', async () => {
    const parts = async (texts, options = {}) =>
      contentOf(
        await new Session().read.csv(
          texts.map((text) => new Blob([text])),
          options,
        ),
      );
    for (const texts of [
      ['oak,north\nelm,south\n', 'ash,east\n'],
      ['oak,north\nelm,north\n', 'ash,north\n'],
    ]) {
      expect(await failure(parts(texts))).toMatch(/--no-header/);
      expect((await parts(texts, { header: false })).rows).toHaveLength(3);
    }
    expect(shown(await parts(['tree,side\noak,north\n', 'tree,age\nelm,old\n']))).toBe('oak·north·∅¶elm·∅·old');
  });
});
