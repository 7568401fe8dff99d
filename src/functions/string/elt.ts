import type { Overload } from '../../catalyst/definition.ts';
import { holder, js, type TextCode } from '../../codegen/toolkit.ts';
import { BINARY, type DataType, STRING } from '../../columnar/types.ts';
import { defineOverloads, overload } from '../define.ts';
import { binary, int, lazy, many, string, type Takes } from '../parameters.ts';

const choosing = (choice: Takes<string | Uint8Array, TextCode>, returns: DataType): Overload =>
  overload({
    takes: [int, many(lazy(choice), 1)],
    returns,
    nullable: true,
    evaluate: ([place, choices], { reject }) =>
      place >= 1 && place <= choices.length
        ? choices[place - 1]()
        : reject('INVALID_ARRAY_INDEX', `There is no choice ${place}. Give a number from 1 to ${choices.length}.`),
    emit([place, choices], { code, rejectIf }) {
      rejectIf(js`${place} < 1 || ${place} > ${choices.length}`);
      const chosen = holder(code, returns);
      for (const [i, get] of choices.entries()) code.if(js`${place} === ${i + 1}`, () => chosen.set(get()));
      return chosen.get();
    },
  });

export const elt = defineOverloads(
  {
    name: 'elt',
    usage: 'elt(place, choice, ...)',
    summary: 'The string or binary at a place among the other arguments, counting from 1. Only that one is evaluated.',
    examples: { "elt(2, 'lead', 'tin')": 'tin' },
  },
  [
    choosing(string, STRING),
    { ...choosing(binary, BINARY), when: (types) => types.slice(1).every(({ kind }) => kind === 'binary') },
  ],
);
