import { bytesToHex } from '@noble/hashes/utils.js';
import { shortened } from '../catalyst/errors.ts';
import { decimalText } from '../columnar/decimals.ts';
import type { DataType } from '../columnar/types.ts';
import type { MapValue, Value } from '../columnar/values.ts';

const SHOWN_ELEMENTS = 12;
/** One more than `shortened` keeps, so that it marks the cut. */
const SHOWN_BYTES = 41;

/** A value, briefly, for an error message. */
export function describe(value: Value, type: DataType): string {
  if (value === null) return 'NULL';
  const listed = (values: readonly Value[], show: (value: Value, i: number) => string): string =>
    shortened(
      [...values.slice(0, SHOWN_ELEMENTS).map(show), ...(values.length > SHOWN_ELEMENTS ? ['…'] : [])].join(', '),
      160,
    );
  const iso = (milliseconds: number): string | null => new Date(milliseconds).toJSON();
  switch (type.kind) {
    case 'string':
      return `'${shortened(value as string).toWellFormed()}'`;
    case 'binary':
      return `X'${shortened(bytesToHex((value as Uint8Array).subarray(0, SHOWN_BYTES)))}'`;
    case 'decimal':
      return decimalText(value as bigint, type.scale);
    case 'date':
      return iso((value as number) * 86_400_000)?.split('T')[0] ?? `${value} days`;
    case 'timestamp':
    case 'timestamp_ntz':
      return iso(Math.floor(Number((value as bigint) / 10n) / 100)) ?? `${value} microseconds`;
    case 'array':
      return `[${listed(value as Value[], (element) => describe(element, type.element))}]`;
    case 'struct':
      return `{${listed(value as Value[], (child, i) => describe(child, type.fields[i].type))}}`;
    case 'map': {
      const { keys, values } = value as MapValue;
      return `{${listed(keys, (key, i) => `${describe(key, type.key)} -> ${describe(values[i], type.value)}`)}}`;
    }
    default:
      return String(value);
  }
}
