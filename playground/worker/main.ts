// Holds the tables and runs the queries, so that the page never waits.
import sampleSql from '../../examples/sample.sql';
import { builtinFunctions } from '../../src/functions/index.ts';
import { type DataFrame, ScheeliteError, Session } from '../../src/index.ts';
import type { Problem, Reply, Request } from '../messages.ts';
import { runQuery, type Sessions } from './run-query.ts';

const SAMPLE_ROWS = 100_000;

const sessions: Sessions = { compiled: new Session(), interpreted: new Session({ engine: 'interpreted' }) };
const reply = (message: Reply): void => postMessage(message);

function problemOf(error: unknown): Problem {
  if (!(error instanceof ScheeliteError)) return { condition: 'INTERNAL_ERROR', reason: String(error) };
  const { condition, reason, span, row, values } = error;
  const place = row === undefined ? '' : ` At row ${row}${values ? `: ${values}` : '.'}`;
  return { condition, reason: reason + place, span: span && { start: span.start, end: span.end } };
}

async function addTable(
  name: string,
  open: (session: Session) => DataFrame | Promise<DataFrame>,
  file?: File,
): Promise<void> {
  for (const session of Object.values(sessions)) (await open(session)).createOrReplaceTempView(name);
  reply({ kind: 'table', table: { name, columns: sessions.compiled.table(name).dtypes }, file });
}

async function start(): Promise<void> {
  const functions = builtinFunctions.definitions.flatMap(({ names, documentation }) =>
    documentation
      ? names.map((name) => ({ name, usage: documentation.usage.replaceAll("'", ''), summary: documentation.summary }))
      : [],
  );
  reply({ kind: 'functions', functions });
  const sample = await sessions.compiled.sql(sampleSql, { rows: SAMPLE_ROWS }).toArrow();
  await addTable('events', (session) => session.fromArrow(sample));
}

async function handle(request: Request, signal: AbortSignal): Promise<void> {
  try {
    if (request.kind === 'run') {
      for await (const progress of runQuery(sessions, request.sql, signal)) reply({ ...progress, id: request.id });
    } else {
      const name = request.file.name.split('.')[0].replace(/\W+/g, '_') || 'data';
      await addTable(name, (session) => session.read(request.file), request.kind === 'open' ? request.file : undefined);
    }
  } catch (error) {
    const problem = problemOf(error);
    reply(request.kind === 'run' ? { kind: 'problem', id: request.id, problem } : { kind: 'unreadable', problem });
  }
}

let queue = start();
let latest = new AbortController();

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  queue = queue.then(() => handle(data, signal));
});
