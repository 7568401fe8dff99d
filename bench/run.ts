// Bundled, as deep in the tree as its sources, and run by plain Node.js. A loader such as tsx detaches buffers, after
// which V8 checks every typed array access.
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chartOf } from './chart.ts';
import { CONTESTANTS, type Result, race, startContestants } from './race.ts';
import { resultRow, summary, tableHead } from './report.ts';
import { SUITES } from './suites/index.ts';
import { WORKLOADS } from './workloads.ts';

const USAGE = `npm run bench -- [FILTER] [--against ${Object.keys(CONTESTANTS)}] [--data FOLDER] [--out PATH]
npm run bench -- --suite ${Object.keys(SUITES).join('|')}

FILTER is a regular expression for the workloads' names, or core or further. Tables are made in the
data folder unless it has them. The results go to PATH.json and PATH.svg.`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    against: { type: 'string', default: Object.keys(CONTESTANTS).join() },
    data: { type: 'string', default: 'bench/.data' },
    out: { type: 'string', default: 'bench/.results/latest' },
    suite: { type: 'string', multiple: true },
    help: { type: 'boolean' },
  },
});
const folder = resolve(flags.data);
const rivals = flags.against.split(',').filter(Boolean);
const filter = new RegExp(positionals.join('|'), 'i');
const workloads = WORKLOADS.filter(({ name, group }) => filter.test(name) || positionals.includes(group));

if (
  flags.help ||
  workloads.length === 0 ||
  rivals.some((name) => !(name in CONTESTANTS)) ||
  flags.suite?.some((name) => !(name in SUITES))
) {
  console.log(USAGE);
  process.exit(flags.help ? 0 : 2);
}

if (flags.suite) for (const name of flags.suite) await SUITES[name](folder);
else {
  const contestants = await startContestants(folder, rivals);
  const results: Result[] = [];
  try {
    console.log(
      `\nNanoseconds a row on one thread, and the lead over the fastest peer.\n\n${tableHead(['workload', ...contestants.map(({ name }) => name), 'lead'])}`,
    );
    for await (const result of race(folder, workloads, contestants)) {
      results.push(result);
      console.log(resultRow(result, contestants));
    }
  } finally {
    for (const contestant of contestants) contestant.close?.();
  }
  const machine = { cpu: cpus()[0]?.model, cores: cpus().length, node: process.version };
  const versions = Object.fromEntries(contestants.map(({ name, version }) => [name, version]));
  mkdirSync(dirname(flags.out), { recursive: true });
  writeFileSync(`${flags.out}.json`, `${JSON.stringify({ machine, versions, unit: 'ns a row', results }, null, 2)}\n`);
  writeFileSync(`${flags.out}.svg`, chartOf(results));
  console.log(`\n${summary(results, contestants)}\n\nWrote ${flags.out}.json and ${flags.out}.svg`);
}
