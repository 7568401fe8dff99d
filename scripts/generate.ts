import { writeFileSync } from 'node:fs';
import { dslSource } from './dsl-source.ts';
import { referencePage } from './reference-page.ts';

writeFileSync('src/api/dsl/functions/generated.ts', dslSource());
writeFileSync('docs/functions.md', referencePage());
