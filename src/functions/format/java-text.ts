// What Java's toString gives for the objects that Spark holds values in. A date is its days, a timestamp its microseconds.
import { scientificDecimalText } from '../../catalyst/analyzer/literals.ts';
import { notSupported } from '../../catalyst/errors.ts';
import type { DataType } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { doubleText, floatText } from '../../text/numbers/float-text.ts';

export function javaText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  switch (type.kind) {
    case 'string':
      return asJavaString(value as string);
    case 'double':
      return doubleText(value as number);
    case 'float':
      return floatText(value as number);
    case 'decimal':
      return scientificDecimalText(value as bigint, type.scale);
    case 'array':
      return listText(value as Value[], type.element);
    case 'struct':
      return `[${(value as Value[]).map((field, i) => javaText(field, type.fields[i].type))}]`;
    case 'map':
      return `keys: ${listText((value as MapValue).keys, type.key)}, values: ${listText((value as MapValue).values, type.value)}`;
    case 'binary':
      throw notSupported('Printing a binary here, where Spark prints a memory address (use hex or base64), is');
    default:
      return String(value);
  }
}

function listText(values: readonly Value[], type: DataType): string {
  return `[${values.map((value) => javaText(value, type))}]`;
}
