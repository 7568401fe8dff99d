// The text of an ahead-of-time module and of its declarations.

import { resolveOptions } from '../api/options.ts';
import { functionsOf, type StageDefinition } from '../api/stage/ahead-of-time.ts';
import { uniqueNames } from '../columnar/names.ts';
import { isWide } from '../columnar/storage.ts';
import { isDatetime } from '../columnar/type-traits.ts';
import type { DataType, Field } from '../columnar/types.ts';

const HEADING = '// Written by `scheelite compile`. To change it, run that again.\n';

/** Safe inside an HTML script element too. */
const asLiteral = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(
    /<(?=\/|!--|script)|[\u2028\u2029]/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function legendOf(columns: readonly { readonly name: string }[]): string {
  return `It reads ${columns.map(({ name }, i) => `${asLiteral(name)} as column${i}`).join(', ') || 'no column'}.`;
}

export function moduleOf(definition: StageDefinition): { code: string; declarations: string } {
  const { stage, functions } = functionsOf(definition);
  const { nullMapKey } = resolveOptions(definition.options);
  const distinct = new Map(functions.map((each) => [each.fingerprint, each]));
  const entries = [...distinct.values()].map(({ fingerprint, source, purpose }) => {
    const body = `${source.text}return ${source.name};`.replace(/^(?=.)/gm, '    ');
    const uses = functions.filter((each) => each.fingerprint === fingerprint).map(({ columns }) => legendOf(columns));
    const notes = [...new Set([purpose, ...uses])].map((note) => `  // ${note}\n`);
    return `${notes.join('')}  '${fingerprint}': (${[...source.bound.keys()].join(', ')}) => {\n${body}\n  },\n`;
  });
  const code = `${HEADING}import { loadStage } from 'scheelite/runtime';

const definition = ${asLiteral(definition)};

// Each loop comes in a few variants, and a batch runs through the quickest that fits it. A key is a fingerprint of the
// code: the runtime checks it, so that a loop is never paired with constants that it was not written for.
const functions = {
${entries.join('\n')}};

export default loadStage(definition, functions);
`;
  const declarations = `${HEADING}import type { PrecompiledStage } from 'scheelite/runtime';

export type Row = ${objectType(stage.schema.fields, '', nullMapKey === 'KEEP')};

declare const stage: PrecompiledStage<Row>;
export default stage;
`;
  return { code, declarations };
}

function objectType(fields: readonly Field[], indent: string, keepsNullKeys: boolean): string {
  const textOf = (type: DataType, nullable: boolean): string => {
    if (type.kind === 'void') return 'null';
    if (nullable) return `${textOf(type, false)} | null`;
    if (type.kind === 'array') return `Array<${textOf(type.element, type.containsNull)}>`;
    if (type.kind === 'map')
      return `Map<${textOf(type.key, keepsNullKeys)}, ${textOf(type.value, type.valueContainsNull)}>`;
    return type.kind === 'struct' ? objectType(type.fields, `${indent}  `, keepsNullKeys) : simpleType(type);
  };
  const names = uniqueNames(fields.map(({ name }) => name));
  const members = fields.map(({ type, nullable }, i) => {
    const key = /^[A-Za-z_]\w*$/.test(names[i]) ? names[i] : asLiteral(names[i]);
    return `${indent}  ${key}: ${textOf(type, nullable)};\n`;
  });
  return `{\n${members.join('')}${indent}}`;
}

function simpleType(type: DataType): string {
  if (type.kind === 'decimal') return "import('scheelite').Decimal";
  if (type.kind === 'string' || type.kind === 'boolean') return type.kind;
  return type.kind === 'binary' ? 'Uint8Array' : isDatetime(type) ? 'Date' : isWide(type) ? 'bigint' : 'number';
}
