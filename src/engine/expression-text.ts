// An expression as it will run, which its `sql` does not show: optimised, and with every cast.
import { shortened } from '../catalyst/errors.ts';
import { type Attribute, type Call, constantOf, type Expression } from '../catalyst/expression.ts';
import { foldUp } from '../catalyst/traversal.ts';
import { typeName } from '../columnar/type-traits.ts';
import { describe } from '../interpreter/describe.ts';

const MOST_LISTED = 20;
const LONGEST_EXPRESSION = 200;

export function listed(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? `, … ${more} more` : '');
}

/** Lambdas written alike are shared, so their variables are shown by number. */
const nameOf = ({ id, name }: Attribute): string => (id < 0 ? `x${-id}` : name);

export function expressionText(root: Expression): string {
  return foldUp<string>(root, (expression, children) => {
    if (expression.kind === 'literal') return describe(expression.value, expression.type);
    if (expression.kind === 'attribute') return nameOf(expression);
    if (expression.kind === 'lambda') return `(${expression.parameters.map(nameOf).join(', ')}) -> ${children[0]}`;
    const call = callText(expression, children.slice(0, expression.args.length));
    return shortened(expression.filter ? `${call} FILTER (WHERE ${children.at(-1)})` : call, LONGEST_EXPRESSION);
  });
}

/** In SQL's own syntax where it has one, and without the marks of the analyzer's names. */
function callText(call: Call, args: readonly string[]): string {
  const name = call.function.replace(/^\$(keyed_)?/, '');
  const [first, ...rest] = args;
  switch (call.function) {
    case '$cast':
    case '$try_cast':
      return `${name}(${first} AS ${typeName(call.type)})`;
    case '$index':
    case '$lookup':
      return `${first}[${rest}]`;
    case '$field':
      return `${first}.${fieldName(call)}`;
    case '$avg':
    case '$try_avg':
      return `(${args.join(' / ')})`;
    case '$negative':
      return `(- ${first})`;
    case 'not':
      return `(NOT ${first})`;
    case 'in':
      return `(${first} IN (${listed(rest)}))`;
    case '$in_set':
      return `(${first} IN ${rest})`;
    case 'when':
      return `CASE ${args.map((arg, i) => `${i % 2 ? 'THEN' : i < rest.length ? 'WHEN' : 'ELSE'} ${arg}`).join(' ')} END`;
    default:
      return args.length === 2 && /^(\W|(and|or|like)$)/.test(name)
        ? `(${args.join(` ${name.toUpperCase()} `)})`
        : `${name}(${call.distinct ? 'DISTINCT ' : ''}${listed(args)})`;
  }
}

function fieldName({ args: [{ type }, position] }: Call): string | undefined {
  return type.kind === 'struct' ? type.fields[Number(constantOf(position))]?.name : undefined;
}
