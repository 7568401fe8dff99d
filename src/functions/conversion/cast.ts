import { wrongArgumentCount } from '../../catalyst/analyzer/overloads.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { any, many } from '../parameters.ts';
import { converterOf } from './converters.ts';
import { emitCast } from './emit-cast.ts';

/** The analyzer makes these calls itself, with the target as their type. */
const castOverload = overload({
  takes: [any],
  // A cast that renames a struct's fields stays, since to_json and its kin read the names.
  simplify: ({ args: [value], type }) =>
    typeName(value.type) === typeName(type) && value.kind !== 'literal' ? value : undefined,
  prepare(context) {
    const convert = converterOf(context.argumentTypes[0], context.type, context);
    return ([value]) => convert(value as NonNullable<typeof value>);
  },
  speculative: true,
  emit: ([value], context) => emitCast(value, context),
});

export const castSyntax = addOverloads('$cast', castOverload);
export const tryCast = addOverloads('$try_cast', { ...castOverload, isTry: true });

export const cast = defineFunction({
  name: 'cast',
  usage: 'CAST(value AS type)',
  summary:
    'The value in another type; also written `value::type`. What does not fit is an error under ANSI, and otherwise wraps around or is null. `TRY_CAST` gives null for each value or element that would fail.',
  examples: { "CAST('12.345' AS DECIMAL(4,2))": '12.35', "TRY_CAST(array('1', 'one') AS ARRAY<INT>)": '[1, null]' },
  takes: [many(any)],
  rewrite(args) {
    throw wrongArgumentCount('cast', 'no list of arguments (write CAST(value AS type))', args.length);
  },
});
