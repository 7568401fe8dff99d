import { js, ListCode, StructCode } from '../../codegen/toolkit.ts';
import { arrayOf, field, structOf } from '../../columnar/types.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { array, many } from '../parameters.ts';
import { elementOrNull } from './emit-elements.ts';

export const arraysZip = defineFunction({
  name: 'arrays_zip',
  usage: 'arrays_zip(array, ...)',
  summary:
    'A struct for each index, with the element of each array there, or null. Fields are named after columns, or else numbered from 0.',
  examples: { "arrays_zip(array(1, 2), array('a'))": '[{1, a}, {2, null}]' },
  takes: [many(array)],
  returns: (args, { argumentNames }) =>
    arrayOf(structOf(args.map((arg, i) => field(argumentNames[i] ?? String(i), arrayTypeOf(arg).element))), false),
  evaluate([arrays]) {
    const length = arrays.reduce((longest, each) => Math.max(longest, each.length), 0);
    return Array.from({ length }, (_, i) => arrays.map((each) => each[i] ?? null));
  },
  emit([arrays], context) {
    const { code } = context;
    const type = arrayTypeOf(context);
    const length = code.const('length', js`Math.max(${[0, ...arrays.map((each) => each.length)]})`);
    return new ListCode(type, length, (position) => {
      const index = code.const('index', position);
      return new StructCode(type.element, (i) => elementOrNull(code, arrays[i], index));
    });
  },
});
