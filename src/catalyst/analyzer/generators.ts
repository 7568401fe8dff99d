import type { ArrayType, StructType } from '../../columnar/types.ts';
import { errorAt, shortened } from '../errors.ts';
import { attributeOf, type Call, type Expression, traitsOf } from '../expression.ts';
import type { Generate } from '../plan.ts';
import { partsOf, type Syntax, type SyntaxOf, type TableAlias } from '../syntax.ts';
import { roleOf } from './calls.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan, checkSyntaxSize } from './extent.ts';
import { inputContext } from './name-order.ts';
import { nameable, type Relation } from './relation.ts';

export function isGenerator(expression: Expression): expression is Call {
  return expression.kind === 'call' && expression.overload.role === 'generator';
}

/** Checked ahead of the types, whose error would speak of an array of structs that the user never sees. */
export function refuseNestedGenerators(item: Syntax, environment: Environment): void {
  checkSyntaxSize(item);
  const pending = [...partsOf(item.kind === 'alias' ? item.child : item)];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'call' && roleOf(part, environment) === 'generator') {
      throw errorAt(
        part.span,
        'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
        'A generator cannot be part of an expression. Give it an alias and use that, or use LATERAL VIEW.',
      );
    }
    for (const inner of partsOf(part)) pending.push(inner);
  }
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
  refuseNestedGenerators(call, environment);
  const rows = analyze(call, inputContext(nameable(input), environment));
  if (!isGenerator(rows)) {
    const reason = `Expected a generator, such as explode, not ${shortened(rows.sql)}.`;
    throw errorAt(call.span, 'UNSUPPORTED_GENERATOR.NOT_GENERATOR', reason);
  }
  if (traitsOf(rows).hasAggregate) {
    const reason = 'A generator in FROM cannot hold an aggregate. Move it to the select list.';
    throw errorAt(call.span, 'UNSUPPORTED_EXPR_FOR_OPERATOR', reason);
  }
  const generate = generateOf(rows, alias.columns, outer);
  const columns = generate.output.map((attribute) => ({ ...attribute, qualifier: alias.name }));
  return {
    plan: checkedPlan({ ...generate, input: input.plan }),
    columns: [...input.columns, ...columns],
    merged: input.merged,
  };
}
