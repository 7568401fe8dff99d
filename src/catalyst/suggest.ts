import { shortened } from './errors.ts';

const LONGEST_COMPARED = 64;

/** The three or fewer names that the fewest edits reach, if that is at most `mostEdits`. Case does not count. */
export function closestNames(name: string, candidates: Iterable<string>, mostEdits: number): string[] {
  const comparable = (text: string): string => text.slice(0, LONGEST_COMPARED).toLowerCase();
  const ranked = [...new Set(candidates)]
    .filter((candidate) => Math.abs(candidate.length - name.length) <= mostEdits)
    .map((candidate) => ({ candidate, distance: editDistance(comparable(name), comparable(candidate)) }))
    .filter(({ distance }) => distance <= mostEdits)
    .sort((a, b) => a.distance - b.distance);
  return ranked.slice(0, 3).flatMap(({ candidate, distance }) => (distance === ranked[0].distance ? candidate : []));
}

/** A sentence that offers the closest names, or nothing when none is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const length = Math.min(name.length, LONGEST_COMPARED);
  // Some of the name must remain: one edit turns any letter into any other.
  const closest = closestNames(name, candidates, Math.min(Math.ceil(length / 3), length - 1));
  return closest.length > 0 ? ` Did you mean ${closest.map(quoted).join(' or ')}?` : '';
}

/** The closest names, or else the first few that exist. */
export function suggestion(name: string, candidates: readonly string[], plural: string): string {
  if (candidates.length === 0) return '';
  const listed = candidates.slice(0, 10).map(quoted).join(', ');
  return didYouMean(name, candidates) || ` The ${plural} are ${listed}${candidates.length > 10 ? ', …' : '.'}`;
}

export const quoted = (name: string): string => `\`${shortened(name)}\``;

/** Counts a swap of neighbours as one edit, since that is the usual slip. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
