import { threadId } from 'node:worker_threads';

export const thread = () => threadId;

export function failFrom(id, first) {
  if (id >= first) throw new Error(`no ${id}`);
  return id;
}
