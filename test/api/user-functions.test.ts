import { describe, expect, test } from 'vitest';
import { call_function, col, sum, transform, when } from '../../src/api/dsl/functions/index.ts';
import { compile, Session, udf } from '../../src/index.ts';
import { cells, ENGINES, errorOf, people } from './support.ts';

const shout = udf({ takes: ['string'], returns: 'string', name: 'shout' }, (text) => `${text.toUpperCase()}!`);

describe.each(ENGINES)('with the engine %s', (engine) => {
  const session = new Session({ engine });
  const frame = people(session);
  frame.createOrReplaceTempView('people');

  test('a function is called from SQL, the DSL, a lambda and a compiled stage', async () => {
    session.udf.register('Loud', shout);
    const expected = [['ADA!'], ['BO!'], [null]];
    expect(await cells(session.sql('SELECT loud(name) FROM people'))).toEqual(expected);
    expect(await cells(frame.select(call_function('LOUD', 'name')))).toEqual(expected);
    expect(await frame.select(shout('id'), transform('tags', (tag) => shout(tag)).as('tags')).first()).toEqual({
      'shout(id)': '1!',
      tags: ['A!', 'B!'],
    });
    expect(
      compile('s string', { select: [shout('s').as('s')] }, { engine })
        .run({ s: ['a'] })
        .column('s'),
    ).toEqual(['A!']);
  });

  test('it sees nulls only on request, and functions of one name stay apart', async () => {
    const [plain, taking] = [false, true].map((takesNull) =>
      udf({ takes: ['string'], returns: 'int', takesNull }, (text) => text?.length ?? 10),
    );
    expect(await cells(frame.agg(sum(plain('name')), sum(taking('name'))))).toEqual([[5n, 15n]]);
  });

  test('an exception names the function and the row, and a branch not taken is not called', async () => {
    const cause = new RangeError('too many');
    const picky = udf({ takes: ['int'], returns: 'int' }, function picky(n) {
      if (n > 1) throw cause;
      return n;
    });
    const error = await errorOf(() => frame.select(picky('id')).collect());
    expect(error).toMatchObject({ condition: 'FAILED_EXECUTE_UDF', row: 1, cause });
    expect(error.message).toMatch(/picky threw RangeError: too many\nAt row 1: picky\(2\)/);
    expect(await cells(frame.select(when(col('id').eq(1), picky('id'))))).toEqual([[1], [null], [null]]);
  });
});

test('it is called inside the one fused stage', () => {
  const plan = people().where('id > 1').select(shout('name')).explain();
  expect(plan.match(/Stage \d \(\w+\)/g)).toEqual(['Stage 1 (compiled)']);
});

test('one that is not deterministic is called for each row and each mention', async () => {
  let calls = 0;
  const next = udf({ takes: [], returns: 'int', deterministic: false }, () => ++calls);
  const values = await cells(new Session().range(2).select(next(), next()));
  expect(values.flat().sort()).toEqual([1, 2, 3, 4]);
});

test('timestamps can keep their microseconds', async () => {
  const later = udf({ takes: ['timestamp'], returns: 'timestamp', timestamps: 'microseconds' }, (time) => time + 1n);
  const frame = new Session().fromRows([[5n]], 't timestamp').select(later('t').as('t'));
  expect(await frame.first({ timestamps: 'microseconds' })).toEqual({ t: 6n });
});

test('a registered function hides a built-in one in its own session, until it is replaced', async () => {
  const session = new Session();
  const answer = (each) => cells(each.sql("SELECT upper('a')"));
  session.udf.register('upper', shout);
  expect([await answer(session), await answer(new Session())]).toEqual([[['A!']], [['A']]]);
  session.udf.register(
    'upper',
    udf({ takes: ['string'], returns: 'int' }, () => 1),
  );
  expect(await answer(session)).toEqual([[1]]);
});
