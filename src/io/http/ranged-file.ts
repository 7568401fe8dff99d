// A file that stays on its server. Every piece has to come from the version that was first seen.
import type { ScheeliteError } from '../../catalyst/errors.ts';
import { type InputFile, unreadable } from '../input-file.ts';
import { discard, type Endpoint } from './endpoint.ts';
import { downloaded, fillFrom, rangeIn, refusal, type Spool } from './responses.ts';

/** Most footers fit, so one request gives both the footer's length and the footer. */
const TAIL_BYTES = 1 << 15;
/** Dates count whole seconds, so a file this young could change again without a new date. */
const YOUNG_MILLISECONDS = 2000;

/** Compared here rather than sent in If-Match, which needs a strong tag and, from a page, the server's leave. */
const versionOf = ({ headers }: Response): string | null =>
  headers.get('etag')?.replace(/^W\//, '') ?? headers.get('last-modified');

function showsEveryChange({ headers }: Response): boolean {
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  return headers.has('etag') || now - Date.parse(headers.get('last-modified') ?? '') >= YOUNG_MILLISECONDS;
}

/** `first` is the response that gave `head`, the file's first bytes. */
export async function rangedFile(
  endpoint: Endpoint,
  first: Response,
  head: Uint8Array,
  size: number,
  spool: Spool,
): Promise<InputFile> {
  const [version, isVersioned] = [versionOf(first), showsEveryChange(first)];
  const changed = (): ScheeliteError => unreadable(endpoint, 'it has changed since it was opened. Read it again');
  /** Set once the server stops giving ranges. */
  let copy: Promise<InputFile> | undefined;

  async function copyOf(response: Response): Promise<InputFile> {
    try {
      if (response.status === 206) discard(response);
      const whole = response.status === 206 ? await endpoint.get() : response;
      const file = await downloaded(endpoint, whole, spool);
      if (file.size !== size || versionOf(whole) !== version) throw changed();
      return file;
    } catch (error) {
      copy = undefined;
      throw error;
    }
  }

  async function fetchInto(position: number, target: Uint8Array): Promise<void> {
    // A server may give less than it is asked for.
    for (let at = position, end = position + target.length; at < end; ) {
      if (copy) return (await copy).read(at, target.subarray(at - position));
      const response = await endpoint.get([at, end]);
      if (!response.ok && response.status !== 416) throw refusal(endpoint, response);
      const range = rangeIn(response);
      if (response.ok && !range) {
        if (copy) discard(response);
        copy ??= copyOf(response);
        continue;
      }
      try {
        if (range?.size !== size || versionOf(response) !== version) throw changed();
        const isAsked = range.start === at && range.end <= end;
        if (!isAsked || !(await fillFrom(endpoint, response, target.subarray(at - position, range.end - position))))
          throw unreadable(endpoint, 'the server sent other bytes than it was asked for');
      } finally {
        discard(response);
      }
      at = range.end;
    }
  }

  const tailStart = Math.max(0, size - TAIL_BYTES);
  const fetchTail = async (): Promise<Uint8Array> => {
    const bytes = new Uint8Array(size - tailStart);
    await fetchInto(tailStart, bytes);
    return bytes;
  };
  const tail = await fetchTail();

  return {
    name: endpoint.name,
    size,
    async read(position, target) {
      const end = position + target.length;
      if (end > size) throw unreadable(endpoint, 'it ends too soon');
      if (target.length === 0) return;
      if (position >= tailStart) return target.set(tail.subarray(position - tailStart, end - tailStart));
      // Without a version, the head may be older than the tail, and serves only to tell the format.
      if (end <= head.length && (isVersioned || position === 0)) return target.set(head.subarray(position, end));
      await fetchInto(position, target);
      // The footer has the places and the statistics of the data, so it changes with nearly any change of that.
      if (!isVersioned && (await fetchTail()).some((byte, i) => byte !== tail[i])) throw changed();
    },
  };
}
