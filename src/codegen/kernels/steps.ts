import type { Step } from '../../catalyst/plan.ts';
import type { ExpressionEmitter } from '../expression-emitter.ts';
import { type Code, choose, js, not } from '../source/code.ts';
import type { Loop } from '../source/function-builder.ts';
import { nullWhen } from '../values/nulls.ts';
import type { ListCode, StructCode } from '../values/value-code.ts';

/** Writes the steps for one row of `loop`, and then what consumes the rows they give. A generator is an inner loop. */
export function emitSteps(emitter: ExpressionEmitter, steps: readonly Step[], loop: Loop, consume: () => void): void {
  const { code } = emitter;
  for (const [position, step] of steps.entries()) {
    if (step.kind === 'filter') code.if(not(emitter.holds(step.condition)), loop.continue);
    else if (step.kind === 'bind') emitter.bind(step.attribute, emitter.value(step.expression));
    else {
      const rows = emitter.value(step.rows) as ListCode;
      const length = code.const('generated', choose(rows.isNull, 0, rows.length));
      const emitRow = (index: Code, inner: Loop): void => {
        const row = (
          step.outer ? nullWhen(code, js`${length} === 0`, () => rows.at(index)) : rows.at(index)
        ) as StructCode;
        for (const [i, attribute] of step.output.entries())
          emitter.bind(
            attribute,
            nullWhen(code, row.isNull, () => row.field(i)),
          );
        emitSteps(emitter, steps.slice(position + 1), inner, consume);
      };
      code.for('j', 0, step.outer ? js`Math.max(${length}, 1)` : length, emitRow);
      return;
    }
  }
  consume();
}
