import { drain } from '../contestants/scheelite.ts';
import { medianTime, timeOnce } from '../timing.ts';
import { wideStruct } from '../workloads.ts';
import { printHead, printRow, sessionWith } from './support.ts';

/** Each run writes this many values. */
const VOLUME = 20_000_000;

export async function splitting(folder: string): Promise<void> {
  printHead('A wide struct, with the same volume of output', ['fields', 'compile, ms', 'split, ns a field', 'unsplit']);
  for (const fields of [100, 1000, 10_000]) {
    const cells: number[] = [];
    for (const isSplit of [true, false]) {
      const session = await sessionWith(folder, ['wide'], { engine: 'compiled', splitting: isSplit });
      const table = session.table('wide');
      const rows = Math.min(VOLUME / fields, await table.count());
      table.limit(rows).createOrReplaceTempView('wide');
      if (isSplit) cells.push(await timeOnce(() => session.sql(wideStruct(fields)).first()));
      const frame = session.sql(wideStruct(fields));
      const time = await medianTime(async () => {
        for (let written = 0; written < VOLUME; ) written += fields * (await drain(frame));
      });
      cells.push((1e6 * time) / VOLUME);
    }
    printRow(String(fields), ...cells);
  }
}
