// What a table's column asks of a value that is inserted. The last argument is the column's name.
import { addOverloads, overload } from '../define.ts';
import { any, boolean, int, orNull, string } from '../parameters.ts';

export const notNull = addOverloads(
  '$not_null',
  overload({
    takes: [orNull(any), string],
    returns: ([value]) => value.type,
    evaluate: ([value, name], { fail }) =>
      value ?? fail('NOT_NULL_ASSERT_VIOLATION', `Column ${name} is NOT NULL, but is given a null.`),
  }),
);

/** Only spaces may be cut off. CHAR is padded with them too. */
export const fitLength = addOverloads(
  '$fit_length',
  overload({
    takes: [string, int, boolean, string],
    returns: ([text]) => text.type,
    evaluate([text, length, pads, name], { fail }) {
      const characters = [...text];
      if (characters.slice(length).some((each) => each !== ' '))
        return fail('EXCEED_LIMIT_LENGTH', `Column ${name} holds at most ${length} characters.`);
      return characters.slice(0, length).join('') + ' '.repeat(pads ? Math.max(0, length - characters.length) : 0);
    },
  }),
);
