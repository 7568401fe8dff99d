// Requests for one URL. Its query, its password and the headers may be secrets, so no message holds them.
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { HttpOptions } from '../file-options.ts';
import { unreadable } from '../input-file.ts';

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Shorter words are no secrets, and would be found in any text. */
const SHORTEST_SECRET = 4;

const invalid = (reason: string): ScheeliteError => new ScheeliteError('INVALID_ARGUMENT', reason);

export const nameOf = ({ origin, pathname }: URL): string => origin + pathname;

export const discard = (response: Response): void => void response.body?.cancel?.().catch(() => undefined);

export class Endpoint {
  readonly name: string;
  readonly #url: URL;
  readonly #headers: Record<string, string>;
  readonly #fetch: NonNullable<HttpOptions['fetch']>;
  /** `fetch` would send most headers on to any other site that it is redirected to. */
  #redirect: 'manual' | 'follow';

  constructor(address: string | URL, { headers, fetch: given = (...args) => fetch(...args) }: HttpOptions) {
    if (!URL.canParse(address))
      throw invalid('The URL is not valid. It should be like https://example.com/data.parquet.');
    if (typeof given !== 'function') throw invalid('fetch is a function, like the global one.');
    this.#url = new URL(address);
    this.name = nameOf(this.#url);
    this.#headers = { ...loginOf(this.#url), ...checkedHeaders(headers) };
    this.#url.username = this.#url.password = '';
    this.#fetch = given;
    this.#redirect = Object.keys(this.#headers).length > 0 ? 'manual' : 'follow';
  }

  /** The whole file, or the bytes from `start` to before `end`. The status is for the caller to check. */
  async get(range?: readonly [start: number, end: number]): Promise<Response> {
    let [url, headers] = [this.#url, this.#headers];
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const redirect = this.#redirect;
      const response = await this.#send(url, {
        redirect,
        headers: range ? { ...headers, range: `bytes=${range[0]}-${range[1] - 1}` } : headers,
        // A cache could hold pieces of an older version.
        ...(range && { cache: 'no-store' }),
      });
      // A page may not see where it is sent, so there the browser's own rules decide.
      if (response.type === 'opaqueredirect' && redirect === 'manual') {
        this.#redirect = 'follow';
        continue;
      }
      const location = REDIRECTS.includes(response.status) && response.headers.get('location');
      if (!location) return response;
      discard(response);
      const next = URL.canParse(location, url) ? new URL(location, url) : undefined;
      if (!next || !/^https?:$/.test(next.protocol) || next.username || next.password)
        throw unreadable(this, 'the server redirects to something other than a plain http or https URL');
      if (next.origin !== url.origin) headers = {};
      url = next;
    }
    throw unreadable(this, `the server redirects more than ${MOST_REDIRECTS} times`);
  }

  /** The error is not kept as the cause, since some clients put the whole request in theirs. */
  failure(what: string, error: unknown): ScheeliteError {
    if (error instanceof ScheeliteError) return error;
    const { search, searchParams } = this.#url;
    const values = [...Object.values(this.#headers), search, ...searchParams.values()];
    const secrets = [...values, ...values.flatMap((value) => value.split(/[\s;,=]+/))];
    const detail = secrets
      .filter(({ length }) => length >= SHORTEST_SECRET)
      .reduce((text, secret) => text.replaceAll(secret, '…'), detailOf(error));
    return unreadable(this, `${what} (${detail})`);
  }

  /** Tries twice, since a server may close a connection that lay idle just as it is used again. */
  async #send(url: URL, init: RequestInit): Promise<Response> {
    // A browser's `fetch` refuses to be called as a method of ours.
    const send = async (): Promise<Response> => this.#fetch.call(undefined, url.href, init);
    const response = await send()
      .catch((error) => (error instanceof TypeError ? send() : Promise.reject(error)))
      .catch((error) => {
        const advice = 'document' in globalThis ? '. The server may not allow requests from this page (CORS)' : '';
        throw this.failure(`the request failed${advice}`, error);
      });
    if (typeof response?.headers?.get !== 'function') throw invalid('fetch must give a Response.');
    return response;
  }
}

/** Node.js says only "fetch failed", and has the reason in the cause. */
export function detailOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { cause } = error;
  return (cause instanceof Error && (cause.message || (cause as { code?: string }).code)) || error.message;
}

function checkedHeaders(given: HttpOptions['headers']): Record<string, string> {
  let headers: Headers;
  try {
    headers = new Headers(given);
  } catch {
    // Its own message would quote the value.
    throw invalid(
      "headers is an object such as { Authorization: 'Bearer …' }, with no line breaks in names or values.",
    );
  }
  if (headers.has('range'))
    throw invalid('Leave Range out of the headers: the reader asks for the ranges that it needs.');
  return Object.fromEntries(headers);
}

/** `fetch` refuses a URL with a user and a password in it. */
function loginOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}
