// Thrift's compact protocol, in which a footer is written. hyparquet reads it; this writes back what that gives.

/** A number is an integer of up to 32 bits and a bigint one of 64. A single byte comes as an Int8Array. */
type ThriftValue = boolean | number | bigint | Int8Array | Uint8Array | readonly ThriftValue[] | ThriftStruct;

export type ThriftStruct = { readonly [field: `field_${number}`]: ThriftValue | undefined };

const [STOP, TRUE, FALSE, BYTE, INT32, INT64, BINARY, LIST, STRUCT] = [0, 1, 2, 3, 5, 6, 8, 9, 12];
const LONG_LIST = 15;

function wireType(value: ThriftValue): number {
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  if (typeof value !== 'object') return typeof value === 'number' ? INT32 : INT64;
  if (value instanceof Int8Array) return BYTE;
  if (value instanceof Uint8Array) return BINARY;
  return Array.isArray(value) ? LIST : STRUCT;
}

export function encodeThrift(root: ThriftStruct): Uint8Array {
  const bytes: number[] = [];
  const unsigned = (value: number): void => {
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  };
  const signed = (value: number): void => unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  const write = (value: ThriftValue): void => {
    // A boolean is all in its field's type.
    if (typeof value === 'boolean') return;
    if (typeof value !== 'object') signed(Number(value));
    else if (value instanceof Int8Array) bytes.push(value[0]);
    else if (value instanceof Uint8Array) {
      unsigned(value.length);
      for (const byte of value) bytes.push(byte);
    } else if (Array.isArray(value)) {
      bytes.push((Math.min(value.length, LONG_LIST) << 4) | (value.length > 0 ? wireType(value[0]) : STRUCT));
      if (value.length >= LONG_LIST) unsigned(value.length);
      for (const element of value) write(element);
    } else {
      for (const [name, field] of Object.entries(value)) {
        if (field === undefined) continue;
        bytes.push(wireType(field));
        signed(Number(name.slice('field_'.length)));
        write(field);
      }
      bytes.push(STOP);
    }
  };
  write(root);
  return Uint8Array.from(bytes);
}
