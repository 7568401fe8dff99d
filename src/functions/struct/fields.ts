import { constantOf, type Expression, isCallOf } from '../../catalyst/expression.ts';
import { FALSE, ListCode, nullWhen, type StructCode } from '../../codegen/toolkit.ts';
import { arrayOf, type DataType, type Field, type StructType } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { addOverloads, overload } from '../define.ts';
import { array, int, struct } from '../parameters.ts';
import { fieldOfEach } from './field-of-each.ts';

const fieldAt = (type: DataType, position: Expression): Field =>
  (type as StructType).fields[constantOf(position) as number];

/** `s.name`, which the analyzer has turned into a position. */
export const getField = addOverloads(
  '$field',
  overload({
    takes: [struct, int],
    returns: ([struct, position]) => fieldAt(struct.type, position).type,
    nullable: ([struct, position]) => struct.nullable || fieldAt(struct.type, position).nullable,
    simplify: ({ args: [struct, position] }) =>
      isCallOf(struct, 'named_struct') ? struct.args[2 * (constantOf(position) as number) + 1] : undefined,
    evaluate: ([struct, position]) => struct[position],
    emit: ([struct, position]) => struct.field(position.constant as number),
  }),
);

/** `structs.name` on an array of structs. */
export const getFieldOfEach = addOverloads(
  '$field_of_each',
  overload({
    takes: [array, int],
    returns([structs, position]) {
      const { element, containsNull } = arrayTypeOf(structs);
      const { type, nullable } = fieldAt(element, position);
      return arrayOf(type, containsNull || nullable);
    },
    evaluate: ([structs, position]) => structs.map((struct) => struct && (struct as Value[])[position]),
    emit([structs, { constant }], context) {
      const position = constant as number;
      if (structs.at(0).isNull === FALSE) return fieldOfEach(structs, position);
      return new ListCode(arrayTypeOf(context), structs.length, (index) => {
        const struct = structs.at(index) as StructCode;
        return nullWhen(context.code, struct.isNull, () => struct.field(position));
      });
    },
  }),
);
