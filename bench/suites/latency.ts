import { Session } from 'scheelite';
import { median, timeOnce } from '../timing.ts';
import { inNewProcess, printHead, printRow } from './support.ts';

const TABLE = "VALUES (1L, 5, 2.5D, 'a:b') AS t(id, qty, price, text)";

/** The numbers differ each time, so that no compiled function is reused. */
const typicalQuery = (n: number): string =>
  `SELECT id, str_to_map(text)['country'] AS country, named_struct('total', price * qty + ${n}) AS s FROM events WHERE qty > -${n}`;

export async function latency(): Promise<void> {
  const session = new Session({ engine: 'compiled' });
  session.sql(TABLE).createOrReplaceTempView('events');
  const warm: number[] = [];
  for (let n = 1; n <= 1000; n++) warm.push(await timeOnce(() => session.sql(typicalQuery(n)).collect()));
  const first = `const session = new Session();
    session.sql(${JSON.stringify(TABLE)}).createOrReplaceTempView('events');
    await session.sql(${JSON.stringify(typicalQuery(1))}).collect()`;
  printHead('Latency on a table of one row', ['', 'median, ms']);
  printRow('a new query, warm', median(warm).toFixed(2));
  printRow('import and first query', median(Array.from({ length: 15 }, () => inNewProcess(first).time)));
}
