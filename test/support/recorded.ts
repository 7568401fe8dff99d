import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { SessionOptions } from '../../src/index.ts';
import type { Answer } from './engines.ts';

export interface Case extends Answer {
  sql: string;
  options?: SessionOptions;
  unordered?: boolean;
  /** Doubles need agree only to 1e-12. */
  approx?: boolean;
}

export const ANSWERS = new URL('../answers/', import.meta.url);

export const answerFiles = (): string[] => readdirSync(ANSWERS).filter((name) => name.endsWith('.jsonl'));

export function casesIn(file: string): Case[] {
  return readFileSync(new URL(file, ANSWERS), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function expectAgreement(expected: Case, actual: Answer): void {
  const { sql, error, types, columns } = expected;
  if (error === '*') {
    expect(actual.error, sql).toMatch(/^(?!UNRESOLVED|PARSE_|UNSUPPORTED)/);
    return;
  }
  expect({ error: actual.error, types: actual.types }, sql).toEqual({ error, types });
  if (error) return;
  if (columns) expect(actual.columns, sql).toEqual(columns);
  const inOrder = (rows) =>
    expected.unordered ? rows.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)) : rows;
  const want = inOrder(expected.rows);
  const isNear = (a, b, column) =>
    expected.approx &&
    types[column] === 'double' &&
    a &&
    b &&
    +b !== 0 &&
    Math.abs(a - b) <= 1e-12 * Math.abs(b) &&
    Number.isFinite(+b);
  const got = inOrder(actual.rows).map((row, r) =>
    row.map((cell, c) => (isNear(cell, want[r]?.[c], c) ? want[r][c] : cell)),
  );
  expect(got, sql).toEqual(want);
}
