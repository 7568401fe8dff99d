import { expect } from 'vitest';
import { ScheeliteError, Session } from '../../src/node.ts';

/** The size in which files are read. */
export const CHUNK = 1 << 20;

export const latin1 = (text) => Buffer.from(text, 'latin1');

/** A frame's types, and its values as SQL prints them. */
export async function contentOf(frame) {
  const printed = frame.selectExpr(...frame.columns.map((name, i) => `CAST(\`${name}\` AS string) AS c${i}`));
  return {
    schema: frame.dtypes.map((pair) => pair.join(' ')).join(', '),
    rows: (await printed.collect()).map(Object.values),
  };
}

export async function read(name, content, options = {}, sessionOptions = {}) {
  return contentOf(await new Session(sessionOptions).read(new File([content], name), options));
}

export const csv = (content, options = {}, sessionOptions = {}) => read('t.csv', content, options, sessionOptions);
export const json = (content, options = {}) => read('t.json', content, options);

/** The message of the ScheeliteError that has to come. */
export async function failure(reading) {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScheeliteError);
  return error.message;
}

/** Numbers in [0, 1) that are the same on every run. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
