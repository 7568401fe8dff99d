import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cellsOf } from '../support/engines.ts';

it('decodes what it encodes', async () => {
  const texts = fc.sample(fc.string({ unit: 'binary' }), 100);
  const rows = texts.map((text) => `(CAST(X'${Buffer.from(text).toString('hex')}' AS STRING))`);
  expect(await cellsOf(`url_decode(url_encode(s)) FROM VALUES ${rows} AS t(s)`)).toEqual(texts);
});

it.each(['a.', '.1', '@', ':', '[', '%41', '/'])('reads a URL with a long run of %s in linear time', async (unit) => {
  expect(await cellsOf(`try_parse_url('http://' || repeat('${unit}', 300000) || '^', 'HOST')`)).toEqual([null]);
});

it('gives no part for a name that every object has', async () => {
  expect(await cellsOf("parse_url('http://a/', 'constructor')")).toEqual([null]);
});
