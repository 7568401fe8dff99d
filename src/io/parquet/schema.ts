// The footer's flat list of elements as a tree of our types, with the levels that tell how its leaves are nested.
import { Type } from '@uwdata/flechette';
import { arrayOf, type DataType, type Field, field, mapOf, structOf, VOID } from '../../columnar/types.ts';
import { type ArrowField, type ArrowType, fieldFromArrow } from '../arrow/arrow-types.ts';
import { contentsOf, readFrom } from '../arrow/messages.ts';
import type { Footer } from './footer.ts';
import { ARROW_SCHEMA_KEY, Converted, Repetition, type SchemaElement } from './format.ts';
import { type LeafType, leafTypeOf } from './leaf-types.ts';

/** Levels must fit in seven bits. */
const DEEPEST = 126;

interface Levels {
  /** The definition level from which it is not null. */
  readonly defined: number;
  /** The definition level from which it has a slot in its vector: below that, a list around it is empty or null. */
  readonly occupied: number;
  /** How many lists are around it. */
  readonly repetition: number;
}

export interface Leaf extends Levels, LeafType {
  readonly field: Field;
  readonly element: SchemaElement;
  /** Of its chunk in a row group. */
  readonly position: number;
  readonly children?: undefined;
}

/** A struct, an array or a map, with the children that its vector has. */
export interface Branch extends Levels {
  readonly field: Field;
  readonly children: readonly Node[];
}

export type Node = Leaf | Branch;

interface Tree {
  readonly element: SchemaElement;
  readonly children: readonly Tree[];
  readonly position: number;
}

export const leavesOf = (node: Node): Leaf[] => (node.children ? node.children.flatMap(leavesOf) : [node]);

export function columnsOf(footer: Footer): Node[] {
  const levels = { defined: 0, occupied: 0, repetition: 0 };
  return fieldsOf(treeOf(footer.schema), levels, arrowFieldsOf(footer), footer);
}

/** Groups without a leaf hold nothing, and are left out. */
function treeOf(elements: readonly SchemaElement[]): Tree {
  let [next, leafCount] = [0, 0];
  const subtree = (depth: number): Tree => {
    const element = elements[next++];
    if (!element) throw new Error('its schema ends too soon');
    if (depth > DEEPEST) throw new Error(`its schema is nested more than ${DEEPEST} deep`);
    if (depth > 0 && element.physical !== undefined && !element.childCount)
      return { element, children: [], position: leafCount++ };
    const children: Tree[] = [];
    for (let left = element.childCount ?? 0; left > 0; left--) children.push(subtree(depth + 1));
    return {
      element,
      children: children.filter((child) => child.position >= 0 || child.children.length),
      position: -1,
    };
  };
  const root = subtree(0);
  if (next < elements.length) throw new Error('its schema has elements outside its tree');
  return root;
}

/** Arrow's writers add their own schema, which tells a duration from an integer, and has the fields' metadata. */
function arrowFieldsOf({ properties }: Footer): readonly ArrowField[] | undefined {
  const text = properties.get(ARROW_SCHEMA_KEY);
  if (!text) return undefined;
  try {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    return readFrom(bytes, contentsOf(bytes.length)).fields;
  } catch {
    return undefined;
  }
}

const typeOfHint = (hint: ArrowField | undefined): ArrowType | undefined => hint?.type.dictionary ?? hint?.type;

/** A tool that rewrites a file may leave in it an Arrow schema that no longer fits. */
function fieldsOf({ children }: Tree, outer: Levels, hints: ArrowType['children'], footer: Footer): Node[] {
  const fit = hints?.length === children.length && hints.every(({ name }, i) => name === children[i].element.name);
  return children.map((child, i) => nodeOf(child, outer, fit ? hints[i] : undefined, footer));
}

const insideList = ({ defined, repetition }: Levels): Levels => ({
  defined: defined + 1,
  occupied: defined + 1,
  repetition: repetition + 1,
});

function nodeOf(tree: Tree, outer: Levels, hint: ArrowField | undefined, footer: Footer): Node {
  const { element, children, position } = tree;
  const { name, repetition, converted, logical } = element;
  const isOptional = repetition === Repetition.OPTIONAL;
  const levels = {
    defined: outer.defined + Number(isOptional),
    occupied: outer.occupied,
    repetition: outer.repetition,
  };
  const innerHints = typeOfHint(hint)?.children;
  const fieldOf = (type: DataType): Field =>
    field(name, type, isOptional || type === VOID, hint && metadataOf(hint, type));
  const listOf = (inner: Tree): Branch => {
    const child = nodeOf(inner, insideList(levels), innerHints?.[0], footer);
    return { ...levels, field: fieldOf(arrayOf(child.field.type, child.field.nullable)), children: [child] };
  };
  const [repeated] = children;
  const isWrapper = children.length === 1 && repeated.element.repetition === Repetition.REPEATED;
  const isList = isWrapper && (converted === Converted.LIST || logical?.list !== undefined);
  const isMap = isWrapper && (converted === Converted.MAP || converted === Converted.MAP_KEY_VALUE || logical?.map);
  // A repeated field that no list has claimed is a list of itself.
  if (repetition === Repetition.REPEATED) return listOf(once(tree));
  if (isMap && repeated.children.length === 2) {
    const entryHints = typeOfHint(innerHints?.[0])?.children;
    const [key, value] = repeated.children.map((each, i) => nodeOf(each, insideList(levels), entryHints?.[i], footer));
    const type = mapOf(key.field.type, value.field.type, value.field.nullable);
    return { ...levels, field: fieldOf(type), children: [key, value] };
  }
  if (isMap && repeated.children.length === 1) return listOf(repeated.children[0]);
  if (isList) return listOf(isElementItself(repeated, name) ? once(repeated) : repeated.children[0]);
  if (position >= 0) {
    const { type, ...leafType } = leafTypeOf(element, typeOfHint(hint), footer);
    return { ...levels, ...leafType, field: fieldOf(type), element, position };
  }
  const fields = fieldsOf(tree, levels, innerHints, footer);
  return { ...levels, field: fieldOf(structOf(fields.map((each) => each.field))), children: fields };
}

const once = (tree: Tree): Tree => ({ ...tree, element: { ...tree.element, repetition: Repetition.REQUIRED } });

/** Older writers repeat the element, where newer ones repeat a group around it. */
function isElementItself({ element, children }: Tree, listName: string): boolean {
  if (children.length !== 1) return true;
  const isAnnotated = element.converted !== undefined || element.logical !== undefined;
  const isNamedAsOld = element.name === 'array' || element.name === `${listName}_tuple`;
  return isNamedAsOld || (isAnnotated && children[0].element.repetition === Repetition.REPEATED);
}

/** The name of an extension type still holds for a column that keeps its layout. */
function metadataOf(hint: ArrowField, { kind }: DataType): Field['metadata'] {
  const { typeId } = typeOfHint(hint) as ArrowType;
  const keepsLayout = typeId === (kind === 'string' ? Type.Utf8 : Type.Binary);
  return fieldFromArrow({ ...hint, type: { typeId: keepsLayout ? typeId : Type.Null } }).metadata;
}
