import type { DataFrame } from '../api/frame/data-frame.ts';
import { escaped } from '../api/frame/show.ts';
import { containsType, typeName } from '../columnar/type-traits.ts';
import type { DataType, Field } from '../columnar/types.ts';

export type Tables = ReadonlyMap<string, DataFrame>;

export const sqlName = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;

/** Each table as Spark's `printSchema` draws it, under the name that a query calls it by. */
export function treesOf(tables: Tables): string {
  return [...tables]
    .map(([name, frame]) => frame.schemaString().replace('root', () => escaped(sqlName(name))))
    .join('\n');
}

/** The fields as --schema takes them. DDL cannot name a type that we do not compute on, so those are left out. */
export function ddlOf(fields: readonly Field[]): string {
  return fields
    .filter(({ type }) => !containsType(type, ({ kind }) => kind === 'unsupported'))
    .map(({ name, type, nullable }) => `${sqlName(name)} ${typeDdl(type)}${nullable ? '' : ' NOT NULL'}`)
    .join(', ');
}

function typeDdl(type: DataType): string {
  if (type.kind === 'struct') return `struct<${ddlOf(type.fields)}>`;
  if (type.kind === 'array') return `array<${typeDdl(type.element)}>`;
  return type.kind === 'map' ? `map<${typeDdl(type.key)},${typeDdl(type.value)}>` : typeName(type);
}
