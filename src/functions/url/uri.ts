// The grammar of java.net.URI: RFC 2396 with IPv6 literals, and with most non-ASCII characters allowed as they are.

/** Nothing is decoded. An opaque URI, such as `mailto:a@b`, has only a scheme and a fragment. */
export interface Uri extends Server {
  readonly scheme?: string;
  readonly authority?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

interface Server {
  readonly userInfo?: string;
  readonly host?: string;
}

const PARTS = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?$/s;
const NEVER_ALLOWED = /[\p{Cc}\p{Z}"#<>\\^`{|}]/u;
export const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;
const BRACKET = /[[\]]/;

const isLegal = (part = ''): boolean => !NEVER_ALLOWED.test(part) && !BROKEN_ESCAPE.test(part);

/** Undefined if the text is not a URI. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, specific, authority, path, query, fragment] = PARTS.exec(text) as (string | undefined)[];
  if (!isLegal(fragment) || (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme))) return undefined;
  if (scheme && !specific?.startsWith('/')) return specific && isLegal(specific) ? { scheme, fragment } : undefined;
  if (!isLegal(path) || BRACKET.test(path ?? '') || !isLegal(query)) return undefined;
  // An authority may be empty only if something follows it.
  if (!authority) return specific === '//' && fragment === undefined ? undefined : { scheme, path, query, fragment };
  const server = parseServer(authority);
  // One that names no server is still valid as the name of a registry, and then has no host.
  if (!server && (!isLegal(authority) || BRACKET.test(authority))) return undefined;
  return { scheme, authority, path, query, fragment, userInfo: server?.userInfo, host: server?.host };
}

function parseServer(authority: string): Server | undefined {
  const [, userInfo, host, port] = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/.exec(authority) ?? [];
  if (!host || !isLegal(userInfo) || Number(port) >= 2 ** 31) return undefined;
  return isIpv4(host) || isHostName(host) || isIpv6Literal(host) ? { userInfo, host } : undefined;
}

function isIpv4(host: string): boolean {
  return /^\d+\.\d+\.\d+\.\d+$/.test(host) && host.split('.').every((byte) => Number(byte) <= 255);
}

/** Labels of letters, digits and inner hyphens. The last of several starts with a letter. */
function isHostName(host: string): boolean {
  return !/[^a-z\d.-]|^[.-]|\.[.-]|-\.|-$|\.\d[^.]*\.?$/i.test(host);
}

function isIpv6Literal(host: string): boolean {
  const address = /^\[([^%]+)(?:%[\w.]+)?\]$/.exec(host)?.[1] ?? '';
  const tail = address.slice(address.lastIndexOf(':') + 1);
  const halves = (isIpv4(tail) ? `${address.slice(0, -tail.length)}0:0` : address).split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const hasRoom = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasRoom && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}
