import { Session } from 'scheelite';
import { inNewProcess, printHead, printRow, queryTime } from './support.ts';

const ENTRIES_A_RUN = 2_000_000;

export async function scaling(): Promise<void> {
  printHead('Streamed, each in a new process', ['query', 'ms', 'peak MB']);
  const streamed = (name: string, sql: string): void => {
    const { time, memory } = inNewProcess(
      `for await (const _ of new Session().sql(${JSON.stringify(sql)}).batches());`,
    );
    printRow(name, time, memory);
  };
  for (const millions of [5, 50])
    streamed(
      `maps of ${millions} million rows`,
      `SELECT str_to_map(concat('id:', id, ',half:', id DIV 2)) FROM range(${millions}000000)`,
    );
  streamed('5 million groups', 'SELECT xxhash64(id) AS key, count(*), sum(id) FROM range(5000000) GROUP BY key');

  printHead('Building maps with string keys', ['entries a map', 'ns an entry']);
  const session = new Session();
  for (const entries of [100, 1000, 10_000, 100_000]) {
    const keys = session.sql(
      `SELECT transform(sequence(1, ${entries}), k -> 'key' || (k + id)) AS ks FROM range(${ENTRIES_A_RUN / entries})`,
    );
    session.fromArrow(await keys.toArrow()).createOrReplaceTempView('lists');
    printRow(
      String(entries),
      (1e6 * (await queryTime(session, 'SELECT map_from_arrays(ks, ks) FROM lists'))) / ENTRIES_A_RUN,
    );
  }
}
