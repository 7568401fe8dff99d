import type { EmitContext, ValueCode } from '../../../codegen/toolkit.ts';
import type { DataType } from '../../../columnar/types.ts';

/** Generated code for the cast of a value that is not null, or undefined to leave it to `temporalConverter`. */
export function emitTemporalCast(_value: ValueCode, _to: DataType, _context: EmitContext): ValueCode | undefined {
  return undefined;
}
