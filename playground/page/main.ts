import type { Problem, Reply, TableSummary } from '../messages.ts';
import { byId, element } from './dom.ts';
import { codeViewer, SqlEditor } from './editors.ts';
import { Engine } from './engine.ts';
import { EXAMPLES } from './examples.ts';
import { enableTabs } from './tabs.ts';
import { showTimes, type Times } from './timing.ts';
import { resultTable, tableCard, treeList } from './views.ts';

const editor = new SqlEditor(byId('editor'), run);
const showCode = codeViewer(byId('code'));
const engine = new Engine(show);
const examples = byId<HTMLSelectElement>('examples');
const picker = byId<HTMLInputElement>('picker');
const tables = new Map<string, TableSummary>();
let times: Times = {};
let rowsShown = 0;

function setStatus(text: string, isBusy: boolean): void {
  byId('status').textContent = text;
  byId('output').ariaBusy = String(isBusy);
  byId<HTMLButtonElement>('stop').disabled = !isBusy;
}

function showProblem(problem?: Problem): void {
  editor.mark(problem);
  byId('problem').replaceChildren(...(problem ? [element('b', {}, problem.condition), problem.reason] : []));
}

function run(sql: string = editor.text): void {
  if (sql !== editor.text) editor.text = sql;
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === sql) ?? '';
  // The part after # is never sent to a server.
  history.replaceState(null, '', `#${new URLSearchParams({ sql })}`);
  for (const id of ['result', 'tree', 'plan']) byId(id).replaceChildren();
  showCode('');
  showProblem();
  times = {};
  showTimes(times);
  setStatus('Running…', true);
  engine.run(sql);
}

function show(reply: Reply): void {
  switch (reply.kind) {
    case 'functions':
      editor.offerFunctions(reply.functions);
      break;
    case 'table':
      tables.set(reply.table.name, reply.table);
      byId('tables').replaceChildren(...[...tables.values()].reverse().map(tableCard));
      editor.offerTable(reply.table);
      if (reply.file) run(`SELECT *\nFROM \`${reply.table.name}\`\nLIMIT 100`);
      break;
    case 'analysis':
      byId('tree').replaceChildren(treeList(reply.tree.children));
      byId('plan').textContent = reply.plan;
      showCode(reply.code);
      break;
    case 'rows':
      rowsShown = reply.rows.length;
      byId('result').replaceChildren(resultTable(reply.columns, reply.rows));
      break;
    case 'time':
      times[reply.engine] = reply.milliseconds;
      showTimes(times);
      setStatus(rowCountText(reply.rows), reply.engine === 'compiled');
      break;
    case 'done':
      setStatus('Done', false);
      break;
    default:
      showProblem(reply.problem);
      setStatus('Failed', false);
  }
}

function rowCountText(rows: number): string {
  const count = `${rows.toLocaleString('en-US')} ${rows === 1 ? 'row' : 'rows'}`;
  return rows > rowsShown ? `First ${rowsShown} of ${count}` : count;
}

function openFiles(files: FileList | null | undefined): void {
  for (const file of files ?? []) {
    setStatus(`Opening ${file.name}…`, true);
    engine.open(file);
  }
}

function runLinkedQuery(): void {
  run(new URLSearchParams(location.hash.slice(1)).get('sql') ?? Object.values(EXAMPLES)[0]);
}

enableTabs(byId('tabs'));
examples.append(...Object.keys(EXAMPLES).map((name) => element('option', {}, name)));
examples.addEventListener('change', () => run(EXAMPLES[examples.value]));
byId('run').addEventListener('click', () => run());
byId('stop').addEventListener('click', () => {
  engine.stop();
  setStatus('Stopped', false);
});
byId('link').addEventListener('click', async () => {
  await navigator.clipboard.writeText(new URL(`#${new URLSearchParams({ sql: editor.text })}`, location.href).href);
  byId('status').textContent = 'Link copied';
});
byId('open').addEventListener('click', () => picker.click());
picker.addEventListener('change', () => {
  openFiles(picker.files);
  picker.value = '';
});
addEventListener('dragover', (event) => event.preventDefault());
// Captured, or the editor would paste the file's text.
addEventListener(
  'drop',
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    openFiles(event.dataTransfer.files);
  },
  { capture: true },
);
addEventListener('hashchange', runLinkedQuery);
runLinkedQuery();
