// Generates one variant of a kernel: the loading of its columns, and the loop that its plan fills.
import { type Attribute, type Expression, traitsOf } from '../../catalyst/expression.ts';
import { walk } from '../../catalyst/traversal.ts';
import { storageOf } from '../../columnar/storage.ts';
import { missedRows, rowGroups, selectedRows } from '../../runtime/row-lists.ts';
import { ExpressionEmitter } from '../expression-emitter.ts';
import { Bound, type Code, js } from '../source/code.ts';
import { FunctionBuilder, type Loop } from '../source/function-builder.ts';
import { PARAMETERS } from '../source/parameters.ts';
import { oncePerEntry } from '../values/entries.ts';
import { InputSlots } from '../values/input-slots.ts';
import { type Layout, withoutNulls } from '../values/layout.ts';
import { readAt } from '../values/read.ts';
import type { NumberedTexts } from './numbered-texts.ts';
import type { StageSetup } from './setup.ts';

export const SELECTED_ROWS = new Bound('selectedRows', selectedRows);
export const MISSED_ROWS = new Bound('missedRows', missedRows);
export const ROW_GROUPS = new Bound('rowGroups', rowGroups);

export interface KernelWriter {
  readonly code: FunctionBuilder;
  readonly emitter: ExpressionEmitter;
  /** `row` is the place in the batch, and `nth` the place among the selected rows. */
  forEachRow(body: (row: Code, nth: Code, loop: Loop) => void): void;
  /** A whole number for the row. If the kernel's columns hold few values, one from 0 up is computed once for each. */
  oncePerValue(compute: () => Code): Code;
}

export interface KernelPlan<State> {
  readonly name: string;
  /** Everything it computes. */
  readonly expressions: readonly Expression[];
  /** The list of its rows, where it does not run on all. By default, those that the filters left. */
  readonly rows?: Code;
  /** Whether each row gives one result in its own place, so that an input's buffers can be handed on. */
  readonly keepsRows?: boolean;
  /** Writes the function, and returns what its caller needs to go with it. */
  write(writer: KernelWriter): State;
}

/** What a variant is generated for. */
export interface Circumstances {
  readonly columns: readonly Attribute[];
  readonly layouts: readonly Layout[];
  readonly isAll: boolean;
  readonly texts: NumberedTexts;
}

export function writeKernel<State>(
  plan: KernelPlan<State>,
  { present, singleValues, boxedCalls }: StageSetup,
  { columns, layouts, isAll, texts }: Circumstances,
): { code: FunctionBuilder; state: State } {
  const { expressions, keepsRows, rows = SELECTED_ROWS } = plan;
  const code = new FunctionBuilder();
  const inputs = new Map(
    columns.map(({ id, type }, i) => {
      const layout = present.has(id) ? withoutNulls(layouts[i]) : layouts[i];
      const input = { name: `column${i}`, vector: js`${PARAMETERS.columns}[${i}]`, type, layout };
      return [id, new InputSlots(code, { ...input, wantNumbering: (path) => texts.want([i, ...path]) })];
    }),
  );
  let currentRow = js`0`;
  const emitter = new ExpressionEmitter(code, {
    boxedCalls,
    repeated: repeatedCalls(expressions),
    load: ({ id }) =>
      readAt(code, inputs.get(id) as InputSlots, singleValues?.has(id) ? js`0` : currentRow, isAll && keepsRows),
  });
  const forEachRow: KernelWriter['forEachRow'] = (body) =>
    code.for(isAll ? 'row' : 'i', 0, PARAMETERS.count, (nth, loop) => {
      currentRow = isAll ? nth : code.const('row', js`${rows}[${nth}]`);
      body(currentRow, nth, loop);
    });
  const oncePerValue: KernelWriter['oncePerValue'] = (compute) => {
    const slots = [...inputs.values()];
    const mayRepeat = slots.every(({ type, dictionary }) => dictionary || storageOf(type) === 'bytes');
    if (!mayRepeat || !expressions.every((each) => traitsOf(each).deterministic)) return compute();
    const values = slots.map((each) => ({ entry: each.entryAt(currentRow), isNull: each.isNullAt(currentRow) }));
    return oncePerEntry(code, values, compute);
  };
  return { code, state: plan.write({ code, emitter, forEachRow, oncePerValue }) };
}

function repeatedCalls(roots: readonly Expression[]): Set<Expression> {
  const seen = new Set<Expression>();
  const repeated = new Set<Expression>();
  for (const root of roots) {
    walk(root, (expression) => {
      const isNew = !seen.has(expression);
      (isNew ? seen : repeated).add(expression);
      return isNew;
    });
  }
  return repeated;
}
