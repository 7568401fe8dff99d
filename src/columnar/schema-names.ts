import { isNested, typeName } from './type-traits.ts';
import type { DataType, TypeKind } from './types.ts';

const INTEGER_NAMES: Partial<Record<TypeKind, string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

/** The type as Spark names it in `printSchema` and in a schema's JSON, which list a nested type's children apart. */
export function nameInSchema(type: DataType): string {
  return isNested(type) ? type.kind : (INTEGER_NAMES[type.kind] ?? typeName(type));
}
