// Runs each workload on every contestant that can express it, after checking its answer.
import { differenceOf } from './agreement.ts';
import { type Contestant, NotInstalled, type Prepared } from './contestant.ts';
import { arquero } from './contestants/arquero.ts';
import { duckdb } from './contestants/duckdb.ts';
import { handwritten } from './contestants/handwritten.ts';
import { pythonPeer } from './contestants/python.ts';
import { firstScan, scheelite } from './contestants/scheelite.ts';
import { ensureTable } from './data.ts';
import { showProgress, timesInTurns } from './timing.ts';
import type { Workload } from './workloads.ts';

/** The interpreter runs on this part of each table, which spares minutes. */
const INTERPRETED_SHARE = 1 / 16;

export const CONTESTANTS: Record<string, (folder: string) => Contestant | Promise<Contestant>> = {
  'first-scan': firstScan,
  interpreted: (folder) => scheelite(folder, 'interpreted', { engine: 'interpreted' }, INTERPRETED_SHARE),
  hand: handwritten,
  duckdb: (folder) => pythonPeer(folder, 'DuckDB'),
  'duckdb-node': duckdb,
  // It rounds each product of decimals to two places.
  polars: (folder) => pythonPeer(folder, 'Polars', 1e-5),
  arquero,
  spark: (folder) => pythonPeer(folder, 'Spark'),
};

export interface Result {
  readonly workload: string;
  readonly group: Workload['group'];
  /** Nanoseconds a row, by contestant. */
  readonly times: Record<string, number>;
}

export async function startContestants(folder: string, names: readonly string[]): Promise<Contestant[]> {
  const started = [scheelite(folder, 'compiled', { engine: 'compiled' })];
  for (const name of names) {
    try {
      started.push(await CONTESTANTS[name](folder));
    } catch (error) {
      if (!(error instanceof NotInstalled)) throw error;
      console.log(`Skipping ${name}: ${error.message}.`);
    }
  }
  return started;
}

export async function* race(
  folder: string,
  workloads: readonly Workload[],
  contestants: readonly Contestant[],
): AsyncGenerator<Result> {
  const onShare = scheelite(folder, 'compiled', { engine: 'compiled' }, INTERPRETED_SHARE);
  for (const [position, workload] of workloads.entries()) {
    await ensureTable(folder, workload.table);
    const tableRows = (await contestants[0].prepare(workload))?.rows as number;
    const entrants: { name: string; rows: number; run: Prepared['run'] }[] = [];
    for (const contestant of contestants) {
      showProgress(`${position + 1} of ${workloads.length}: ${workload.name} on ${contestant.name}`);
      const prepared = await contestant.prepare(workload);
      if (!prepared) continue;
      const rows = prepared.rows ?? tableRows;
      const reference = (await (rows < tableRows ? onShare : contestants[0]).prepare(
        prepared.answers ?? workload,
      )) as Prepared;
      const difference = differenceOf(
        await reference.answer(),
        await prepared.answer(),
        Boolean(workload.output),
        contestant.tolerance,
      );
      if (difference) throw new Error(`On ${workload.name}, ${contestant.name} gives ${difference}.`);
      entrants.push({ name: contestant.name, rows, run: prepared.run });
    }
    showProgress(`${position + 1} of ${workloads.length}: timing ${workload.name}`);
    const medians = await timesInTurns(entrants.map(({ run }) => run));
    const times = Object.fromEntries(entrants.map(({ name, rows }, i) => [name, (1e6 * medians[i]) / rows]));
    showProgress('');
    yield { workload: workload.name, group: workload.group, times };
  }
}
