import { FALSE, ListCode, ListWriter, MapCode, not, nullOf } from '../../codegen/toolkit.ts';
import { mapOf, VOID } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { family } from '../parameters.ts';
import { fieldOfEach } from '../struct/field-of-each.ts';
import { buildMap, builtMapType } from './builder.ts';
import { emitMap } from './emit-builder.ts';

const entries = family<readonly Value[], ListCode>('an array of structs with two fields', (type) => {
  if (type.kind !== 'array') return false;
  const { element } = type;
  return element.kind === 'void' || (element.kind === 'struct' && element.fields.length === 2);
});

export const mapFromEntries = defineFunction({
  name: 'map_from_entries',
  usage: 'map_from_entries(entries)',
  summary: "A map from an array of (key, value) structs. A null entry makes it null, unless `nullMapEntry` is 'SKIP'.",
  examples: { "map_from_entries(array(struct(1, 'a'), struct(2, 'b')))": '{1 -> a, 2 -> b}' },
  takes: [entries],
  returns([array]) {
    const { element } = arrayTypeOf(array);
    if (element.kind !== 'struct') return mapOf(VOID, VOID, false);
    const [key, value] = element.fields;
    return builtMapType(key.type, value.type, value.nullable);
  },
  nullable: ([array], { options }) =>
    array.nullable || (arrayTypeOf(array).containsNull && options.nullMapEntry === 'NULL'),
  evaluate([array], context) {
    if (array.includes(null) && context.options.nullMapEntry === 'NULL') return null;
    const present = array.filter((entry) => entry !== null) as Value[][];
    return buildMap(
      present.map(([key]) => key),
      present.map(([, value]) => value),
      context,
    );
  },
  emit([array], context) {
    const { code, type, options, nullIf } = context;
    const skipsNulls = options.nullMapEntry === 'SKIP';
    if (!skipsNulls) array.forEach(code, (entry) => nullIf(entry.isNull));
    if (array.type.element.kind === 'void') {
      const none = new ListCode(array.type, 0, () => nullOf(VOID));
      return new MapCode(type, none, none);
    }
    let present = array;
    if (skipsNulls && array.at(0).isNull !== FALSE) {
      const writer = new ListWriter(code, array.type.element);
      array.forEach(code, (entry) => code.if(not(entry.isNull), () => writer.push(entry.with({ isNull: FALSE }))));
      present = writer.finish();
    }
    return emitMap(fieldOfEach(present, 0), fieldOfEach(present, 1), context);
  },
});
