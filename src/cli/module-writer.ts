// The text of an ahead-of-time module and of its declarations.
import { functionsOf, type StageDefinition } from '../api/ahead-of-time.ts';
import { resolveOptions } from '../api/options.ts';
import { finalText } from '../codegen/source/loader.ts';
import { readable } from '../codegen/source/syntax-trees.ts';
import { uniqueNames } from '../columnar/names.ts';
import { isWide } from '../columnar/storage.ts';
import { isDatetime } from '../columnar/type-traits.ts';
import type { DataType, Field } from '../columnar/types.ts';

const HEADING = '// Written by `scheelite compile`. To change it, run that again.\n';

/** Safe inside an HTML script element too. */
const asLiteral = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(
    /<(?=[/!s])|[\u2028\u2029]/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function moduleOf(definition: StageDefinition): { code: string; declarations: string } {
  const { stage, functions } = functionsOf(definition);
  const { functionSize } = resolveOptions(definition.options).splitting;
  const distinct = new Map(functions.map((each) => [each.fingerprint, each]));
  const entries = [...distinct.values()].map(({ fingerprint, source, purpose }) => {
    const body = `${readable(finalText(source, functionSize))}return ${source.name};`.replace(/^/gm, '    ');
    return `  // ${purpose}\n  '${fingerprint}': (${[...source.helpers.keys()].join(', ')}) => {\n${body}\n  },\n`;
  });
  const code = `${HEADING}import { loadStage } from 'scheelite/runtime';

const definition = ${asLiteral(definition)};

const functions = {
${entries.join('\n')}};

export default loadStage(definition, functions);
`;
  const declarations = `${HEADING}import type { PrecompiledStage } from 'scheelite/runtime';

export type Row = ${objectType(stage.schema.fields, '')};

declare const stage: PrecompiledStage<Row>;
export default stage;
`;
  return { code, declarations };
}

function objectType(fields: readonly Field[], indent: string): string {
  const names = uniqueNames(fields.map(({ name }) => name));
  const members = fields.map(
    ({ type, nullable }, i) => `${indent}  ${asLiteral(names[i])}: ${typeText(type, nullable, `${indent}  `)};\n`,
  );
  return `{\n${members.join('')}${indent}}`;
}

function typeText(type: DataType, nullable: boolean, indent: string): string {
  if (type.kind === 'void') return 'null';
  if (nullable) return `${typeText(type, false, indent)} | null`;
  if (type.kind === 'array') return `Array<${typeText(type.element, type.containsNull, indent)}>`;
  if (type.kind === 'map')
    return `Map<${typeText(type.key, false, indent)}, ${typeText(type.value, type.valueContainsNull, indent)}>`;
  if (type.kind === 'struct') return objectType(type.fields, indent);
  if (type.kind === 'decimal') return "import('scheelite').Decimal";
  if (type.kind === 'string' || type.kind === 'boolean') return type.kind;
  return type.kind === 'binary' ? 'Uint8Array' : isDatetime(type) ? 'Date' : isWide(type) ? 'bigint' : 'number';
}
