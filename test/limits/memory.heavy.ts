// Each script runs against the build, in a process with a heap of 1 GB.
import { describe, expect, test } from 'vitest';
import { inProcess } from './process.ts';
import { ENGINES } from './table.ts';

const SMALL_HEAP = ['--max-old-space-size=1024', '--expose-gc'];

describe.each(ENGINES)('%s', (engine) => {
  test('values that grow inside a lambda are refused', () => {
    const queries = [
      'transform(sequence(a, 1000000), x -> sequence(x, 1000000))',
      'transform(sequence(a, 1000000), x -> repeat(s, 1000000))',
      'zip_with(sequence(a, 1000000), array(a), (x, y) -> repeat(s, 1000000))',
      'transform_values(map_from_arrays(sequence(a, 10000), sequence(a, 10000)), (k, v) -> repeat(s, 1000000))',
      'aggregate(sequence(a, 60), s, (text, x) -> concat(text, text))',
    ];
    const conditions = inProcess(
      SMALL_HEAP,
      `const table = new Session({ engine: '${engine}' }).fromRows([{ a: 1, s: 'ab' }], 'a int, s string');
       const conditions = [];
       for (const query of ${JSON.stringify(queries)}) await table.selectExpr(query).collect().catch((error) => conditions.push(error.condition));
       return conditions;`,
    );
    expect(conditions).toEqual(queries.map(() => 'VALUE_TOO_LARGE'));
  });

  test('a batch whose strings pass 2 GB is cut in two', () => {
    const { batches, rows } = inProcess(
      SMALL_HEAP,
      `const session = new Session({ engine: '${engine}' });
       const texts = "SELECT id, concat(id, repeat('x', 10000000 + int(id)), id) AS text FROM range(230) LIMIT 1000";
       let batches = 0;
       const rows = [];
       for await (const batch of session.sql('SELECT int(id) AS id, octet_length(text) AS size, decode(substr(binary(text), 1, 4), "UTF-8") AS head, decode(substr(binary(text), -4), "UTF-8") AS tail FROM (' + texts + ')').batches()) {
         batches++;
         rows.push(...batch.toRows());
       }
       return { batches, rows };`,
    );
    expect(batches).toBe(2);
    expect(rows).toEqual(
      Array.from({ length: 230 }, (_, id) => ({
        id,
        size: 10_000_000 + id + 2 * `${id}`.length,
        head: `${id}`.padEnd(4, 'x'),
        tail: `${id}`.padStart(4, 'x'),
      })),
    );
  });
});

test('100,000 different queries leave memory flat', () => {
  const [early, late] = inProcess(
    SMALL_HEAP,
    `const session = new Session({ engine: 'compiled' });
     session.fromRows([{ a: 1, s: 'ab' }], 'a int, s string').createOrReplaceTempView('t');
     const shapes = [
       (i) => \`SELECT a + \${i} AS c\${i} FROM t\`,
       (i) => \`SELECT s RLIKE 'a{1,\${i}}' AS c, s LIKE '%\${i}_' AS d FROM t\`,
       (i) => \`SELECT named_struct('f\${i}', a) AS c FROM t WHERE a < \${i + 2}\`,
       (i) => \`SELECT sum(a * \${i}) AS c FROM t\`,
       (i) => \`SELECT date_format(timestamp_seconds(a), "y'\${i}'") AS c, get_json_object(s, '$.k\${i}') AS d FROM t\`,
     ];
     const used = [];
     for (let i = 1; i <= 100_000; i++) {
       await session.sql(shapes[i % shapes.length](i)).collect();
       if (i !== 20_000 && i !== 100_000) continue;
       // V8 keeps compiled source until it has gone unused through several collections.
       for (let round = 0; round < 12; round++) gc();
       const { heapUsed, arrayBuffers } = process.memoryUsage();
       used.push(heapUsed + arrayBuffers);
     }
     return used;`,
  );
  console.log(`${(early / 1e6).toFixed(1)} MB after 20,000 queries, ${(late / 1e6).toFixed(1)} MB after 100,000`);
  // A leak of 100 bytes a query would show.
  expect(late - early).toBeLessThan(8e6);
}, 900_000);
