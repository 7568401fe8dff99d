import { ScheeliteError } from '../catalyst/errors.ts';
import { valuesOf } from '../columnar/reader.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import { describe } from '../interpreter/describe.ts';

export function disagreement(detail: string, cause?: unknown): ScheeliteError {
  const reason = `Compiled code and the interpreter disagree: ${detail}. This is a bug in scheelite; engine: 'interpreted' avoids it.`;
  return new ScheeliteError('INTERNAL_ERROR.ENGINES_DISAGREE', reason, { cause });
}

/** Tells -0.0 from 0.0, unlike SQL's equality. */
export function identical(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  const [left, right] = [a, b].map(
    (value): ArrayLike<Value> => ('length' in value ? value : [value.keys, value.values]),
  );
  return left.length === right.length && Array.from(left).every((element, i) => identical(element, right[i]));
}

export function checkSameBatches(compiled: Batch, interpreted: Batch): Batch {
  if (compiled.numRows !== interpreted.numRows)
    throw disagreement(`they give ${compiled.numRows} and ${interpreted.numRows} rows`);
  for (const [column, vector] of interpreted.columns.entries()) {
    const [found, expected] = [valuesOf(compiled.columns[column]), valuesOf(vector)];
    const row = expected.findIndex((value, i) => !identical(value, found[i]));
    if (row < 0) continue;
    throw disagreement(
      `in row ${row} of column ${column} they give ${describe(found[row], vector.type)} and ${describe(expected[row], vector.type)}`,
    );
  }
  return compiled;
}

/** Runs both. If either fails, both must, and in the same way. */
export function runBoth<T>(compiled: () => T, interpreted: () => T): [T, T] {
  const [first, second] = [compiled, interpreted].map((run): { value?: T; error?: unknown } => {
    try {
      return { value: run() };
    } catch (error) {
      return { error };
    }
  });
  if (!first.error && !second.error) return [first.value as T, second.value as T];
  const [found, expected] = [first, second].map(({ error }) =>
    error instanceof ScheeliteError ? `${error.condition} at row ${error.row}` : String(error ?? 'no error'),
  );
  throw found === expected
    ? first.error
    : disagreement(`they give ${found} and ${expected}`, first.error ?? second.error);
}
