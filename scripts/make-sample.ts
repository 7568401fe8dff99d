// Writes examples/events.parquet.
import { readFileSync } from 'node:fs';
import { Session } from '../src/node.ts';

const examples = new URL('../examples/', import.meta.url);
await new Session()
  .sql(readFileSync(new URL('sample.sql', examples), 'utf8'), { rows: 1000 })
  .write(new URL('events.parquet', examples));
