/** Changes `list`, and gives it back. Spreading into `push` would overflow the stack on a long list. */
export function appendAll<T>(list: T[], more: readonly T[]): T[] {
  for (const item of more) list.push(item);
  return list;
}
