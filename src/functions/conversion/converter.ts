import type { Value } from '../../columnar/values.ts';

/** Casts a value that is not null. */
export type Converter = (value: NonNullable<Value>) => Value;
