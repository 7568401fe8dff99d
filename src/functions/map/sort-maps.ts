import type { DataType } from '../../columnar/types.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, overload } from '../define.ts';
import { any } from '../parameters.ts';

/** Puts every map inside a grouping key in the order of its keys. */
export const sortMaps = addOverloads(
  '$sort_maps',
  overload({ takes: [any], returns: typeOfFirst, evaluate: ([value], { type }) => sorted(value, type) }),
);

function sorted(value: Value, type: DataType): Value {
  if (value === null) return null;
  if (type.kind === 'array') return (value as Value[]).map((element) => sorted(element, type.element));
  if (type.kind === 'struct') return (value as Value[]).map((child, i) => sorted(child, type.fields[i].type));
  if (type.kind !== 'map') return value;
  const { keys, values } = value as MapValue;
  const order = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
  return { keys: order.map((i) => keys[i]), values: order.map((i) => sorted(values[i], type.value)) };
}
