import { describe, expect, test } from 'vitest';
import { formatterOf, parserOf } from '../../src/functions/datetime/patterns/index.ts';
import { findZone, zoneOf } from '../../src/functions/datetime/zones.ts';
import { ScheeliteError } from '../../src/index.ts';
import { cellsOf, run } from '../support/engines.ts';

/** Runs on every engine, which must agree. */
async function expectAgreement(query: string, options = {}): Promise<void> {
  expect((await run(query, options)).error).toBeUndefined();
}

describe('generated code agrees with the reference', () => {
  test.each([
    ['around the table of dates', 'id * 17 - 20000'],
    ['over the whole range', '(id - 2000) * 1000003'],
  ])('for dates %s', async (_, days) => {
    await expectAgreement(`year(d), quarter(d), month(d), day(d), dayofyear(d), weekofyear(d), dayofweek(d), weekday(d),
      last_day(d), trunc(d, 'year'), trunc(d, 'quarter'), trunc(d, 'week'), next_day(d, 'sa'), add_months(d, id % 50 - 25),
      date(string(d)), make_date(year(d), month(d), day(d))
      FROM (SELECT id, date_from_unix_date(${days}) AS d FROM range(4000))`);
  });

  test.each(['UTC', '-09:30', 'America/Sao_Paulo', 'Australia/Lord_Howe'])('for timestamps in %s', async (timeZone) => {
    const moments = `SELECT id, timestamp_micros(CASE id % 3
      WHEN 0 THEN (id - 600) * 16000000000037
      WHEN 1 THEN 1538836200000000 + (id - 600) * 300000000
      ELSE 1518919200000000 + (id - 600) * 300000000 END) AS t FROM range(1200)`;
    await expectAgreement(
      `hour(t), extract(SECOND FROM t), date(t), timestamp(string(t)), unix_micros(date_trunc('hour', t)),
      date_trunc('month', t), unix_micros(t + make_dt_interval(id % 3 - 1, id % 5)), t - INTERVAL 13 MONTHS,
      t - TIMESTAMP '1800-01-01', months_between(t, DATE '2018-02-28'), timestampadd(WEEK, id, t),
      timestampdiff(HOUR, TIMESTAMP '2200-01-01', t), date_format(t, 'EEE d MMM yy h:mm:ss.SS a'),
      to_timestamp(date_format(t, 'M/d/y H:m:s.SSS'), 'M/d/y H:m:s.SSS') FROM (${moments})`,
      { timeZone },
    );
  });

  test('for text with one character changed', async () => {
    const changed = `SELECT overlay('2024-02-29 13:45:30.125' PLACING substr('09 -:.TZx', id % 10 + 1, 1)
      FROM int(id div 10) + 1 FOR 1) AS s FROM range(240)`;
    await expectAgreement(
      `date(s), timestamp(s), to_timestamp(s, 'yyyy-MM-dd HH:mm:ss.SSS'), to_date(s, 'y-M-d H:m:s.SSS') FROM (${changed})`,
      { ansi: false },
    );
  });
});

describe('zones', () => {
  test('know an offset to the second of its change', () => {
    const change = Date.UTC(2024, 2, 31, 1) / 1000;
    expect([change - 1, change].map((seconds) => zoneOf('Europe/Berlin').offsetAt(seconds))).toEqual([3600, 7200]);
  });

  test.each(['', 'Mars/Olympus', '+25:00', '__proto__', 'A/'.repeat(10_000)])('refuse a bad id (%#)', (id) => {
    expect(findZone(id)).toBeUndefined();
  });
});

describe('patterns', () => {
  test('take deeply nested sections', () => {
    const pattern = `${'['.repeat(4000)}yyyy`;
    expect(formatterOf(pattern)(0n)).toBe('1970');
    expect(parserOf(pattern)('1970')).toBe(0n);
  });

  test('refuse one that is too long', () => {
    expect(() => formatterOf('-'.repeat(100_000))).toThrow(ScheeliteError);
  });
});

test.each([
  ['INTERVAL 1 MONTH 1 DAY', 'UNSUPPORTED_FEATURE'],
  ["make_timestamp(DATE '2024-01-01', '12:00:00')", 'UNSUPPORTED_FEATURE'],
  ["to_timestamp('Fiji Standard Time', 'zzzz')", 'UNSUPPORTED_FEATURE'],
  ["CAST('999999999' AS INTERVAL DAY)", 'INVALID_INTERVAL_FORMAT.INTERVAL_PARSING'],
  [
    "sequence(TIMESTAMP '2000-01-01', TIMESTAMP '2024-01-01', INTERVAL 1 SECOND)",
    'COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER',
  ],
])('%s is refused', async (query, condition) => {
  expect(await cellsOf(query)).toBe(condition);
});

test('the clock stands still during a query', async () => {
  expect(await cellsOf('count(DISTINCT now()) FROM range(20000)')).toEqual(['1']);
});
