// URLs and responses as files to read.
import { ScheeliteError } from '../../catalyst/errors.ts';
import { startsWith } from '../bytes.ts';
import type { HttpOptions } from '../file-options.ts';
import { bytesFile, type InputFile, unreadable } from '../input-file.ts';
import { detailOf, discard, Endpoint, nameOf } from './endpoint.ts';
import { rangedFile } from './ranged-file.ts';
import { checkedIsData, downloaded, fillFrom, rangeIn, refusal, type Sender, type Spool } from './responses.ts';

/** The first request asks for so much, which tells the format and is all of a small file. */
const HEAD_BYTES = 1 << 15;

export function remoteFile(input: string | URL | Response, options: HttpOptions, spool: Spool): Promise<InputFile> {
  return typeof input === 'object' && 'status' in input
    ? responseFile(input, spool)
    : urlFile(new Endpoint(input, options), spool);
}

function responseFile(response: Response, spool: Spool): Promise<InputFile> {
  if (response.bodyUsed || response.body?.locked)
    throw new ScheeliteError('INVALID_ARGUMENT', 'The body of the Response has been read already. Pass a clone of it.');
  const name = /^https?:/.test(response.url) ? nameOf(new URL(response.url)) : 'the Response';
  const sender: Sender = {
    name,
    failure: (what, error) => unreadable({ name }, `${what} (${detailOf(error)})`, error),
  };
  return downloaded(sender, response, spool);
}

/** Only Parquet stays on the server. Text is read more than once, and Arrow would take a request for every batch. */
async function urlFile(endpoint: Endpoint, spool: Spool): Promise<InputFile> {
  const response = await endpoint.get([0, HEAD_BYTES]);
  // 416 is the answer for an empty file.
  if (!response.ok && response.status !== 416) throw refusal(endpoint, response);
  if (response.ok && response.status !== 206) return downloaded(endpoint, response, spool);
  const range = rangeIn(response);
  if (range?.start === 0 && range.end <= HEAD_BYTES) {
    const head = new Uint8Array(range.end);
    // A page may not be told that a range was compressed, and finds out only here.
    if (await fillFrom(endpoint, response, head).catch(() => false)) {
      if (range.end === range.size) return checkedIsData(bytesFile(head, endpoint.name), response);
      if (startsWith(head, 'PAR1\x15')) return rangedFile(endpoint, response, head, range.size, spool);
    }
  }
  discard(response);
  return downloaded(endpoint, await endpoint.get(), spool);
}
