// What a newcomer might write, and the part of the message that tells how to mend it.
import { expect, test } from 'vitest';
import * as f from '../../src/api/functions/index.ts';
import { compile, Decimal, Session, udf, udfFromModule } from '../../src/index.ts';
import { errorOf, people } from './support.ts';

const { col, lit } = f;
const session = new Session();
const frame = people(session);
const INT = { takes: ['int'], returns: 'int' };

const MISTAKES = [
  [() => frame.select('nmae'), 'Did you mean `name`?'],
  [() => frame.select('id + 1'), 'expr() for SQL'],
  [() => frame.select(f.concat('name', ' ', 'name')), 'lit() for a value'],
  [() => frame.select(f.concat('name', '.')), 'lit() for a value'],
  [() => frame.select({ n: col('id') }), "alias('total')"],
  [() => frame.select(f.struct({ n: col('id') })), 'Combine columns with array(), map() or struct()'],
  [() => frame.select(col('id').desc()), 'belong in orderBy'],
  [() => frame.select(f.map_keys('id')), 'but id is int'],
  [() => frame.select(f.upper()), 'takes 1 argument'],
  [() => frame.select(f.transform('tags', 'x -> x')), 'such as (x) => x.plus(1)'],
  [() => frame.select(f.transform('tags', () => {})), 'must return a column'],
  [() => frame.select(col('id').cast('integr')), 'integr'],
  [() => frame.select(col('id').alias()), 'alias takes a name'],
  [() => frame.select(f.explode('attrs').alias('k', 'v')), 'Several names go in an array'],
  [() => frame.where(col('id') > 1), 'such as gt and plus'],
  [() => frame.where(col('id') === 1), 'use eq, not and and'],
  [() => frame.where((row) => row.id > 1), "col('a').gt(1)"],
  [() => frame.where(col('id')), 'must be a boolean'],
  [() => frame.where(col('id').gt(undefined)), 'got undefined'],
  [() => frame.withColumn('one', 1), 'lit(1)'],
  [() => frame.withColumn(lit(1), 'one'), 'takes a name as a string, not a Column'],
  [() => frame.withColumn('total', f.sum('id')), 'use groupBy or agg'],
  [() => frame.withColumns({ a: 'id', A: 'id' }), 'differ only in case'],
  [() => frame.drop(col('home.zip')), 'use dropFields'],
  [() => frame.groupBy('nmae'), 'Did you mean `name`?'],
  [() => frame.groupBy('name').agg({ id: 'sum' }), "sum('a')"],
  [() => frame.orderBy('id', false), 'orderBy takes a Column or a string'],
  [() => frame.limit('5'), "whole number from 0 up, not '5'"],
  [() => frame.join(frame), 'joins are not supported'],
  [() => frame.union(people(new Session({ ansi: false }))), 'differ in ansi'],
  [() => frame.show(false), 'show(20, false)'],
  [() => frame.explain(true), "'simple' or 'codegen'"],
  [() => frame.createOrReplaceTempView(), 'takes a name'],
  [() => frame.collect({ timestamp: 'microseconds' }), 'Did you mean `timestamps`?'],
  [() => frame.collect({ timestamps: 'micros' }), "'date' or 'microseconds'"],
  [() => frame.collect(new AbortController().signal), '{ signal, timestamps }, not an AbortSignal'],
  [() => frame.count({ signal: new AbortController() }), 'controller.signal'],
  [() => col(1), 'use lit'],
  [() => new Session({ ansii: true }), 'Did you mean `ansi`?'],
  [() => new Session({ ansi: 'false' }), "true or false, not 'false'"],
  [() => new Session('verify'), 'Options are an object'],
  [() => new Session({ splitting: 'off' }), 'splitting is true, false'],
  [() => new Session({ threads: 0 }), 'from 1 up'],
  [() => new Session({ threads: 2 }), 'Node.js'],
  [() => new Session({ timeZone: 'Mars/Olympus' }), 'Mars/Olympus'],
  [() => session.sql('SELECT :a'), 'sql(text, { a: … })'],
  [() => session.sql('SELECT :a', [1]), 'Parameters go by name'],
  [() => session.table('people'), 'createOrReplaceTempView'],
  [() => session.range(1.5), 'whole numbers'],
  [() => session.fromRows({ id: [1] }), 'an array of rows'],
  [() => session.fromRows([]), 'pass a schema'],
  [() => session.fromRows([{ a: 1 }, { a: 'x' }]), 'both number and string'],
  [() => session.fromRows([{ a: new Set() }]), 'a Set, which has no SQL type'],
  [() => session.fromRows([{}], 'a int not null'), 'Column a cannot be null'],
  [() => session.fromColumns([{ id: 1 }]), 'an array for each column'],
  [() => session.fromColumns({ a: [1], b: [1, 2] }), 'Column b has 2 value(s)'],
  [() => session.fromColumns({ name: ['a'] }, 'nmae string'), 'Did you mean `name`?'],
  [() => session.fromArrow('events.arrow'), 'Arrow IPC bytes'],
  [() => session.udf.register('f', (n) => n), "Declare the function's types"],
  [() => session.udf.register('+', udf(INT, Math.abs)), 'letters, digits and _'],
  [() => udf(Math.abs, 'int'), 'the types and then the function'],
  [() => udf({ takes: ['int'], return: 'int' }, Math.abs), 'Did you mean `returns`?'],
  [() => frame.select(udf(INT, async (n) => n)('id')).collect(), 'returned a Promise'],
  [() => frame.select(udf(INT, (n) => n / 2)('id')).collect(), 'is int, which cannot hold 0.5'],
  [() => udfFromModule(INT, './f.js'), 'import.meta.url'],
  [() => udfFromModule(INT, 'node:path', 'absent'), 'no function called absent'],
  [() => compile({ id: 'int' }, {}), "such as 'id bigint, name string'"],
  [() => compile('id int', 'id + 1'), '{ where, select }'],
  [() => compile('id int', { filter: 'id > 1' }), '`where`, `select`'],
  [() => compile('id int', {}).run(frame.toArrow()), 'not a Promise'],
  [() => new Decimal('1.5'), 'Decimal.from'],
];

test.each(MISTAKES)('%s', async (mistake, advice) => {
  expect((await errorOf(mistake)).message).toContain(advice);
});
