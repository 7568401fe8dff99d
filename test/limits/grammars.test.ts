import { testGrammars } from './grammars.ts';

testGrammars({ seed: 9, numRuns: 150 });
