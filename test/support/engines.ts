// The one way that tests run SQL: on every engine, split and unsplit, all of which must agree.
import { expect } from 'vitest';
import { ScheeliteError, Session, type SessionOptions } from '../../src/index.ts';

export interface Answer {
  columns?: string[];
  types?: string[];
  /** Each cell as CAST(cell AS STRING) gives it, binary in hex. */
  rows?: (string | null)[][];
  error?: string;
}

const ENGINES: Record<string, SessionOptions> = {
  interpreted: { engine: 'interpreted' },
  compiled: { engine: 'compiled', splitting: false },
  split: { engine: 'compiled', splitting: { outputsPerLoop: 1, functionSize: 400 } },
};

const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex').toUpperCase();

export async function answerOn(session: Session, sql: string): Promise<Answer> {
  try {
    const { columns, dtypes } = session.sql(sql);
    const types = dtypes.map(([, type]) => type);
    const names = types.map((_, i) => `c${i}`);
    // The limit ends a stage, so the query's own values are written to vectors before they are printed.
    const cells = names.map((name, i) => (types[i] === 'binary' ? name : `CAST(${name} AS STRING) AS ${name}`));
    const rows = await session.sql(`SELECT ${cells} FROM ((${sql}\n) LIMIT 2147483647) AS q(${names})`).collect();
    return {
      columns,
      types,
      rows: rows.map((row) => names.map((name, i) => (types[i] === 'binary' ? hex(row[name]) : row[name]))),
    };
  } catch (error) {
    if (!(error instanceof ScheeliteError) || error.condition.startsWith('INTERNAL')) throw error;
    return { error: error.condition };
  }
}

/** Takes a query, or what follows SELECT in one. Constants are folded, so use VALUES columns to reach `emit`. */
export async function run(text: string, options: SessionOptions = {}): Promise<Answer> {
  const sql = /^\s*\(?(SELECT|WITH|VALUES)\b/i.test(text) ? text : `SELECT ${text}`;
  let reference: Answer | undefined;
  for (const [name, engine] of Object.entries(ENGINES)) {
    const answer = await answerOn(new Session({ ...options, ...engine }), sql);
    reference ??= answer;
    expect(answer, `${name} against interpreted: ${sql}`).toEqual(reference);
  }
  return reference;
}

/** The first column's cells, or the error's condition. */
export async function cellsOf(text: string, options?: SessionOptions): Promise<(string | null)[] | string> {
  const { rows, error } = await run(text, options);
  return error ?? rows.map(([cell]) => cell);
}
