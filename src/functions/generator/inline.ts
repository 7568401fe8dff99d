import type { Overload } from '../../catalyst/definition.ts';
import type { ListCode } from '../../codegen/toolkit.ts';
import type { Value } from '../../columnar/values.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineOverloads, generatorOverload } from '../define.ts';
import { family } from '../parameters.ts';

const arrayOfStructs = family<readonly Value[], ListCode>(
  'an array of structs',
  (type) => type.kind === 'array' && type.element.kind === 'struct',
);

const inlining = (outer: boolean): Overload =>
  generatorOverload({
    takes: [arrayOfStructs],
    parameterNames: ['input'],
    outer,
    returns: typeOfFirst,
    evaluate: ([rows]) => rows,
    emit: ([rows]) => rows,
  });

export const inline = defineOverloads(
  {
    name: 'inline',
    usage: 'inline(structs)',
    summary: 'A row for each struct of an array, with a column for each field.',
    examples: { "SELECT col2 FROM inline(array(struct(1, 'a'), struct(2, 'b'))) WHERE col1 = 2": 'b' },
  },
  [inlining(false)],
);

export const inlineOuter = defineOverloads(
  {
    name: 'inline_outer',
    usage: 'inline_outer(structs)',
    summary: 'Like `inline`, but a null or empty array gives one row of nulls.',
    examples: { 'SELECT a FROM inline_outer(CAST(array() AS ARRAY<STRUCT<a: INT>>))': null },
  },
  [inlining(true)],
);
