// Several files as one table, with the columns that their `key=value` folders give.
import type { Source } from '../catalyst/plan.ts';
import { quoted } from '../catalyst/suggest.ts';
import { vectorFromValues } from '../columnar/builder.ts';
import { takeVector } from '../columnar/gather.ts';
import { childFields, sameType, typeName, withChildFields } from '../columnar/type-traits.ts';
import { type Field, field, STRING } from '../columnar/types.ts';
import { encodeUtf8 } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import { mayHold } from './bounds.ts';
import { ColumnGuess } from './csv/column-guess.ts';
import { type InputFile, type TableFile, unreadable } from './input-file.ts';
import { type TextOptions, textValueReader } from './text/text-values.ts';

/** Columns are matched by name. One that a file lacks is null there. */
export function datasetOf(
  description: string,
  files: readonly InputFile[],
  tables: readonly TableFile[],
  options: TextOptions,
): Source {
  if (files.length === 1 && !files[0].partition?.size) return { description, ...tables[0] };
  const stored = mergedFields(files, tables);
  const partitions = partitionColumns(files, options).filter(
    (column) => !stored.some(({ name }) => name.toLowerCase() === column.field.name.toLowerCase()),
  );
  const fields = [...stored, ...partitions.map((column) => column.field)];
  return {
    description,
    schema: { fields },
    async *scan({ columns, bounds }) {
      for (const [i, table] of tables.entries()) {
        const positions = new Map(table.schema.fields.map(({ name }, position) => [name.toLowerCase(), position]));
        const positionOf = (column: number): number | undefined => positions.get(fields[column].name.toLowerCase());
        const constantOf = (column: number): Value => partitions[column - stored.length]?.values[i] ?? null;
        const onConstants = bounds.filter(({ column }) => positionOf(column) === undefined);
        if (
          !onConstants.every(
            (bound) =>
              constantOf(bound.column) !== null && mayHold(bound, constantOf(bound.column), constantOf(bound.column)),
          )
        )
          continue;
        const read = columns.flatMap((column) => positionOf(column) ?? []);
        const ownBounds = bounds.flatMap((bound) =>
          onConstants.includes(bound) ? [] : { ...bound, column: positionOf(bound.column) as number },
        );
        for await (const { numRows, columns: vectors } of table.scan({ columns: read, bounds: ownBounds })) {
          const repeated = (column: number) =>
            takeVector(vectorFromValues(fields[column].type, [constantOf(column)]), new Int32Array(numRows));
          yield {
            numRows,
            columns: columns.map((column) => vectors[read.indexOf(positionOf(column) ?? -1)] ?? repeated(column)),
          };
        }
      }
    },
  };
}

function eitherNullable(a: Field, b: Field): Field {
  const others = childFields(b.type);
  return {
    ...a,
    nullable: a.nullable || b.nullable,
    type: withChildFields(
      a.type,
      childFields(a.type).map((child, i) => eitherNullable(child, others[i])),
    ),
  };
}

function mergedFields(files: readonly InputFile[], tables: readonly TableFile[]): Field[] {
  const merged = new Map<string, { field: Field; file: string; count: number }>();
  for (const [i, { schema }] of tables.entries()) {
    for (const found of schema.fields) {
      const known = merged.get(found.name.toLowerCase()) ?? { field: found, file: files[i].name, count: 0 };
      if (!sameType(known.field.type, found.type)) {
        throw unreadable(
          files[i],
          `column ${quoted(found.name)} is ${typeName(found.type)}, but in ${known.file} it is ${typeName(known.field.type)}. Read them apart, and use UNION ALL`,
        );
      }
      merged.set(found.name.toLowerCase(), {
        ...known,
        field: eitherNullable(known.field, found),
        count: known.count + 1,
      });
    }
  }
  return [...merged.values()].map((known) => ({
    ...known.field,
    nullable: known.field.nullable || known.count < tables.length,
  }));
}

function partitionColumns(files: readonly InputFile[], options: TextOptions): { field: Field; values: Value[] }[] {
  return [...new Set(files.flatMap(({ partition }) => [...(partition?.keys() ?? [])]))].map((name) => {
    const texts = files.map(({ partition }) => partition?.get(name) ?? null);
    const guess = new ColumnGuess(['.'], options);
    // As in a CSV file, month=01 keeps its zero, and so is text.
    for (const bytes of texts.flatMap((text) => (text ? [encodeUtf8(text)] : []))) guess.add(bytes, 0, bytes.length);
    const plan = guess.plan(name, '', '.');
    const read = plan.type.kind === 'unsupported' ? String : textValueReader(plan.type, options, plan.order);
    const values = texts.map((text) => (text === null ? null : read(text)));
    const isRead =
      plan.type.kind !== 'unsupported' && values.every((value, i) => (value === null) === (texts[i] === null));
    return isRead ? { field: field(name, plan.type), values } : { field: field(name, STRING), values: texts };
  });
}
