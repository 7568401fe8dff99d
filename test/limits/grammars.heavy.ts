import { testGrammars } from './grammars.ts';

// With a new seed each time, which a failure prints.
testGrammars({ numRuns: 5000 });
