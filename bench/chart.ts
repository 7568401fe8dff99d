// A row for each workload, and a mark for each peer at how many times longer it takes than scheelite.
import type { Result } from './race.ts';

const PEERS = [
  { name: 'DuckDB', color: '#d99400', mark: 'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0' },
  { name: 'Polars', color: '#1f77d0', mark: 'M-4.5-4.5h9v9h-9z' },
  { name: 'Spark', color: '#d2452b', mark: 'M0-6l6 10h-12z' },
];
const [WIDTH, LEFT, RIGHT, TOP, ROW] = [860, 215, 830, 96, 20];
const TICKS = [0.25, 0.5, 1, 2, 5, 10, 20, 50, 100];
const [LEAST, MOST] = [0.25, 150];

const xOf = (ratio: number): string =>
  (LEFT + ((RIGHT - LEFT) * Math.log(Math.min(MOST, Math.max(LEAST, ratio)) / LEAST)) / Math.log(MOST / LEAST)).toFixed(
    1,
  );
const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function chartOf(results: readonly Result[]): string {
  const bottom = TOP + ROW * results.length;
  const peers = PEERS.filter(({ name }) => results.some(({ times }) => name in times));
  const rows = results.map(({ workload, times }, i) => {
    const y = TOP + ROW * i + ROW / 2;
    const marks = peers
      .filter(({ name }) => name in times)
      .map(({ name, color, mark }) => {
        const ratio = times[name] / times.compiled;
        return `<path d="${mark}" fill="${color}" transform="translate(${xOf(ratio)} ${y})"><title>${name}: ${ratio.toFixed(1)}x</title></path>`;
      });
    const stripe =
      i % 2 === 0
        ? `<rect x="12" y="${y - ROW / 2}" width="${WIDTH - 24}" height="${ROW}" fill="#000" opacity=".035"/>`
        : '';
    return `${stripe}<text x="${LEFT - 14}" y="${y + 4}" text-anchor="end">${escaped(workload)}</text>${marks.join('')}`;
  });
  const ticks = TICKS.map(
    (tick) =>
      `<path d="M${xOf(tick)} ${TOP - 4}V${bottom}" stroke="${tick === 1 ? '#1c2430' : '#d5dae1'}" stroke-width="${tick === 1 ? 2 : 1}"/>` +
      `<text x="${xOf(tick)}" y="${TOP - 10}" text-anchor="middle"${tick === 1 ? ' font-weight="700"' : ''}>${tick === 1 ? 'scheelite' : `${tick}x`}</text>`,
  );
  const legend = peers.map(
    ({ name, color, mark }, i) =>
      `<path d="${mark}" fill="${color}" transform="translate(${590 + 90 * i} 48)"/><text x="${601 + 90 * i}" y="52">${name}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 16}" font-family="system-ui, sans-serif" font-size="12" fill="#1c2430" role="img">
<title>How many times longer each peer takes than scheelite</title>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
<text x="20" y="30" font-size="17" font-weight="700">How many times longer each peer takes than scheelite</text>
<text x="20" y="52" fill="#586273">One thread, tables in memory. Marks to the left of the line are our losses.</text>
${[...legend, ...ticks, ...rows].join('\n')}
</svg>
`;
}
