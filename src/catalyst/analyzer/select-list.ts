import { errorAt, type ScheeliteError, type Span } from '../errors.ts';
import { type Expression, isCallOf } from '../expression.ts';
import { bindingOf, type Generate } from '../plan.ts';
import type { Syntax } from '../syntax.ts';
import type { Context, Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { generateOf, isGenerator, refuseNestedGenerators } from './generators.ts';
import { selectListContext } from './name-order.ts';
import { type Column, isUnresolvedColumn } from './scope.ts';
import { expandStar } from './stars.ts';

export interface SelectItem {
  readonly expression: Expression;
  /** One, unless it is a generator. */
  readonly columns: readonly Column[];
  readonly generate?: Generate;
  readonly span?: Span;
  readonly isFromStar?: boolean;
  /** An item that uses a later generator's column is resolved, and so computed, in a later pass over the list. */
  readonly pass?: number;
}

/** An item can use the items before it, and the columns of the list's generators wherever those stand. */
export function analyzeSelectList(
  list: readonly Syntax[],
  input: readonly Column[],
  environment: Environment,
  mayGetNulls?: boolean,
): SelectItem[] {
  for (const syntax of list) refuseNestedGenerators(syntax, environment);
  const resolved: SelectItem[][] = [];
  const generated: Column[] = [];
  for (let pass = 0; ; pass++) {
    const generatedBefore = generated.length;
    const context = selectListContext(input, generated, environment);
    let unresolved: ScheeliteError | undefined;
    for (const [i, syntax] of list.entries()) {
      try {
        resolved[i] ??= analyzeItem(syntax, context).map((item) => ({ ...item, pass }));
      } catch (error) {
        if (!isUnresolvedColumn(error)) throw unresolved ?? error;
        unresolved ??= error;
        continue;
      }
      for (const item of resolved[i]) {
        const [first] = item.columns;
        const made = item.generate && item.pass === pass ? item.columns : [];
        generated.push(...made);
        for (const column of made) context.earlierItems.add(column);
        if (!item.generate && first !== item.expression)
          (syntax.kind === 'alias' ? context.earlierItems : context.unaliased).add({
            ...first,
            lateral: true,
            nullable: first.nullable || Boolean(mayGetNulls),
          });
      }
    }
    if (!unresolved) return resolved.flat();
    if (generated.length === generatedBefore) throw unresolved;
  }
}

function analyzeItem(syntax: Syntax, context: Context): SelectItem[] {
  const { span } = syntax;
  if (syntax.kind === 'star') {
    const named = expandStar(syntax, context);
    return named.map(({ name, expression }) => ({ ...plainItem(expression, name, span), isFromStar: true }));
  }
  const alias = syntax.kind === 'alias' ? syntax : undefined;
  const expression = analyze(alias?.child ?? syntax, context);
  if (isGenerator(expression)) {
    const generate = generateOf(expression, alias?.names);
    return [{ expression, columns: generate.output, generate, span }];
  }
  if (!alias) return [plainItem(expression, columnName(syntax, expression), span)];
  if (alias.names.length > 1)
    throw errorAt(span, 'MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator can have several aliases.');
  const { attribute } = bindingOf({ ...expression, metadata: alias.metadata ?? expression.metadata }, alias.names[0]);
  return [{ expression, columns: [attribute], span }];
}

/** The place in the select list, from 0, that an integer written in GROUP BY or ORDER BY stands for. */
export function positionOf(syntax: Syntax, count: number, clause: 'GROUP' | 'ORDER'): number | undefined {
  if (syntax.kind !== 'literal' || syntax.type.kind !== 'int' || !syntax.span) return undefined;
  const position = syntax.value as number;
  if (position >= 1 && position <= count) return position - 1;
  throw errorAt(
    syntax.span,
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `The select list has no column ${position}: it has ${count}.`,
  );
}

function plainItem(expression: Expression, name: string, span: Span | undefined): SelectItem {
  const { attribute } = bindingOf(expression, name);
  // Naming a column twice must not make it ambiguous, and it keeps its table's name.
  const isSameColumn = expression.kind === 'attribute' && expression.name === name && expression.sql === name;
  return { expression, columns: [isSameColumn ? expression : attribute], span };
}

function columnName(syntax: Syntax, expression: Expression): string {
  if (syntax.kind === 'name' && (!expression.sql.endsWith('()') || isCallOf(expression, '$grouping__id')))
    return syntax.parts[syntax.parts.length - 1];
  // A cast of a column keeps the column's name.
  const source = expression.kind === 'call' ? expression.args[0] : expression;
  const child = syntax.kind === 'cast' ? syntax.child : undefined;
  if (child?.kind === 'name' && source?.kind === 'attribute' && source.name === child.parts.at(-1)) return source.name;
  return expression.sql;
}
