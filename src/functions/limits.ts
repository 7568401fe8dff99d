// A function that can make a huge value from small arguments checks its size first, so that it is refused at once.
import { ScheeliteError } from '../catalyst/errors.ts';

export const MAX_TEXT_BYTES = 2 ** 27;
export const MAX_ELEMENTS = 10_000_000;

export function checkTextSize(bytes: number): void {
  if (bytes > MAX_TEXT_BYTES)
    throw new ScheeliteError(
      'VALUE_TOO_LARGE',
      `The result would have ${bytes} bytes, and the limit is ${MAX_TEXT_BYTES}.`,
    );
}

export function checkElementCount(count: number | bigint): void {
  if (count <= MAX_ELEMENTS) return;
  throw new ScheeliteError(
    'COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER',
    `The result would have ${count} elements, and the limit is ${MAX_ELEMENTS}.`,
  );
}
