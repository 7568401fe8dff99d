import { DEEP_TYPES, WIDE } from './large-queries.ts';
import { testSizes } from './sizes.ts';

testSizes('wide', WIDE);
testSizes('deep types', DEEP_TYPES);
