// Several files as one table.
import type { ColumnBound, ScanRequest, Source } from '../catalyst/source.ts';
import { quoted } from '../catalyst/suggest.ts';
import { childFields, sameType, typeName, withChildFields } from '../columnar/type-traits.ts';
import type { Field } from '../columnar/types.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import { mayHold } from './bounds.ts';
import { type InputFile, type TableFile, unreadable } from './input-file.ts';
import { partitionColumns, repeatedVector } from './partitions.ts';
import type { TextOptions } from './text/text-values.ts';

/** Where a file has one of the table's columns, or else the value that all its rows have there. */
type Origin = { readonly position: number } | { readonly constant: Value };

/** Columns are matched by name. One that a file lacks is null there. */
export function datasetOf(
  description: string,
  files: readonly InputFile[],
  tables: readonly TableFile[],
  options: TextOptions,
): Source {
  if (files.length === 1 && !files[0].partition?.size) return { description, ...tables[0] };
  const stored = mergedFields(files, tables);
  const partitions = partitionColumns(files, options).filter(({ field }) => !stored.has(matchingKeys([field])[0]));
  const originsIn = (file: number): Origin[] => {
    const { fields } = tables[file].schema;
    const positions = new Map(matchingKeys(fields).map((key, position) => [key, position]));
    const originOf = (position: number | undefined): Origin =>
      position === undefined || fields[position].type.kind === 'void' ? { constant: null } : { position };
    return [
      ...Array.from(stored.keys(), (key) => originOf(positions.get(key))),
      ...partitions.map(({ values }) => ({ constant: values[file] })),
    ];
  };
  const fields = [...stored.values(), ...partitions.map(({ field }) => field)];
  return {
    description,
    schema: { fields },
    async *scan(request) {
      for (const [i, table] of tables.entries()) yield* scanPart(table, originsIn(i), fields, request);
    },
  };
}

async function* scanPart(
  table: TableFile,
  origins: readonly Origin[],
  fields: readonly Field[],
  request: ScanRequest,
): AsyncGenerator<Batch, void> {
  const bounds: ColumnBound[] = [];
  for (const bound of request.bounds) {
    const origin = origins[bound.column];
    if ('position' in origin) bounds.push({ ...bound, column: origin.position });
    else if (origin.constant === null || !mayHold(bound, origin.constant, origin.constant)) return;
  }
  const wanted = request.columns.map((column) => origins[column]);
  const columns = wanted.flatMap((origin) => ('position' in origin ? origin.position : []));
  for await (const { numRows, columns: vectors } of table.scan({ columns, bounds })) {
    let next = 0;
    yield {
      numRows,
      columns: wanted.map((origin, i) =>
        'position' in origin
          ? vectors[next++]
          : repeatedVector(fields[request.columns[i]].type, origin.constant, numRows),
      ),
    };
  }
}

/** Names match in any case. Where a file has a name twice, the first matches the first of another file, and so on. */
function matchingKeys(fields: readonly Field[]): string[] {
  const counts = new Map<string, number>();
  return fields.map((field) => {
    const name = field.name.toLowerCase();
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${counts.get(name)} ${name}`;
  });
}

function eitherNullable(a: Field, b: Field): Field {
  const others = childFields(b.type);
  const children = childFields(a.type).map((child, i) => eitherNullable(child, others[i]));
  return { ...a, nullable: a.nullable || b.nullable, type: withChildFields(a.type, children) };
}

function mergedFields(files: readonly InputFile[], tables: readonly TableFile[]): Map<string, Field> {
  const merged = new Map<string, { field: Field; file: string; count: number }>();
  for (const [i, { schema }] of tables.entries()) {
    for (const [position, key] of matchingKeys(schema.fields).entries()) {
      const found = schema.fields[position];
      const known = merged.get(key);
      // pandas gives no type to a column that is all null in one part. That part counts as lacking it.
      if (!known || known.field.type.kind === 'void') merged.set(key, { field: found, file: files[i].name, count: 1 });
      else if (sameType(known.field.type, found.type))
        merged.set(key, { ...known, field: eitherNullable(known.field, found), count: known.count + 1 });
      else if (found.type.kind !== 'void') {
        throw unreadable(
          files[i],
          `column ${quoted(found.name)} is ${typeName(found.type)}, but in ${known.file} it is ${typeName(known.field.type)}. Read them apart, and use UNION ALL`,
        );
      }
    }
  }
  return new Map(
    Array.from(merged, ([key, { field, count }]) => [
      key,
      { ...field, nullable: field.nullable || count < tables.length },
    ]),
  );
}
