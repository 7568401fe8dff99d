// DuckDB does the join, and scheelite gives Spark's answers over its result. Needs `npm install @duckdb/node-api`.
import { DuckDBInstance } from '@duckdb/node-api';
import { Session } from 'scheelite';

const connection = await (await DuckDBInstance.create()).connect();
const joined = await connection.runAndReadAll(`
  SELECT id, name, tags
  FROM (VALUES (1, 'os:mac'), (2, 'os:linux')) AS events(id, tags)
  JOIN (VALUES (1, 'lamp'), (2, 'desk')) AS items(id, name) USING (id)
  ORDER BY id`);

// For a large result, have DuckDB COPY it to Parquet and open that with `session.read`.
await new Session()
  .fromColumns(joined.getColumnsObjectJS(), 'id int, name string, tags string')
  .selectExpr('name', 'str_to_map(tags) AS tags', 'pmod(hash(id), 200) AS spark_partition')
  .show();
