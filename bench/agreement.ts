// Whether two engines gave the same answer, however each spells its values.

/** The plain values in a value, in order. A map gives its keys and values in turn, and a struct its fields. */
function atomsOf(value: unknown): unknown[] {
  if (value instanceof Map || Array.isArray(value)) return [...value].flatMap(atomsOf);
  return value !== null && typeof value === 'object' && !('unscaled' in value)
    ? Object.values(value).flatMap(atomsOf)
    : [value];
}

const IS_NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
/** A double in an answer is a sum or an average, whose last digits depend on the order of adding. */
const DOUBLE_TOLERANCE = 1e-9;

function isSameAtom(expected: unknown, found: unknown, tolerance: number): boolean {
  const [a, b] = [String(expected), String(found)];
  if (a === b || !IS_NUMBER.test(a) || !IS_NUMBER.test(b)) return a === b;
  const isExact = typeof expected !== 'number' && typeof found !== 'number' && tolerance === 0;
  const trimmed = (text: string): string => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
  if (isExact) return trimmed(a) === trimmed(b);
  // Spark rounds an average of decimals to its scale, and the others give a double.
  const rounding = typeof expected === 'object' ? 10 ** -(a.split('.')[1]?.length ?? 0) / 2 : 0;
  return Math.abs(Number(a) - Number(b)) <= rounding + Math.max(tolerance, DOUBLE_TOLERANCE) * Math.abs(Number(a));
}

/** The first difference in words, or undefined. Groups may come in any order. */
export function differenceOf(
  expected: unknown[][],
  found: unknown[][],
  isOrdered: boolean,
  tolerance = 0,
): string | undefined {
  const inOrder = (rows: unknown[][]): unknown[] =>
    (isOrdered ? rows : rows.toSorted((a, b) => (`${a.slice(0, 2)}` < `${b.slice(0, 2)}` ? -1 : 1))).flatMap(atomsOf);
  const [wanted, got] = [inOrder(expected), inOrder(found)];
  if (wanted.length !== got.length) return `${got.length} values, not ${wanted.length}`;
  const at = wanted.findIndex((atom, i) => !isSameAtom(atom, got[i], tolerance));
  return at < 0 ? undefined : `${got[at]}, not ${wanted[at]}`;
}
