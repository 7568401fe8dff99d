import { Session as Inspector } from 'node:inspector/promises';
import { expect, test } from 'vitest';
import { bundled } from './bundle.ts';

const { builtinFunctions, fuzz, Tally, Catalog, caseCalling, longCase, randomCase, clauseTrial } = bundled(
  '../../src/functions/index.ts',
  './fuzz.ts',
  './queries.ts',
  './clauses/check.ts',
);
const catalog = new Catalog();

/** The names of the functions that V8 enters during `run`, generated ones included. */
async function functionsEnteredBy(run) {
  const inspector = new Inspector();
  inspector.connect();
  try {
    await inspector.post('Profiler.enable');
    await inspector.post('Profiler.startPreciseCoverage', { callCount: false, detailed: false });
    await run();
    const { result } = await inspector.post('Profiler.takePreciseCoverage');
    const entered = result.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0);
    return new Set(entered.map(({ functionName }) => functionName));
  } finally {
    await inspector.post('Profiler.stopPreciseCoverage');
    inspector.disconnect();
  }
}

test('every registered function is fuzzed, and gives rows on which the engines agree', async () => {
  const fuzzed = new Set();
  for (const [seed, signatures] of catalog.functions.entries()) {
    const tally = new Tally();
    const wanted = signatures[0].name === 'raise_error' ? 'error' : 'rows';
    for (let attempt = 0; attempt < 30 && tally.queries[wanted] === 0; attempt++) {
      const round = { seed: 1000 * attempt + seed, numRuns: 1, tally };
      expect(await fuzz((choices) => caseCalling(signatures, catalog, choices), round)).toBeUndefined();
    }
    if (tally.queries[wanted] > 0) fuzzed.add(signatures[0].name);
  }
  // Names with a $ are the analyzer's own, which other functions and the syntax turn into.
  const names = new Set(builtinFunctions.definitions.flatMap(({ names }) => names));
  expect([...names].filter((name) => !name.startsWith('$') && !fuzzed.has(name))).toEqual([]);
});

test('the engines agree on random queries', async () => {
  const tally = new Tally();
  expect(await fuzz((choices) => randomCase(catalog, choices), { seed: 1, numRuns: 200, tally })).toBeUndefined();
  expect(tally.queries.rows).toBeGreaterThan(110);
  expect(tally.queries.error).toBeGreaterThan(15);
});

test('both engines agree with the reference on queries over several tables', async () => {
  const tally = new Tally();
  expect(await fuzz(clauseTrial, { seed: 1, numRuns: 300, tally })).toBeUndefined();
  expect(tally.queries.rows).toBeGreaterThan(240);
});

test('the engines agree on long tables, which reach the fast paths', async () => {
  const entered = await functionsEnteredBy(async () => {
    const round = { seed: 1, numRuns: 60, tally: new Tally() };
    expect(await fuzz((choices) => longCase(catalog, choices), round)).toBeUndefined();
  });
  const fastPaths = {
    'narrowed copies': 'lowWordsOf',
    'numbered strings': 'numberOfText',
    'joint validity bitmaps': 'jointValidity',
    'unzeroed outputs': 'dirtyBuffer',
    'radix sort': 'radixSort',
    'the cutoff of a top-k': '#notPast',
    'one result for each dictionary entry': 'newInts',
    'fused range filters': 'filterRange',
    'the direct group index': 'shortcut',
    'the group finder': 'glanceAtGroups',
    'a growing group table': '#rehash',
  };
  expect(Object.entries(fastPaths).filter(([, name]) => !entered.has(name))).toEqual([]);
});
