// Generates one loop over a window's rows. Unlike a stage's kernel, it reads its columns at any row.
import type { Expression } from '../../catalyst/expression.ts';
import { type Code, constant, js } from '../source/code.ts';
import { FunctionBuilder, type Loop } from '../source/function-builder.ts';
import { load } from '../source/loader.ts';
import { PARAMETERS } from '../source/parameters.ts';
import { printFunction } from '../source/printer.ts';
import { literalCode } from '../values/boxing.ts';
import { InputSlots } from '../values/input-slots.ts';
import { layoutOf } from '../values/layout.ts';
import { readAt } from '../values/read.ts';
import type { ValueCode } from '../values/value-code.ts';
import type { Ranges, SortedRows } from './sorted-rows.ts';

export interface LoopWriter {
  readonly code: FunctionBuilder;
  /** An attribute's or a literal's value. */
  read(operand: Expression, row: Code): ValueCode;
  forEachRow(body: (row: Code, loop: Loop) => void, from?: Code): void;
}

export interface RangeCode {
  readonly start: Code;
  readonly end: Code;
}

export function compileLoop(name: string, rows: SortedRows, write: (writer: LoopWriter) => void): () => number {
  const code = new FunctionBuilder();
  const inputs = new Map<Expression, InputSlots>();
  const slotsOf = (operand: Expression): InputSlots => {
    const [vector, name] = [rows.column(operand), `column${inputs.size}`];
    const slots =
      inputs.get(operand) ??
      new InputSlots(code, { name, vector: constant(name, vector), type: vector.type, layout: layoutOf(vector) });
    inputs.set(operand, slots);
    return slots;
  };
  write({
    code,
    read: (operand, row) =>
      operand.kind === 'literal' ? literalCode(code, operand.type, operand.value) : readAt(code, slotsOf(operand), row),
    forEachRow: (body, from) => code.for('row', from ?? 0, PARAMETERS.count, body),
  });
  const source = printFunction(name, code, {});
  const loaded = load(source);
  return () => loaded([], rows.count, source.constants);
}

export const runLoop: (...args: Parameters<typeof compileLoop>) => number = (...args) => compileLoop(...args)();

export function rangeAt(code: FunctionBuilder, name: string, { starts, ends }: Ranges, row: Code): RangeCode {
  return {
    start: code.const(`${name}Start`, js`${constant(`${name}Starts`, starts)}[${row}]`),
    end: code.const(`${name}End`, js`${constant(`${name}Ends`, ends)}[${row}]`),
  };
}
