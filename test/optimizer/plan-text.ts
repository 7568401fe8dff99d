// Plans as text, a node a line with its inputs indented below it, so that a rule is tested as text in, text out.
// A scan that is read may end in `of N`, its number of rows.
import { expect } from 'vitest';
import { analyze } from '../../src/catalyst/analyzer/expressions.ts';
import { inputContext } from '../../src/catalyst/analyzer/name-order.ts';
import { analyzeQuery } from '../../src/catalyst/analyzer/queries.ts';
import { projectWithWindows } from '../../src/catalyst/analyzer/window-plans.ts';
import { type Attribute, attributeOf } from '../../src/catalyst/expression.ts';
import { memorySource } from '../../src/catalyst/memory-source.ts';
import type { Rule } from '../../src/catalyst/optimizer/rule.ts';
import { DEFAULT_SQL_OPTIONS } from '../../src/catalyst/options.ts';
import { parseExpression, parseSchema } from '../../src/catalyst/parser/index.ts';
import {
  bindingOf,
  type Join,
  joinOf,
  type Plan,
  type PlanOf,
  type PlanWithOutput,
  referenceTo,
} from '../../src/catalyst/plan.ts';
import { inputsOf } from '../../src/catalyst/plan-tree.ts';
import { typeName } from '../../src/columnar/type-traits.ts';
import { environmentOf } from '../../src/engine/engine-options.ts';
import { expressionText } from '../../src/engine/expression-text.ts';
import { builtinFunctions } from '../../src/functions/index.ts';

const environment = { ...environmentOf(builtinFunctions, DEFAULT_SQL_OPTIONS), analyzeQuery };

/** Items are parted by semicolons. */
const items = (text = '') => text.split('; ').filter(Boolean);
const expressionOver = (columns: readonly Attribute[], text: string) =>
  analyze(parseExpression(text), inputContext(columns, environment));
const bindingsOver = (columns: readonly Attribute[], text: string) =>
  items(text).map((item) => bindingOf(expressionOver(columns, item.replace(/^\w+ := /, '')), item.split(' ')[0]));
const attributesOf = (bindings) => bindings.map(({ attribute }) => attribute);
const bindingsText = (bindings) =>
  bindings.map(({ attribute, expression }) => `${attribute.name} := ${expressionText(expression)}`).join('; ');
const namesText = (attributes) => attributes.map(({ name }) => name).join('; ');

/** For each kind of node: how the rest of its line is read, given its inputs, and how it is written. */
const KINDS: Record<
  string,
  [read: (text: string, inputs: PlanWithOutput[]) => PlanWithOutput, write: (plan) => string]
> = {
  scan: [
    (text) => {
      const [, name, ddl, rows] = /^(\w+)\((.*)\)(?: of (\d+))?$/.exec(text);
      const empty = memorySource(name, parseSchema(ddl), []);
      const source = rows ? { ...empty, statistics: () => ({ rows: Number(rows), columns: () => ({}) }) } : empty;
      const output = source.schema.fields.map(attributeOf);
      return { plan: { kind: 'scan', source, output }, output };
    },
    ({ source, output }) =>
      `${source.description}(${output.map(({ name, type }) => `${name} ${typeName(type)}`).join(', ')})`,
  ],
  project: [
    (text, [{ plan, output }]) => {
      const bindings = bindingsOver(output, text);
      return { plan: { kind: 'project', input: plan, bindings }, output: [...output, ...attributesOf(bindings)] };
    },
    ({ bindings }) => bindingsText(bindings),
  ],
  filter: [
    (text, [{ plan, output }]) => ({
      plan: { kind: 'filter', input: plan, condition: expressionOver(output, text) },
      output,
    }),
    ({ condition }) => expressionText(condition),
  ],
  aggregate: [
    (text, [{ plan, output }]) => {
      const [aggregates, keys] = [0, 1].map((i) => bindingsOver(output, text.split(/ ?by /)[i]));
      return {
        plan: { kind: 'aggregate', input: plan, keys, aggregates } as Plan,
        output: attributesOf([...keys, ...aggregates]),
      };
    },
    ({ keys, aggregates }) => `${bindingsText(aggregates)}${keys.length > 0 ? ` by ${bindingsText(keys)}` : ''}`.trim(),
  ],
  sort: [
    (text, [{ plan, output }]) => {
      const orders = items(text).map((key) => ({
        key: expressionOver(output, key) as Attribute,
        descending: false,
        nullsFirst: true,
      }));
      return { plan: { kind: 'sort', input: plan, orders }, output };
    },
    ({ orders }) => namesText(orders.map(({ key }) => key)),
  ],
  limit: [
    (text, [{ plan, output }]) => ({ plan: { kind: 'limit', input: plan, limit: Number(text), offset: 0 }, output }),
    ({ limit }) => String(limit),
  ],
  union: [
    (text, inputs) => {
      const output = items(text).map((name, i) => attributeOf({ ...inputs[0].output[i], name }));
      return { plan: { kind: 'union', inputs, output }, output };
    },
    ({ output }) => namesText(output),
  ],
  join: [
    (text, [left, right]) => {
      const [type, on] = text.split(' on ') as [Join['type'], string?];
      const both = [...left.output, ...right.output];
      const conditions = items(on).map((each) => expressionOver(both, each));
      return {
        plan: joinOf(type, left.plan, right.plan, conditions),
        output: /semi|anti/.test(type) ? left.output : both,
      };
    },
    ({ type, conditions }) =>
      `${type}${conditions.length > 0 ? ` on ${conditions.map((each) => expressionText(each)).join('; ')}` : ''}`,
  ],
  window: [
    (text, [{ plan, output }]) => {
      const bindings = bindingsOver(output, text);
      const { input } = projectWithWindows(plan, bindings, environment) as PlanOf<'project'>;
      const functions = (input as PlanOf<'window'>).functions.map((each, i) => ({
        ...each,
        attribute: bindings[i].attribute,
      }));
      return { plan: { ...input, functions } as Plan, output: [...output, ...attributesOf(bindings)] };
    },
    ({ functions, partitionBy, orderBy, top }) =>
      `${bindingsText(functions)} over (${namesText(partitionBy)}) by (${namesText(orderBy.map(({ key }) => key))})${top ? ` top ${top.limit}` : ''}`,
  ],
  expand: [
    (text, [{ plan, output: columns }]) => {
      const [names, ...lists] = text.split(' | ').map((list) => items(list));
      const rows = lists.map((list) => list.map((cell) => expressionOver(columns, cell)));
      const output = names.map((name, i) => attributeOf({ name, type: rows[0][i].type, nullable: true }));
      return { plan: { kind: 'expand', input: plan, rows, output } as Plan, output: [...columns, ...output] };
    },
    ({ output, rows }) =>
      [output, ...rows].map((cells) => cells.map((cell) => expressionText(cell)).join('; ')).join(' | '),
  ],
  reference: [(_, [table]) => referenceTo(table), () => ''],
  shared: [undefined, () => ''],
};

/** A node whose line ends in `as NAME` can stand again, as the line `again NAME`. */
function read(lines: string[], named = new Map<string, PlanWithOutput>()): PlanWithOutput {
  const [, indent, kind, text, name] = /^( *)(\w+) ?(.*?)(?: as (\w+))?$/.exec(lines.shift());
  if (kind === 'again') return named.get(text);
  const inputs = [];
  while (lines[0]?.startsWith(`${indent}  `)) inputs.push(read(lines, named));
  return named.set(name, KINDS[kind][0](text, inputs)).get(name);
}

function write(plan: Plan): string[] {
  const inputs = 'input' in plan ? [plan.input] : 'table' in plan ? [plan.table.plan] : inputsOf(plan);
  return [`${plan.kind} ${KINDS[plan.kind][1](plan)}`.trim(), ...inputs.flatMap(write).map((line) => `  ${line}`)];
}

function linesOf(text: string): string[] {
  const lines = text.split('\n').filter((line) => line.trim());
  return lines.map((line) => line.slice(/^ */.exec(lines[0])[0].length));
}

/** `wanted` names the columns of the result. Without `after`, the rule must leave the plan as it is. */
export function expectRewrite(rule: Rule, wanted: string, before: string, after = before): void {
  const { plan, output } = read(linesOf(before));
  const columns = items(wanted).map((name) => expressionOver(output, name) as Attribute);
  const rewritten = rule(plan, { output: columns, environment, optimize: (query) => query.plan });
  expect(write(rewritten).join('\n')).toBe(
    linesOf(after)
      .join('\n')
      .replace(/(?<=\)) of \d+$/gm, ''),
  );
}
