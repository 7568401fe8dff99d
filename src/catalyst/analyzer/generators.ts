import type { ArrayType, StructType } from '../../columnar/types.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import { attributeOf, type Call, type Expression, traitsOf } from '../expression.ts';
import type { Generate } from '../plan.ts';
import type { SyntaxOf, TableAlias } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import type { Relation } from './relation.ts';
import { Scope } from './scope.ts';

/** Whether the expression is a generator's call. One that stands deeper is an error. */
export function isGenerator(expression: Expression, span: Span | undefined): expression is Call {
  if (!traitsOf(expression).hasGenerator) return false;
  const isAtTop = expression.kind === 'call' && expression.args.every((arg) => !traitsOf(arg).hasGenerator);
  if (isAtTop) return true;
  throw errorAt(
    span,
    'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
    'A generator cannot be part of an expression. Give it an alias in a subquery, or use LATERAL VIEW.',
  );
}

export function generateOf(rows: Call, names: readonly string[] | undefined, isOuter = false): Generate {
  const { element, containsNull } = rows.type as ArrayType;
  const { fields } = element as StructType;
  if (names && names.length !== fields.length) {
    const example = fields.map(({ name }) => name).join(', ');
    throw errorAt(
      rows.span,
      'UDTF_ALIAS_NUMBER_MISMATCH',
      `${rows.function} gives ${fields.length} column(s) (${shortened(example)}), but there are ${names.length} name(s).`,
    );
  }
  const outer = isOuter || Boolean(rows.overload.outer);
  const output = fields.map((field, i) =>
    attributeOf({ ...field, name: names?.[i] ?? field.name, nullable: field.nullable || containsNull || outer }),
  );
  return { kind: 'generate', rows, outer, output };
}

export function lateralView(
  input: Relation,
  call: SyntaxOf<'call'>,
  alias: TableAlias,
  outer: boolean,
  environment: Environment,
): Relation {
  const rows = analyze(call, { environment, scope: new Scope(input.columns) });
  if (!isGenerator(rows, call.span) || traitsOf(rows).hasAggregate) {
    throw errorAt(
      call.span,
      'UNSUPPORTED_GENERATOR.NOT_GENERATOR',
      `Expected a generator over single rows, such as explode, not ${shortened(rows.sql)}.`,
    );
  }
  const generate = generateOf(rows, alias.columns, outer);
  const columns = generate.output.map((attribute) => ({ ...attribute, qualifier: alias.name }));
  return { plan: { ...generate, input: input.plan }, columns: [...input.columns, ...columns] };
}
