import { literal } from '../../catalyst/expression.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { any, lazy } from '../parameters.ts';

export const typeOf = defineFunction({
  name: 'typeof',
  usage: 'typeof(value)',
  summary: "The name of the value's type. The value is not evaluated.",
  examples: { 'typeof(array(1.5))': 'array<decimal(2,1)>' },
  takes: [lazy(any)],
  returns: STRING,
  simplify: ({ args }) => literal(STRING, typeName(args[0].type)),
  evaluate: (_, { args }) => typeName(args[0].type),
});
