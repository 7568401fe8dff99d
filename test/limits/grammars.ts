// Texts made from the pieces of each grammar. Each must give a result or an error with a condition, alike on both engines.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScheeliteError, Session } from '../../src/index.ts';
import { ENGINES, sessionWithTable } from './table.ts';

const words = (text) => text.trim().split(/\s+/);
const ODD_PIECES = ['0', '1', '12', '2147483647', '99999999999999999999', 'é', '😀', ' '];
const textOf = (pieces, separator = '') =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((chosen) => chosen.join(separator));

const QUERIES = [
  "SELECT DISTINCT a , s AS x FROM t WHERE a BETWEEN 1 AND 3 AND s NOT LIKE 'v%' ESCAPE '!' ORDER BY a DESC NULLS LAST LIMIT 2 OFFSET 1",
  'SELECT s , count ( DISTINCT a ) FILTER ( WHERE b > 1 ) , first ( b ) IGNORE NULLS FROM t GROUP BY 1 HAVING sum ( a ) > 0 ORDER BY ALL',
  'WITH u ( x ) AS ( SELECT a FROM t ) SELECT u . * FROM u UNION ALL VALUES ( 1.5 ) , ( NULL ) UNION SELECT * FROM range ( 2 )',
  'SELECT * EXCEPT ( b ) , explode ( map ( a , s ) ) AS ( k , v ) FROM t LATERAL VIEW OUTER posexplode ( array ( a , 2 ) ) e AS p , q',
  'SELECT CASE a WHEN 1 THEN - b ELSE CAST ( a AS DECIMAL ( 5 , 2 ) ) END , transform ( array ( a ) , ( x , i ) -> x + i ) [ 0 ] :: string FROM t',
  "SELECT trim ( BOTH 'v' FROM s ) , substring ( s FROM 1 FOR 2 ) , extract ( YEAR FROM DATE '2020-01-02' + INTERVAL '1-2' YEAR TO MONTH ) FROM t",
  "SELECT struct ( a AS f , * ) . f , ( a , s ) IN ( ( 1 , 'v1' ) ) , INTERVAL - 1 DAY 2.5 SECONDS , X '0A' IS NOT NULL FROM ( TABLE t ) AS u",
].map(words);
const SQL_PIECES = [
  ...QUERIES.flat(),
  ...words('; : ? ` \' " /* */ -- \\ ! ~ || DIV <=> 1e999 1Y .5BD 00 __proto__ :p OVER JOIN ()'),
];

/** One of the valid texts with a few pieces dropped, replaced or added, which gets much further than a random text. */
const mutated = (valid, pieces) =>
  fc
    .tuple(
      fc.constantFrom(...valid),
      fc.array(fc.tuple(fc.nat(99), fc.nat(2), fc.array(fc.constantFrom(...pieces), { maxLength: 1 })), {
        minLength: 1,
        maxLength: 2,
      }),
    )
    .map(([text, edits]) =>
      edits
        .reduce((each, [at, dropped, added]) => each.toSpliced(at % (each.length + 1), dropped, ...added), text)
        .join(' '),
    );

const SCHEMAS = [
  "id BIGINT NOT NULL COMMENT 'x' , `a b` : DECIMAL ( 10 , 2 ) , v VARCHAR ( 3 )",
  'm MAP < STRING , ARRAY < STRUCT < x : INT , y TIMESTAMP WITHOUT TIME ZONE > > > , i INTERVAL DAY TO SECOND',
].map(words);

const inTable = (text) => (engine) => sessionWithTable({ engine }).sql(text);
const withPattern =
  (subject, ...calls) =>
  (pattern) =>
    calls.map(
      (call) => (engine) =>
        new Session({ engine }).sql(`SELECT ${call} AS r FROM VALUES (:s, -1234.5D) AS t(s, n)`, {
          s: subject,
          p: pattern,
        }),
    );

const GRAMMARS = {
  SQL: [mutated(QUERIES, SQL_PIECES), (text) => [inTable(text)]],
  'SQL at random': [textOf(SQL_PIECES, ' '), (text) => [inTable(`SELECT ${text}`)]],
  DDL: [
    mutated(SCHEMAS, [...SCHEMAS.flat(), ...ODD_PIECES, '>>', '<>', 'VOID']),
    (text) => [(engine) => new Session({ engine }).fromRows([{}], text)],
  ],
  'datetime patterns': [
    textOf([
      ..."GyuYMLdDEeFQqwWaHhKkmsSAnNVzOXxZp'[]#{}-:/.",
      'yyyy',
      'MMM',
      'EEEE',
      'SSSSSSSSS',
      'VV',
      'XXX',
      'OOOO',
      "''",
      ...ODD_PIECES,
    ]),
    withPattern(
      '2020-01-12 03:04',
      'date_format(timestamp_seconds(n), :p)',
      'to_timestamp(s, :p)',
      'try_to_timestamp(date_format(timestamp_seconds(n), :p), :p)',
    ),
  ],
  'number patterns': [
    textOf([..."0099,,..GDS$L#E;%‰¤-'", 'MI', 'PR', ...ODD_PIECES]),
    withPattern('$1,234.5-', 'to_number(s, :p)', 'to_char(n::decimal(9, 2), :p)', 'format_number(n, :p)'),
  ],
  'format strings': [
    textOf([...'%%%%sdfxeEgbcnt$<-+0,(#.', ...ODD_PIECES]),
    withPattern('text', 'format_string(:p, s, n, int(n))'),
  ],
  'regular expressions': [
    textOf([
      ...'ab()[]{}|*+?^$.-,\\&',
      ...words(
        '(?: (?i) (?x) (?<n> (?<= (?! (?> \\k<n> \\1 \\p{L} \\P{ \\Q \\E \\x{ \\u \\b \\R \\X \\G \\c \\0 [^ && {2} {1,',
      ),
      ...ODD_PIECES,
    ]),
    withPattern(
      'ab é😀\nAB12',
      's RLIKE :p',
      "regexp_replace(s, :p, '<$0>')",
      'split(s, :p)',
      "regexp_replace(s, '(?<n>a)', :p)",
      's LIKE :p',
    ),
  ],
  'JSON paths': [
    textOf([...'$.[]*\'"-\\ab', '[0]', '[*]', "['a']", '.a', '..', '__proto__', ...ODD_PIECES]).map((path) =>
      path.length % 4 ? `$${path}` : path,
    ),
    withPattern('{"a":[{"a":1,"b":[2]},null],"b":"x"}', 'get_json_object(s, :p)'),
  ],
};

async function outcomeOf(query, engine) {
  try {
    return await query(engine).collect();
  } catch (error) {
    if (!(error instanceof ScheeliteError) || error.condition.startsWith('INTERNAL')) throw error;
    return error.condition;
  }
}

export function testGrammars(parameters) {
  test.each(Object.entries(GRAMMARS))('%s', (_, [texts, queriesOf]) =>
    fc.assert(
      fc.asyncProperty(texts, async (text) => {
        for (const query of queriesOf(text))
          expect(await outcomeOf(query, ENGINES[1])).toEqual(await outcomeOf(query, ENGINES[0]));
      }),
      parameters,
    ),
  );
}
