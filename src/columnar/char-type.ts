// CHAR(n) is no type of its own. As in Spark, it is a string column with a mark in its metadata.
import type { Metadata } from './types.ts';

export const CHAR_TYPE_KEY = '__CHAR_VARCHAR_TYPE_STRING';

/** The n of a column that is marked as CHAR(n). */
export function charLengthOf(metadata: Metadata | undefined): number | undefined {
  const match = /^char\((\d{1,6})\)$/i.exec(metadata?.[CHAR_TYPE_KEY] ?? '');
  return match ? Number(match[1]) : undefined;
}
