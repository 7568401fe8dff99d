import { readFileSync } from 'node:fs';

/** A file that test/fixtures/parquet/make.py wrote. */
export const parquetFixture = (name) => readFileSync(new URL(`../fixtures/parquet/${name}.parquet`, import.meta.url));
