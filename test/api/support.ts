import { expect } from 'vitest';
import { ScheeliteError, Session } from '../../src/index.ts';

export const ENGINES = ['auto', 'compiled', 'interpreted', 'verify'] as const;

export function people(session = new Session()) {
  return session.fromRows(
    [
      { id: 1, name: 'Ada', tags: ['a', 'b'], attrs: { x: 1, y: 2 }, home: { city: 'Oslo', zip: 150 } },
      { id: 2, name: 'Bo', tags: [], attrs: { y: null }, home: { city: 'Rome', zip: null } },
      { id: 3, name: null, tags: null, attrs: null, home: null },
    ],
    'id int not null, name string, tags array<string>, attrs map<string,int>, home struct<city:string,zip:int>',
  );
}

/** The rows, each as an array of its values. */
export const cells = async (frame) => (await frame.collect()).map(Object.values);

export async function errorOf(action): Promise<ScheeliteError> {
  const error = await (async () => action())().then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(ScheeliteError);
  return error;
}
