// The one way that tests run SQL: on every engine, split and unsplit, all of which must agree.
import { expect } from 'vitest';
import { Session, type SessionOptions } from '../../src/index.ts';
import { type Answer, answerOn } from './answer.ts';

export { type Answer, answerOn };

const ENGINES = {
  interpreted: { engine: 'interpreted' },
  compiled: { engine: 'compiled', splitting: false },
  split: { engine: 'compiled', splitting: { outputsPerLoop: 1, functionSize: 400 } },
} satisfies Record<string, SessionOptions>;

/** Takes a query, or what follows SELECT in one. Constants are folded, so use VALUES columns to reach `emit`. */
export async function run(text: string, options: SessionOptions = {}, engines = Object.keys(ENGINES)): Promise<Answer> {
  const sql = /^\s*\(?(SELECT|FROM|WITH|VALUES)\b/i.test(text) ? text : `SELECT ${text}`;
  let reference: Answer | undefined;
  for (const name of engines) {
    const answer = await answerOn(new Session({ ...options, ...ENGINES[name] }), sql);
    reference ??= answer;
    expect(answer, `${name} against ${engines[0]}: ${sql}`).toEqual(reference);
  }
  return reference;
}

/** The first column's cells, or the error's condition. */
export async function cellsOf(text: string, options?: SessionOptions): Promise<(string | null)[] | string> {
  const { rows, error } = await run(text, options);
  return error ?? rows.map(([cell]) => cell);
}
