import { literal } from '../../catalyst/expression.ts';
import { STRING, VOID } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { boolean, optional, orNull, string } from '../parameters.ts';

export const raiseError = defineFunction({
  name: 'raise_error',
  usage: "raise_error('message')",
  summary: 'Fails the query with this message.',
  examples: { "if(1 < 2, 'fine', raise_error('broken'))": 'fine' },
  takes: [orNull(string)],
  returns: VOID,
  nullable: true,
  display: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  evaluate: ([message], { fail }) => fail('USER_RAISED_EXCEPTION', String(message)),
});

export const assertTrue = defineFunction({
  name: 'assert_true',
  usage: "assert_true(condition, 'message'?)",
  summary: 'Null if the condition is true. Otherwise it fails the query, with the message if there is one.',
  examples: { 'assert_true(1 < 2)': null },
  takes: [boolean, optional(string)],
  // The default message shows in the column's name, so it has to be Spark's.
  coerce: ([condition, message]) => [condition, message ?? literal(STRING, `'${condition.sql}' is not true!`)],
  rewrite: ([condition, message], { call }) => call('if', condition, literal(VOID, null), call('raise_error', message)),
});
