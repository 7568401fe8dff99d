// A query's result in the form of Spark's recorded answers. It imports no code, so that it also runs in a page.
import type { Session } from '../../src/index.ts';

export interface Answer {
  columns?: string[];
  types?: string[];
  /** Each cell as CAST(cell AS STRING) gives it, binary in hex. */
  rows?: (string | null)[][];
  error?: string;
}

const hex = (bytes) =>
  bytes &&
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
    .join('')
    .toUpperCase();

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
    if (error.name !== 'ScheeliteError' || error.condition.startsWith('INTERNAL')) throw error;
    return { error: error.condition };
  }
}
