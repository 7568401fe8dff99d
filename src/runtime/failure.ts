/** Generated code throws this, and nothing more, when a row fails. The interpreter then replays the batch to word it. */
export class RowFailed extends Error {}

export function fail(): never {
  throw new RowFailed('A row failed in generated code.');
}
