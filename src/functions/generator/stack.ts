import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { holder, js, ListCode, StructCode } from '../../codegen/toolkit.ts';
import { sameType, typeName } from '../../columnar/type-traits.ts';
import { arrayOf, type DataType, type Field, field, type StructType, structOf, VOID } from '../../columnar/types.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineOverloads, generatorOverload } from '../define.ts';
import { checkElementCount } from '../limits.ts';
import { any, exactly, foldable, int, many, orNull } from '../parameters.ts';

/** The values, which fill the rows one after another, by column. */
function columnsOf<T>(values: readonly T[], rowCount: number): T[][] {
  const columns = Array.from({ length: Math.ceil(values.length / rowCount) }, (): T[] => []);
  for (const [i, value] of values.entries()) columns[i % columns.length].push(value);
  return columns;
}

function columnField(column: readonly Expression[], position: number, { unify }: Analysis): Field {
  const values = column.filter(({ type }) => type.kind !== 'void');
  const other = values.find(({ type }) => !sameType(type, values[0].type));
  if (other) {
    throw mismatch(
      'STACK_COLUMN_DIFF_TYPES',
      `Column ${position} of stack holds ${typeName(values[0].type)} and ${typeName(other.type)}. Cast them to one type.`,
    );
  }
  // The types can still differ in what may be null inside them.
  const type: DataType = values.length > 0 ? unify(values)[0].type : VOID;
  return field(`col${position}`, type);
}

export const stack = defineOverloads(
  {
    name: 'stack',
    usage: 'stack(n, value, ...)',
    summary: 'Lays the values out in `n` rows (`col0`, `col1`, …), and fills what is left with nulls.',
    examples: { "SELECT col1 FROM stack(2, 1, 'a', 2, 'b') WHERE col0 = 2": 'b' },
  },
  [
    generatorOverload({
      takes: [foldable(exactly(int)), many(orNull(any), 1)],
      returns([n, ...values], analysis) {
        const rowCount = constantOf(n) as number | null;
        if (rowCount === null || rowCount < 1)
          throw mismatch('VALUE_OUT_OF_RANGE', `stack makes at least one row, so n cannot be ${rowCount}.`);
        checkElementCount(rowCount);
        return arrayOf(
          structOf(columnsOf(values, rowCount).map((column, i) => columnField(column, i, analysis))),
          false,
        );
      },
      evaluate([rowCount, values]) {
        const width = Math.ceil(values.length / rowCount);
        return Array.from({ length: rowCount }, (_, row) =>
          Array.from({ length: width }, (_, column) => values[row * width + column] ?? null),
        );
      },
      emit([, values], context) {
        const { code, args } = context;
        const type = arrayTypeOf(context);
        const { fields } = type.element as StructType;
        const rowCount = constantOf(args[0]) as number;
        const columns = columnsOf(values, rowCount);
        return new ListCode(
          type,
          rowCount,
          (index) =>
            new StructCode(type.element, (i) => {
              const cell = holder(code, fields[i].type);
              for (const [row, value] of columns[i].entries())
                if (value.type.kind !== 'void') code.if(js`${index} === ${row}`, () => cell.set(value));
              return cell.get();
            }),
        );
      },
    }),
  ],
);
