import type { NumberScanner } from '../../text/numbers/number-scanner.ts';

/** Numbers in a list, such as those of rooms, are near each other. */
const NEAR = 100;

/** Tells marks between thousands from commas in lists, such as 101,102, by a column's numbers of over three digits. */
export class Grouping {
  #hasMarked = false;
  #hasUnmarked = false;
  #hasMarkedFraction = false;
  #mayBeLists = true;
  #firstMarked = 0;

  /** Whether only some of the long numbers have marks, as no program would write them. */
  get isUneven(): boolean {
    return this.#hasMarked && this.#hasUnmarked && !this.#hasMarkedFraction;
  }

  /** A cell, if all those with marks read well as lists. */
  get list(): string | undefined {
    return this.#hasMarked && this.#mayBeLists ? this.#firstMarked.toLocaleString('en-US') : undefined;
  }

  add({ isGrouped, scale, mantissa, wholeDigits }: NumberScanner): void {
    this.#hasUnmarked ||= !isGrouped;
    if (!isGrouped) return;
    if (!this.#hasMarked) this.#firstMarked = mantissa;
    this.#hasMarked = true;
    this.#hasMarkedFraction ||= scale > 0;
    this.#mayBeLists &&= scale === 0 && mantissa > 0 && wholeDigits % 3 === 0 && risesSlowly(mantissa);
  }
}

function risesSlowly(digits: number): boolean {
  // Past this the last digits are not exact, and few amounts are so large.
  if (digits > Number.MAX_SAFE_INTEGER) return true;
  for (let rest = digits; rest >= 1000; rest = Math.floor(rest / 1000)) {
    const step = (rest % 1000) - (Math.floor(rest / 1000) % 1000);
    if (step <= 0 || step >= NEAR) return false;
  }
  return true;
}
