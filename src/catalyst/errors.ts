/** A stretch of SQL text. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const EXCERPT_WIDTH = 100;

/** Every error that a user can cause. `condition` is Spark's name for it, where Spark has one. */
export class ScheeliteError extends Error {
  override readonly name = 'ScheeliteError';
  readonly condition: string;
  /** The cause in words, without the condition or the place. */
  readonly reason: string;
  /** Where in the SQL text it arose. */
  span: Span | undefined;
  /** For an error at run time: the row of the step's input, counted from 0. */
  row: number | undefined;
  /** For an error at run time: the call that failed, with the values of its arguments. */
  values: string | undefined;

  constructor(condition: string, reason: string, options?: ErrorOptions) {
    super(`[${condition}] ${reason}`, options);
    this.condition = condition;
    this.reason = reason;
  }
}

/** Adds what the error does not know yet about where it arose. The innermost place wins. */
export function locate<E>(error: E, place: { span?: Span; row?: number; values?: string }): E {
  if (!(error instanceof ScheeliteError)) return error;
  const before = error.message;
  error.span ??= place.span;
  error.row ??= place.row;
  error.values ??= place.values;
  const detail = [error.row === undefined ? '' : `At row ${error.row}`, error.values].filter(Boolean).join(': ');
  const lines = [`[${error.condition}] ${error.reason}`, detail, error.span && excerpt(error.span)];
  error.message = lines.filter(Boolean).join('\n');
  error.stack = error.stack?.replace(before, () => error.message);
  return error;
}

export function errorAt(span: Span | undefined, condition: string, reason: string): ScheeliteError {
  return locate(new ScheeliteError(condition, reason), { span });
}

export function mismatch(kind: string, reason: string): ScheeliteError {
  return new ScheeliteError(`DATATYPE_MISMATCH.${kind}`, reason);
}

export function notSupported(feature: string, span?: Span): ScheeliteError {
  return errorAt(span, 'UNSUPPORTED_FEATURE', `${feature} not supported.`);
}

export function shortened(text: string, limit = 80): string {
  return text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
}

function excerpt({ text, start, end }: Span): string {
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const from = Math.max(lineStart, start - EXCERPT_WIDTH / 2);
  const [line] = text.slice(from, from + EXCERPT_WIDTH).split(/\r?\n/);
  const lineNumber = text.slice(0, start).split('\n').length;
  const marks = '^'.repeat(Math.max(1, Math.min(end, from + line.length) - start));
  const heading = `Line ${lineNumber}, column ${start - lineStart + 1}:`;
  return `${heading}\n  ${line.replaceAll('\t', ' ')}\n  ${' '.repeat(start - from)}${marks}`;
}
