import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Session, type SessionOptions } from 'scheelite';
import { arrowBytes, drain } from '../contestants/scheelite.ts';
import { ensureTable } from '../data.ts';
import { figure, tableHead, tableRow } from '../report.ts';
import { medianTime } from '../timing.ts';
import { type TableName, WORKLOADS, type Workload } from '../workloads.ts';

export const workloadsNamed = (...names: string[]): Workload[] => WORKLOADS.filter(({ name }) => names.includes(name));

export async function sessionWith(
  folder: string,
  tables: readonly TableName[],
  options?: SessionOptions,
): Promise<Session> {
  const session = new Session(options);
  for (const table of tables) {
    await ensureTable(folder, table);
    session.fromArrow(arrowBytes(join(folder, `${table}.arrow`))).createOrReplaceTempView(table);
  }
  return session;
}

/** In milliseconds, from the SQL text to the last batch. */
export const queryTime = (session: Session, sql: string): Promise<number> => medianTime(() => drain(session.sql(sql)));

export const ratio = (over: number, under: number): string => `${(over / under).toFixed(2)}x`;

export const printHead = (title: string, columns: readonly string[]): void =>
  console.log(`\n${title}\n\n${tableHead(columns)}`);

export const printRow = (...cells: (string | number)[]): void =>
  console.log(tableRow(cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell))));

/** Runs the code in a new process. Its time in milliseconds, the import included, and its peak memory in megabytes. */
export function inNewProcess(code: string): { time: number; memory: number } {
  const program = `const start = performance.now();
    const { Session } = await import('scheelite');
    ${code};
    console.log(JSON.stringify({ time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1000 }));`;
  // Through a shell that stays, since a process started from this one would inherit its peak.
  const printed = execFileSync(
    'sh',
    ['-c', '"$@"; exit $?', 'sh', process.execPath, '--input-type=module', '-e', program],
    { encoding: 'utf8' },
  );
  return JSON.parse(printed);
}
