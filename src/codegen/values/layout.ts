import { childFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Vector } from '../../columnar/vector.ts';

/** What a vector holds that generated code is specialised for. */
export interface Layout {
  readonly hasNulls: boolean;
  readonly children: readonly Layout[];
  readonly dictionary?: Layout;
}

export function layoutOf({ validity, children, dictionary }: Vector): Layout {
  return {
    hasNulls: validity !== null,
    children: children.map(layoutOf),
    dictionary: dictionary ? layoutOf(dictionary) : undefined,
  };
}

/** Equal for two vectors of one type just when their layouts are. */
export function layoutKey({ validity, children, dictionary }: Vector): string {
  let key = validity ? 'n' : '-';
  if (dictionary) key += `d${layoutKey(dictionary)}`;
  for (const child of children) key += layoutKey(child);
  return key;
}

export function declaredLayout(type: DataType, nullable: boolean): Layout {
  return { hasNulls: nullable, children: childFields(type).map((child) => declaredLayout(child.type, child.nullable)) };
}

/** Fits every vector of the type that has no dictionary. */
export function generalLayout(type: DataType): Layout {
  return { hasNulls: true, children: childFields(type).map((child) => generalLayout(child.type)) };
}
