import type { Overload } from '../../catalyst/definition.ts';
import { ListCode, MapCode, ScalarCode, StructCode } from '../../codegen/toolkit.ts';
import { childFields } from '../../columnar/type-traits.ts';
import { arrayOf, field, INT, structOf } from '../../columnar/types.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineOverloads, generatorOverload } from '../define.ts';
import { array, exactly, map, oneOf } from '../parameters.ts';

function exploding({ withPosition = false, outer = false }): Overload {
  return generatorOverload({
    takes: [exactly(oneOf(array, map))],
    parameterNames: ['collection'],
    outer,
    returns([{ type }], { options }) {
      const [first, value] = childFields(type);
      const columns = value
        ? [{ ...first, nullable: options.nullMapKey === 'KEEP' }, value]
        : [{ ...first, name: 'col' }];
      return arrayOf(structOf(withPosition ? [field('pos', INT, false), ...columns] : columns), false);
    },
    evaluate([collection]) {
      const rows =
        'length' in collection
          ? collection.map((element) => [element])
          : collection.keys.map((key, i) => [key, collection.values[i]]);
      return withPosition ? rows.map((row, position) => [position, ...row]) : rows;
    },
    emit([collection], context) {
      const type = arrayTypeOf(context);
      const lists = collection instanceof MapCode ? [collection.keys, collection.values] : [collection];
      const columns = withPosition
        ? [new ListCode(arrayOf(INT), collection.length, (index) => new ScalarCode(INT, index)), ...lists]
        : lists;
      return new ListCode(
        type,
        collection.length,
        (index) => new StructCode(type.element, (i) => columns[i].at(index)),
      );
    },
  });
}

export const explode = defineOverloads(
  {
    name: 'explode',
    usage: 'explode(collection)',
    summary: 'A row for each element of an array (`col`) or entry of a map (`key`, `value`).',
    examples: { 'SELECT sum(col) FROM explode(array(10, 20))': '30' },
  },
  [exploding({})],
);

export const explodeOuter = defineOverloads(
  {
    name: 'explode_outer',
    usage: 'explode_outer(collection)',
    summary: 'Like `explode`, but a null or empty collection gives one row of nulls.',
    examples: { 'SELECT count(*) FROM explode_outer(array())': '1' },
  },
  [exploding({ outer: true })],
);

export const posexplode = defineOverloads(
  {
    name: 'posexplode',
    usage: 'posexplode(collection)',
    summary: 'Like `explode`, with the position from 0 in a first column, `pos`.',
    examples: { "SELECT pos FROM posexplode(array('a', 'b')) WHERE col = 'b'": '1' },
  },
  [exploding({ withPosition: true })],
);

export const posexplodeOuter = defineOverloads(
  {
    name: 'posexplode_outer',
    usage: 'posexplode_outer(collection)',
    summary: 'Like `posexplode`, but a null or empty collection gives one row of nulls.',
    examples: { 'SELECT pos FROM posexplode_outer(map())': null },
  },
  [exploding({ withPosition: true, outer: true })],
);
