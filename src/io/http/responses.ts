import { ScheeliteError } from '../../catalyst/errors.ts';
import { type InputFile, readRange, unreadable } from '../input-file.ts';
import { itemsOf } from '../streams.ts';
import { discard, type Endpoint } from './endpoint.ts';

/** Keeps a stream, which can be read only once, as a file. */
export type Spool = (chunks: AsyncIterable<Uint8Array>) => Promise<InputFile>;

export type Sender = Pick<Endpoint, 'name' | 'failure'>;

const ADVICE: Readonly<Record<number, string>> = {
  0: 'the response is opaque, or a network error',
  206: 'the response holds only a part of the file',
  401: 'the server answered 401, and wants a login. Give one in headers (for the command, --http-header)',
  403: 'the server answered 403, and refuses the request. Check the headers, and whether the link has expired',
};

/** The server's own words are left out, since they may repeat the request. */
export function refusal({ name }: Sender, response: Response): ScheeliteError {
  discard(response);
  const { status } = response;
  if (status === 404 || status === 410)
    return new ScheeliteError('PATH_NOT_FOUND', `There is no file ${name}: the server answered ${status}.`);
  return unreadable({ name }, ADVICE[status] ?? `the server answered ${status}`);
}

async function* bodyOf(sender: Sender, { body }: Response): AsyncGenerator<Uint8Array, void> {
  try {
    // Other libraries' responses have a stream of Node.js.
    if (body) yield* 'getReader' in body ? itemsOf(body) : (body as AsyncIterable<Uint8Array>);
  } catch (error) {
    throw sender.failure('the download broke off', error);
  }
}

export async function downloaded(sender: Sender, response: Response, spool: Spool): Promise<InputFile> {
  // 202 and its like announce a file that is not there yet.
  if (![200, 201, 203, 204].includes(response.status)) throw refusal(sender, response);
  return checkedIsData({ ...(await spool(bodyOf(sender, response))), name: sender.name }, response);
}

/** A login page or a file's preview would otherwise be read as CSV. */
export async function checkedIsData(file: InputFile, { headers }: Response): Promise<InputFile> {
  if (!/html/i.test(headers.get('content-type') ?? '')) return file;
  if (
    !/^\s*<(?:!doctype|!--|\?xml|html|head|body|meta|script)/i.test(
      new TextDecoder().decode(await readRange(file, 0, 1024)),
    )
  )
    return file;
  throw unreadable(
    file,
    'the server sent a web page, perhaps to log in or to show the file. Use the link to the raw file',
  );
}

/** What a 206 response holds, unless that is hidden from a page, or its positions count bytes that were compressed. */
export function rangeIn({ status, headers }: Response): { start: number; end: number; size: number } | undefined {
  const match = /^bytes (\d{1,15})-(\d{1,15})\/(\d{1,15})$/i.exec(headers.get('content-range') ?? '');
  const isPlain = /^(identity)?$/i.test(headers.get('content-encoding') ?? '');
  if (status !== 206 || !match || !isPlain) return undefined;
  const [start, last, size] = match.slice(1).map(Number);
  return start <= last && last < size ? { start, end: last + 1, size } : undefined;
}

/** Whether the body was exactly as long as `target`, which it is put in. */
export async function fillFrom(sender: Sender, response: Response, target: Uint8Array): Promise<boolean> {
  let length = 0;
  for await (const chunk of bodyOf(sender, response)) {
    if (length + chunk.length > target.length) return false;
    target.set(chunk, length);
    length += chunk.length;
  }
  return length === target.length;
}
