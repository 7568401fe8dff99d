import { errorAt, type Span } from '../errors.ts';
import type { Expression } from '../expression.ts';
import type { Generate } from '../plan.ts';
import type { Syntax } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { analyze, expandStar } from './expressions.ts';
import { generateOf, isGenerator } from './generators.ts';
import { bindingOf } from './relation.ts';
import { type Column, Scope } from './scope.ts';

export interface SelectItem {
  readonly expression: Expression;
  /** One, unless it is a generator. */
  readonly columns: readonly Column[];
  readonly generate?: Generate;
  readonly span?: Span;
}

export function analyzeSelectList(
  list: readonly Syntax[],
  input: readonly Column[],
  environment: Environment,
): SelectItem[] {
  const earlierAliases = new Scope([], undefined, 'AMBIGUOUS_LATERAL_COLUMN_ALIAS');
  const context = { environment, scope: new Scope(input, earlierAliases) };
  return list.flatMap((syntax): SelectItem | SelectItem[] => {
    const { span } = syntax;
    if (syntax.kind === 'star')
      return expandStar(syntax, context).map(({ name, expression }) => plainItem(expression, name, span));
    const alias = syntax.kind === 'alias' ? syntax : undefined;
    const expression = analyze(alias?.child ?? syntax, context);
    if (isGenerator(expression, span)) {
      const generate = generateOf(expression, alias?.names);
      return { expression, columns: generate.output, generate, span };
    }
    if (!alias) return plainItem(expression, columnName(syntax, expression), span);
    if (alias.names.length > 1)
      throw errorAt(span, 'MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator can have several aliases.');
    const { attribute } = bindingOf({ ...expression, metadata: alias.metadata ?? expression.metadata }, alias.names[0]);
    earlierAliases.add({ ...attribute, lateral: true });
    return { expression, columns: [attribute], span };
  });
}

function plainItem(expression: Expression, name: string, span: Span | undefined): SelectItem {
  const { attribute } = bindingOf(expression, name);
  // Naming a column twice must not make it ambiguous, and it keeps its table's name.
  const isSameColumn = expression.kind === 'attribute' && expression.name === name && expression.sql === name;
  return { expression, columns: [isSameColumn ? expression : attribute], span };
}

function columnName(syntax: Syntax, expression: Expression): string {
  if (syntax.kind === 'name' && !expression.sql.endsWith('()')) return syntax.parts[syntax.parts.length - 1];
  // A cast of a column keeps the column's name.
  const source = expression.kind === 'call' ? expression.args[0] : expression;
  if (syntax.kind === 'cast' && syntax.child.kind === 'name' && source?.kind === 'attribute') {
    if (source.name === syntax.child.parts.at(-1)) return source.name;
  }
  return expression.sql;
}
