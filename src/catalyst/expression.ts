// Analysed expressions: immutable, typed, and with every name resolved.
import { type DataType, type Field, field, type Metadata } from '../columnar/types.ts';
import type { Value } from '../columnar/values.ts';
import type { Overload } from './definition.ts';
import type { Span } from './errors.ts';

interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
  /** The expression as Spark prints it in a column's name. */
  readonly sql: string;
  readonly metadata?: Metadata;
}

export interface Literal extends Typed {
  readonly kind: 'literal';
  readonly value: Value;
  /** It is what a cast or a call came to. Spark folds those only after it has chosen types. */
  readonly isComputed?: boolean;
}

/** A column, a computed value that later steps use, or a lambda's variable (whose id is negative). */
export interface Attribute extends Typed {
  readonly kind: 'attribute';
  readonly id: number;
  readonly name: string;
}

/** Has the type of its body. */
export interface Lambda extends Typed {
  readonly kind: 'lambda';
  readonly parameters: readonly Attribute[];
  readonly body: Expression;
}

export interface Call extends Typed {
  readonly kind: 'call';
  readonly function: string;
  readonly overload: Overload;
  readonly args: readonly Expression[];
  readonly span?: Span;
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly traits: Traits;
}

export type Expression = Literal | Attribute | Lambda | Call;

/** Facts about a whole tree, kept in each call so that no pass has to walk it for them. */
export interface Traits {
  readonly size: number;
  readonly depth: number;
  /** Uses no column and is the same at any time. */
  readonly foldable: boolean;
  readonly deterministic: boolean;
  readonly hasAggregate: boolean;
  readonly hasGenerator: boolean;
  readonly hasSubquery: boolean;
  readonly hasWindow: boolean;
}

const LITERAL_TRAITS: Traits = {
  size: 1,
  depth: 1,
  foldable: true,
  deterministic: true,
  hasAggregate: false,
  hasGenerator: false,
  hasSubquery: false,
  hasWindow: false,
};
const ATTRIBUTE_TRAITS: Traits = { ...LITERAL_TRAITS, foldable: false };

export function traitsOf(expression: Expression): Traits {
  if (expression.kind === 'lambda') return { ...traitsOf(expression.body), foldable: false };
  if (expression.kind === 'call') return expression.traits;
  return expression.kind === 'literal' ? LITERAL_TRAITS : ATTRIBUTE_TRAITS;
}

export function callOf(parts: Omit<Call, 'kind' | 'traits'>): Call {
  const { role, varies, subquery, window } = parts.overload;
  const traits = {
    size: 1,
    depth: 1,
    foldable: role === 'scalar' && !varies,
    deterministic: varies !== 'each call',
    hasAggregate: role === 'aggregate',
    hasGenerator: role === 'generator',
    hasSubquery: subquery !== undefined,
    hasWindow: window !== undefined,
  };
  for (const arg of parts.args) {
    const child = traitsOf(arg);
    traits.size += child.size;
    traits.depth = Math.max(traits.depth, child.depth + 1);
    traits.foldable &&= child.foldable;
    traits.deterministic &&= child.deterministic;
    traits.hasAggregate ||= child.hasAggregate;
    traits.hasGenerator ||= child.hasGenerator;
    traits.hasSubquery ||= child.hasSubquery;
    traits.hasWindow ||= child.hasWindow;
  }
  if (parts.filter) traits.hasSubquery ||= traitsOf(parts.filter).hasSubquery;
  // Listed and not spread, so that all calls have one hidden class.
  const { type, nullable, sql, metadata, overload, args, span, distinct, filter } = parts;
  return {
    kind: 'call',
    function: parts.function,
    overload,
    args,
    type,
    nullable,
    sql,
    metadata,
    span,
    distinct,
    filter,
    traits,
  };
}

export function literal(type: DataType, value: Value, sql = value === null ? 'NULL' : String(value)): Literal {
  return { kind: 'literal', type, nullable: value === null, sql, value };
}

/** How Spark prints any lambda's variable in a column's name. */
export const LAMBDA_VARIABLE = 'namedlambdavariable()';

export function lambdaOf(parameters: readonly Attribute[], body: Expression): Lambda {
  const sql = `lambdafunction(${[body, ...parameters].map((part) => part.sql).join(', ')})`;
  return { kind: 'lambda', type: body.type, nullable: body.nullable, sql, parameters, body };
}

let lastAttributeId = 0;

export function attributeOf({ name, type, nullable, metadata }: Omit<Field, 'metadata'> & Partial<Field>): Attribute {
  return { kind: 'attribute', id: ++lastAttributeId, name, type, nullable, metadata, sql: name };
}

export function fieldOf({ name, type, nullable, metadata }: Attribute): Field {
  return field(name, type, nullable, metadata);
}

export function isCallOf(expression: Expression, name: string): expression is Call {
  return expression.kind === 'call' && expression.function === name && !expression.overload.user;
}

/** The value of a literal, or undefined for any other expression. The optimizer has folded constants to literals. */
export function constantOf(expression: Expression | undefined): Value | undefined {
  return expression?.kind === 'literal' ? expression.value : undefined;
}

/** The value of a literal that is written as one, for the rules of typing that make an exception for those. */
export function writtenConstantOf(expression: Expression): Value | undefined {
  return expression.kind === 'literal' && !expression.isComputed ? expression.value : undefined;
}
