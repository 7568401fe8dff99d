// The columns of a table whose parts differ.
import { widerTypeWithoutStrings } from '../../catalyst/coercion/common-type.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { CHAR_TYPE_KEY } from '../../columnar/char-type.ts';
import { filteredMetadata } from '../../columnar/metadata.ts';
import { childFields, isNested, typeName, withChildFields } from '../../columnar/type-traits.ts';
import { type DataType, type Field, field } from '../../columnar/types.ts';
import { unreadable } from '../input-file.ts';

/** Something as one part has it. */
export interface InPart<T> {
  readonly part: string;
  readonly value: T;
}

/** The names, in lower case, that one list of fields spells in more than one way. */
function namesWithRivals(lists: readonly (readonly Field[])[]): Set<string> {
  const rivals = new Set<string>();
  for (const fields of lists) {
    const spellings = new Map<string, string>();
    for (const { name } of fields) {
      if ((spellings.get(name.toLowerCase()) ?? name) !== name) rivals.add(name.toLowerCase());
      spellings.set(name.toLowerCase(), name);
    }
  }
  return rivals;
}

/** Names match in any case, unless case tells two apart. Of a name that is there twice, the first matches the first. */
function matchingKeys(fields: readonly Field[], rivals: ReadonlySet<string>): string[] {
  const counts = new Map<string, number>();
  return fields.map(({ name: spelled }) => {
    const name = rivals.has(spelled.toLowerCase()) ? spelled : spelled.toLowerCase();
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${counts.get(name)} ${name}`;
  });
}

/** For each wanted field, its position among the stored ones, or -1. */
export function positionsByName(stored: readonly Field[], wanted: readonly Field[]): number[] {
  const rivals = namesWithRivals([stored, wanted]);
  const positions = new Map(matchingKeys(stored, rivals).map((key, position) => [key, position]));
  return matchingKeys(wanted, rivals).map((key) => positions.get(key) ?? -1);
}

/** The fields that match one another, in the order in which they first turn up. */
export function matchedFields(lists: readonly InPart<readonly Field[]>[]): InPart<Field>[][] {
  const rivals = namesWithRivals(lists.map(({ value }) => value));
  const matched = new Map<string, InPart<Field>[]>();
  for (const { part, value: fields } of lists) {
    for (const [position, key] of matchingKeys(fields, rivals).entries()) {
      if (!matched.has(key)) matched.set(key, []);
      matched.get(key)?.push({ part, value: fields[position] });
    }
  }
  return [...matched.values()];
}

/** One field for these, of which `count` parts should each have one. `path` names it in an error. */
export function mergedField(found: readonly InPart<Field>[], count: number, path = found[0].value.name): Field {
  // pandas gives no type to what is all null in one part. That part counts as lacking it.
  const typed = found.filter(({ value }) => value.type.kind !== 'void');
  const nullable = typed.length < count || typed.some(({ value }) => value.nullable);
  if (typed.length === 0) return { ...found[0].value, nullable };
  const types = typed.map(({ part, value }) => ({ part, value: value.type }));
  const { name, metadata } = typed[0].value;
  // Only a part that has the mark of CHAR(n) pads its values.
  const isMarkShared = typed.every(({ value }) => value.metadata[CHAR_TYPE_KEY] === metadata[CHAR_TYPE_KEY]);
  const marks = isMarkShared ? metadata : filteredMetadata(metadata, (key) => key !== CHAR_TYPE_KEY);
  return field(name, mergedType(types, path), nullable, marks);
}

/** As in UNION ALL, but a struct's fields match by name, and text meets nothing else, since "007" is not 7. */
function mergedType(types: readonly InPart<DataType>[], path: string): DataType {
  const [first] = types;
  if (types.every(({ value }) => value === first.value)) return first.value;
  const unsupported = types.find(({ value }) => value.kind === 'unsupported');
  if (unsupported) return unsupported.value;
  let merged = first.value;
  for (const { part, value } of types) {
    const wider = isNested(merged)
      ? value.kind === merged.kind && merged
      : widerTypeWithoutStrings(merged, value, true);
    if (!wider) {
      const reason = `column ${quoted(path)} is ${typeName(value)}, but in ${first.part} it is ${typeName(first.value)}. Read them apart, cast one, and use UNION ALL`;
      throw unreadable({ name: part }, reason);
    }
    merged = wider;
  }
  const children = matchedFields(types.map(({ part, value }) => ({ part, value: childFields(value) })));
  return withChildFields(
    merged,
    children.map((found) => mergedField(found, types.length, `${path}.${found[0].value.name}`)),
  );
}
