import { DEEP, DEEP_TYPES, WIDE } from './large-queries.ts';
import { testSizes } from './sizes.ts';

// sizes.heavy.ts has the scaled ones at full size.
testSizes('wide', WIDE, (size) => size / 50);
testSizes('deep types', DEEP_TYPES, (size) => size / 10);
testSizes('deep', DEEP);
