import { wrongArgumentCount } from '../../catalyst/analyzer/overloads.ts';
import type { Overload } from '../../catalyst/definition.ts';
import { mismatch, shortened } from '../../catalyst/errors.ts';
import { constantOf, literal } from '../../catalyst/expression.ts';
import { StructCode } from '../../codegen/toolkit.ts';
import { field, STRING, structOf } from '../../columnar/types.ts';
import { addOverloads, defineFunction, defineOverloads, overload } from '../define.ts';
import { evenOnes, oddOnes } from '../pairs.ts';
import { any, many, orNull } from '../parameters.ts';

export const namedStruct = defineFunction({
  name: 'named_struct',
  usage: "named_struct('name', value, ...)",
  summary: 'A struct of the names and values, which alternate. The names are constant strings.',
  examples: { "named_struct('id', 7, 'tag', 'new')": '{7, new}' },
  takes: [many(orNull(any))],
  coerce(args, { fold }) {
    if (args.length % 2 === 1) throw wrongArgumentCount('named_struct', 'a value for each name', args.length);
    return args.map((arg, i) => {
      if (i % 2 === 1) return arg;
      const name = arg.type.kind === 'string' ? fold(arg) : undefined;
      if (name === null) throw mismatch('UNEXPECTED_NULL', "A field's name cannot be null.");
      if (name !== undefined) return literal(STRING, name, arg.sql);
      throw mismatch(
        'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
        `A field's name must be a constant string, not ${shortened(arg.sql)}. For names from data, use a map.`,
      );
    });
  },
  returns(args) {
    const names = evenOnes(args).map(constantOf) as string[];
    return structOf(oddOnes(args).map(({ type, nullable, metadata }, i) => field(names[i], type, nullable, metadata)));
  },
  evaluate: ([args]) => oddOnes(args),
  emit: ([args], { type }) => new StructCode(type, (position) => args[2 * position + 1]),
});

const namedByArguments: Overload = overload({
  takes: [many(orNull(any))],
  rewrite: (args, { callWith, argumentNames }) =>
    callWith(
      'named_struct',
      args.flatMap((arg, i) => [literal(STRING, argumentNames[i] ?? `col${i + 1}`), arg]),
    ),
});

export const struct = defineOverloads(
  {
    name: 'struct',
    usage: 'struct(value, ...)',
    summary: 'A struct of the values. A field is named after its column or alias, and otherwise `col1`, `col2`, …',
    examples: { "struct(7 AS id, 'new').id": '7' },
  },
  [namedByArguments],
);

/** `(a, b)` */
export const row = addOverloads('$row', { ...namedByArguments, display: 'rewritten' });
