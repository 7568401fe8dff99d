// Results, trees and tables as elements.
import type { TableSummary, TreeNode } from '../messages.ts';
import { element } from './dom.ts';

const IS_NUMBER = /^(tinyint|smallint|int|bigint|float|double|decimal)\b/;
const LONGEST_CELL = 400;

const cutShort = (text: string): string => (text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);
const typeLabel = (type: string): HTMLElement => element('span', { className: 'type', title: type }, type);

export function resultTable(columns: TableSummary['columns'], rows: readonly (string | null)[][]): HTMLElement {
  const classes = columns.map(([, type]) => (IS_NUMBER.test(type) ? 'number' : ''));
  const headings = columns.map(([name, type], i) =>
    element('th', { scope: 'col', className: classes[i] }, name, typeLabel(type)),
  );
  const cell = (text: string | null, i: number): HTMLElement =>
    element('td', { className: `${classes[i]} ${text === null ? 'null' : ''}` }, cutShort(text ?? 'NULL'));
  return element(
    'table',
    {},
    element('thead', {}, element('tr', {}, ...headings)),
    element('tbody', {}, ...rows.map((row) => element('tr', {}, ...row.map(cell)))),
  );
}

export function treeList(nodes: readonly TreeNode[]): HTMLElement {
  const item = ({ label, type, children }: TreeNode): HTMLElement =>
    element(
      'li',
      {},
      ...(type ? [label, typeLabel(type)] : [element('b', {}, label)]),
      ...(children.length > 0 ? [treeList(children)] : []),
    );
  return element('ul', {}, ...nodes.map(item));
}

export function tableCard({ name, columns }: TableSummary): HTMLElement {
  const items = columns.map(([column, type]) => element('li', {}, column, typeLabel(type)));
  return element('details', { open: true }, element('summary', {}, name), element('ul', {}, ...items));
}
