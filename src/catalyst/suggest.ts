import { shortened } from './errors.ts';

const LONGEST_COMPARED = 64;

/** A sentence that offers the closest names, or nothing when none is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const wanted = name.toLowerCase().slice(0, LONGEST_COMPARED);
  const ranked = [...new Set(candidates)]
    .map((candidate) => ({
      candidate,
      distance: editDistance(wanted, candidate.toLowerCase().slice(0, LONGEST_COMPARED)),
    }))
    .filter(({ distance }) => distance <= Math.max(1, Math.ceil(wanted.length / 3)))
    .sort((a, b) => a.distance - b.distance);
  const closest = ranked.filter(({ distance }) => distance === ranked[0].distance).slice(0, 3);
  return closest.length > 0 ? ` Did you mean ${closest.map(({ candidate }) => quoted(candidate)).join(' or ')}?` : '';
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
