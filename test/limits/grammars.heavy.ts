import { testGrammars } from './grammars.ts';

// SEED picks other texts.
testGrammars({ seed: Number(process.env.SEED ?? 1), numRuns: 5000 });
