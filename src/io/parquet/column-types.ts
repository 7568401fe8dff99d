// What a file's columns are, and the Arrow layout that the library is asked to decode each of them to.
import { binary, dictionary, int32, type Table, TimeUnit, Type, tableToIPC, timestamp } from '@uwdata/flechette';
import type { ArrowField, ArrowType } from '../arrow/arrow-types.ts';
import { contentsOf, readFrom } from '../arrow/messages.ts';
import { ARROW_SCHEMA_KEY, schemaFile } from './excerpt.ts';
import { type Chunk, type Footer, isLeaf, Physical, type SchemaElement, type StoredColumn } from './footer.ts';
import { withParquet } from './library.ts';

/** Values of an element's older annotation. */
const [UTF8, ENUM, DECIMAL] = [0, 4, 5];
const LISTS: readonly number[] = [Type.LargeList, Type.FixedSizeList, Type.ListView, Type.LargeListView];
/** A string that is spelled out takes four bytes for its length alone. */
const PLAIN_STRING_BYTES = 4;

const mapElements = (column: StoredColumn, change: (element: SchemaElement) => SchemaElement): StoredColumn => ({
  ...column,
  elements: column.elements.map(change),
});

/** The field with each leaf's type changed, in the order of the file, and with lists of every kind as plain lists. */
function mapLeaves(field: ArrowField, change: (type: ArrowType) => ArrowType): ArrowField {
  const type = field.type.dictionary ?? field.type;
  if (!type.children) return { ...field, type: change(type) };
  const children = type.children.map((child) => mapLeaves(child, change));
  return { ...field, type: { typeId: LISTS.includes(type.typeId) ? Type.List : type.typeId, children } };
}

/** As in Spark, an enum is a string, and INT96 an instant. In the library's nanoseconds, that would wrap around after 2262. */
export async function declaredFields({ columns, properties }: Footer): Promise<ArrowField[]> {
  const withoutEnums = columns.map((column) =>
    mapElements(column, (element) =>
      element.field_6 === ENUM ? { ...element, field_6: UTF8, field_10: undefined } : element,
    ),
  );
  const schemaWith = (arrowSchema: string | undefined): Promise<Uint8Array> =>
    withParquet((parquet) => parquet.readSchema(schemaFile(withoutEnums, arrowSchema)).intoIPCStream());
  // A tool that rewrites a file may leave in it an Arrow schema that no longer fits.
  const schema = await schemaWith(properties.get(ARROW_SCHEMA_KEY)).catch(() => schemaWith(undefined));
  const { fields } = readFrom(schema, contentsOf(schema.length));
  return columns.map(({ elements }, i) => {
    const leaves = elements.filter(isLeaf);
    return mapLeaves(fields[i], (type) =>
      leaves.shift()?.field_1 === Physical.INT96 ? timestamp(TimeUnit.MICROSECOND, 'UTC') : type,
    );
  });
}

const isBytes = ({ field_1: type, field_6: old, field_10: annotation }: SchemaElement): boolean =>
  type === Physical.BYTE_ARRAY && old !== DECIMAL && !annotation?.field_5;

/** Strings are decoded as binaries: Spark's may hold invalid UTF-8, which the library would look for and refuse. */
export function withStringsAsBytes(column: StoredColumn): StoredColumn {
  return mapElements(column, (element) =>
    isBytes(element) ? { ...element, field_6: undefined, field_10: undefined } : element,
  );
}

/** The Arrow schema for an excerpt, in Base64. A column of a few short codes keeps its dictionary, which saves spelling them out. */
export function decodingSchema(
  fields: readonly ArrowField[],
  columns: readonly StoredColumn[],
  chunks: readonly Chunk[],
): string {
  const decoded = fields.map((field, i) => {
    const { elements, leaves } = columns[i];
    const { hasDictionary, uncompressedSize, valueCount, nullCount = 0 } = chunks[leaves[0]];
    const isCoded =
      !field.type.children && hasDictionary && uncompressedSize < PLAIN_STRING_BYTES * (valueCount - nullCount);
    const bytes = isCoded ? dictionary(binary(), int32(), false, i) : binary();
    const stored = elements.filter(isLeaf).map(isBytes);
    return mapLeaves({ ...field, metadata: null }, (type) => (stored.shift() ? bytes : type));
  });
  const message = tableToIPC({ schema: { fields: decoded }, children: [] } as unknown as Table, { format: 'stream' });
  return btoa(Array.from(message ?? [], (byte) => String.fromCharCode(byte)).join(''));
}
