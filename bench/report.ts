import type { Contestant } from './contestant.ts';
import type { Result } from './race.ts';

export const figure = (value: number | undefined): string =>
  value === undefined
    ? ''
    : value.toLocaleString('en-US', {
        minimumFractionDigits: Number(value < 10),
        maximumFractionDigits: Number(value < 10),
      });

export const tableRow = ([first, ...rest]: readonly string[]): string =>
  `| ${first.padEnd(28)} | ${rest.map((cell) => cell.padStart(11)).join(' | ')} |`;

export function tableHead(titles: readonly string[]): string {
  return `${tableRow(titles)}\n${tableRow(titles.map((_, i) => (i === 0 ? '---' : '---:')))}`;
}

/** How many times quicker compiled code is than the fastest of these. */
function lead({ times }: Result, names: readonly string[]): number | undefined {
  const others = names.flatMap((name) => times[name] ?? []);
  return others.length > 0 ? Math.min(...others) / times.compiled : undefined;
}

const peersOf = (contestants: readonly Contestant[]): string[] =>
  contestants.filter(({ isPeer }) => isPeer).map(({ name }) => name);

export function resultRow(result: Result, contestants: readonly Contestant[]): string {
  const ratio = lead(result, peersOf(contestants));
  return tableRow([
    result.workload,
    ...contestants.map(({ name }) => figure(result.times[name])),
    ratio === undefined ? '' : `${ratio.toFixed(2)}x`,
  ]);
}

export function summary(results: readonly Result[], contestants: readonly Contestant[]): string {
  const rivals = [
    { title: 'the fastest peer', names: peersOf(contestants) },
    ...contestants.slice(1).map(({ name }) => ({ title: name, names: [name] })),
  ];
  const lines = ['core', 'further'].flatMap((group) =>
    rivals.flatMap(({ title, names }) => {
      const leads = results.filter((result) => result.group === group).flatMap((result) => lead(result, names) ?? []);
      if (leads.length === 0) return [];
      const mean = Math.exp(leads.reduce((sum, ratio) => sum + Math.log(ratio), 0) / leads.length);
      return tableRow([
        `${group}: ${title}`,
        String(leads.length),
        ...[mean, Math.min(...leads), Math.max(...leads)].map((ratio) => `${ratio.toFixed(2)}x`),
      ]);
    }),
  );
  return [tableHead(['compiled against', 'workloads', 'geomean', 'worst', 'best']), ...lines].join('\n');
}
