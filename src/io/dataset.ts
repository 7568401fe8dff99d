// Several files as one table.
import type { Source, Statistics } from '../catalyst/source.ts';
import { CHAR_TYPE_KEY } from '../columnar/char-type.ts';
import { filteredMetadata } from '../columnar/metadata.ts';
import { type Field, field } from '../columnar/types.ts';
import type { Value } from '../columnar/values.ts';
import { caster } from '../engine/value-text.ts';
import type { Input, TableFile } from './input-file.ts';
import { type PartitionTexts, partitionColumn, partitionTexts } from './partitions.ts';
import { type InPart, matchedFields, mergedField, positionsByName } from './parts/merged-fields.ts';
import { isRuledOut, scanPart } from './parts/part-scan.ts';
import type { TextOptions } from './text/text-values.ts';

interface Column {
  readonly field: Field;
  /** For each part, the value that its folder gives. */
  readonly values?: readonly (Value | undefined)[];
}

/** Columns are matched by name, and take a type that holds every part's. One that a file lacks is null there. */
export function datasetOf(
  description: string,
  parts: readonly Input[],
  tables: readonly TableFile[],
  options: TextOptions,
): Source {
  if (parts.length === 1 && !parts[0].partition?.size) return { description, ...tables[0] };
  const columns = columnsOf(parts, tables, options);
  const fields = columns.map((column) => column.field);
  return {
    description,
    schema: { fields },
    statistics: tables.every((table) => table.statistics) ? () => statisticsOf(columns, tables) : undefined,
    async *scan(request) {
      for (const [i, table] of tables.entries()) {
        const constants = (column: number): Value | undefined => columns[column].values?.[i];
        if (isRuledOut(request, constants)) continue;
        yield* scanPart(
          table,
          fields,
          constants,
          { name: parts[i].name, options, positions: positionsByName },
          request,
        );
      }
    },
  };
}

function columnsOf(parts: readonly Input[], tables: readonly TableFile[], options: TextOptions): Column[] {
  const stored = matchedFields(tables.map(({ schema }, i) => ({ part: parts[i].name, value: schema.fields })));
  const partitions = partitionTexts(parts).map(({ name, texts }) => {
    const named = (matches: (other: string) => boolean) => stored.find(([{ value }]) => matches(value.name));
    const found = named((other) => other === name) ?? named((other) => other.toLowerCase() === name.toLowerCase());
    return { found, column: folderColumn(name, texts, found, parts, options) };
  });
  return [
    ...stored.map(
      (found) => partitions.find((each) => each.found === found)?.column ?? { field: mergedField(found, parts.length) },
    ),
    ...partitions.flatMap(({ found, column }) => (found ? [] : column)),
  ];
}

/** As in Spark, a folder's value wins over a column of the same name in its files. */
function folderColumn(
  name: string,
  given: PartitionTexts,
  stored: readonly InPart<Field>[] | undefined,
  parts: readonly Input[],
  options: TextOptions,
): Column {
  if (!stored) {
    const { type, values } = partitionColumn(given, undefined, options);
    return { field: field(name, type), values };
  }
  const storing = new Set(stored.map(({ part }) => part));
  // DuckDB names the folder of nulls so. The file can tell whether that is meant.
  const texts = given.map((text, i) => (text === 'NULL' && storing.has(parts[i].name) ? undefined : text));
  const outside = new Set(parts.filter((_, i) => texts[i] === undefined).map((part) => part.name));
  const stillRead = stored.filter(({ part }) => outside.has(part));
  const first = (stored.find(({ value }) => value.type.kind !== 'void') ?? stored[0]).value;
  const { type, values } = partitionColumn(texts, first.type, options);
  const fromFolders = {
    part: 'the names of the folders',
    value: field(
      first.name,
      type,
      true,
      filteredMetadata(first.metadata, (key) => key !== CHAR_TYPE_KEY),
    ),
  };
  const merged = mergedField([fromFolders, ...stillRead], parts.length);
  const widen = merged.type.kind === 'unsupported' ? () => null : caster(type, merged.type, options);
  return {
    field: merged,
    values: values.map((value) => (value === undefined || value === null ? value : widen(value))),
  };
}

function statisticsOf(columns: readonly Column[], tables: readonly TableFile[]): Statistics {
  const fields = columns.map((column) => column.field);
  const all = tables.map(({ schema, statistics }) => ({
    statistics: statistics?.() as Statistics,
    positions: positionsByName(schema.fields, fields),
  }));
  return {
    rows: all.reduce((sum, { statistics }) => sum + statistics.rows, 0),
    columns(column) {
      const { values } = columns[column];
      if (values) return { distinct: new Set(values).size };
      const known = all.map(({ statistics: { rows, columns: of }, positions }) =>
        positions[column] < 0 ? { nulls: rows, min: Infinity, max: -Infinity } : of(positions[column]),
      );
      const folded = (key: 'min' | 'max' | 'nulls', fold: (a: number, b: number) => number): number | undefined => {
        const figures = known.map((each) => each[key]);
        return figures.every((figure) => figure !== undefined) ? figures.reduce((a, b) => fold(a, b)) : undefined;
      };
      return { min: folded('min', Math.min), max: folded('max', Math.max), nulls: folded('nulls', (a, b) => a + b) };
    },
  };
}
