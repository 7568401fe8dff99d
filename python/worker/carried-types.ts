// mapInArrow cannot carry every type. Spark casts such a column to one that it can, with the same buffers, and back.
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { quoted } from '../../src/catalyst/suggest.ts';
import { childFields, containsType, withChildFields } from '../../src/columnar/type-traits.ts';
import { BOOLEAN, type DataType, type Field, INT, interval } from '../../src/columnar/types.ts';

type Change = (field: Field) => Field;

/** Changes the fields, and those within them. */
function changed(fields: readonly Field[], change: Change): Field[] {
  return fields.map((field) => {
    const type = withChildFields(field.type, changed(childFields(field.type), change));
    return change({ ...field, type });
  });
}

const retyping =
  (kind: DataType['kind'], type: DataType): Change =>
  (field) =>
    field.type.kind === kind ? { ...field, type } : field;

const withOwnNames: Change = (field) => {
  if (field.type.kind !== 'struct') return field;
  const { fields } = field.type;
  if (new Set(fields.map(({ name }) => name.toLowerCase())).size === fields.length) return field;
  return { ...field, type: withChildFields(field.type, fields.map(byPosition)) };
};

/** Names may repeat, so columns cross by position. */
const byPosition = (field: Field, position: number): Field => ({ ...field, name: `_${position}` });

/** The steps from the fields to their carried form. A cast to an integer counts an interval's last unit, so months come first. */
function stepsFrom(fields: readonly Field[]): Field[][] {
  const inMonths = changed(fields.map(byPosition), retyping('year_month', interval('month')));
  return [inMonths, changed(changed(inMonths, retyping('year_month', INT)), withOwnNames)];
}

/** What Spark casts the columns to, in turn, before it sends them. */
export function inputCasts(fields: readonly Field[]): Field[][] {
  // Arrow's null type must be nullable, which the elements of `array()` and the keys of `map()` are not.
  return stepsFrom(changed(fields, retyping('void', BOOLEAN)));
}

/** The columns as they are sent to Spark, and then what it casts them to, in turn. */
export function outputCasts(fields: readonly Field[]): Field[][] {
  for (const { name, type } of fields) {
    // Nothing can be cast back to void.
    if (containsType(type, (each) => each.kind === 'map' && each.key.kind === 'void'))
      throw new ScheeliteError(
        'UNSUPPORTED_ARROWTYPE',
        `Column ${quoted(name)} has a map whose keys have no type, which cannot be sent to Spark. Give it one, as in CAST(map() AS MAP<STRING, INT>).`,
      );
  }
  const result = changed(fields, (field) => (field.type.kind === 'void' ? { ...field, nullable: true } : field));
  return [...stepsFrom(result).reverse(), result];
}
