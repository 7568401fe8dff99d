import type { Overload } from '../../catalyst/definition.ts';
import { shortened } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineOverloads, overload } from '../define.ts';
import { optional, strict, string } from '../parameters.ts';
import { allowedPattern, compilePattern } from '../regex/java-pattern.ts';
import { parseUri, type Uri } from './uri.ts';

const FIELDS: Readonly<Record<string, keyof Uri>> = {
  PROTOCOL: 'scheme',
  AUTHORITY: 'authority',
  USERINFO: 'userInfo',
  HOST: 'host',
  PATH: 'path',
  QUERY: 'query',
  REF: 'fragment',
};

function partOf(uri: Uri, part: string): string | undefined {
  if (part === 'FILE') return uri.query === undefined ? uri.path : `${uri.path}?${uri.query}`;
  return Object.hasOwn(FIELDS, part) ? uri[FIELDS[part]] : undefined;
}

/** Spark pastes the key into a regular expression, so it is a pattern like any other. */
function parameterOf(query: string, key: string, options: SqlOptions): string | undefined {
  if (options.regularExpressions === 'plain') allowedPattern(key, options);
  return compilePattern(`(&|^)${key}=([^&]*)`).find(query)?.[2];
}

/** The try_ form forgives only the URL, and not a key that is a faulty or forbidden pattern. */
function extraction(isForgiving: boolean): Overload {
  return overload({
    takes: [strict(string), strict(string), optional(strict(string))],
    returns: STRING,
    nullable: true,
    evaluate([url, part, key], { options, reject }) {
      if (key !== undefined && part !== 'QUERY') return null;
      const uri = parseUri(asJavaString(url));
      if (!uri && !isForgiving)
        return reject('INVALID_URL', `'${shortened(url)}' is not a valid URL. try_parse_url gives null for it.`);
      const text = uri && partOf(uri, part);
      return (key === undefined || text === undefined ? text : parameterOf(text, key, options)) ?? null;
    },
  });
}

export const parseUrl = defineOverloads(
  {
    name: 'parse_url',
    usage: 'parse_url(url, part, key?)',
    summary:
      "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF, not decoded. With a key, that parameter of the QUERY.",
    examples: {
      "parse_url('https://example.org:8080/a?b=1', 'HOST')": 'example.org',
      "parse_url('https://example.org/?a=1&b=2', 'QUERY', 'b')": '2',
    },
  },
  [extraction(false)],
);

export const tryParseUrl = defineOverloads(
  {
    name: 'try_parse_url',
    usage: 'try_parse_url(url, part, key?)',
    summary: 'Like parse_url, but null for a URL that is not valid.',
    examples: { "try_parse_url('https://a b', 'HOST')": null },
  },
  [extraction(true)],
);
