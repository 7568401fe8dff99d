import { type Code, js } from './code.ts';
import { blockOf, ifOf, isJump, isNested, type Statement } from './statements.ts';

const COPIES = 4;
const MOST_STATEMENTS = 60;

/** What follows a function or an object that is called with arguments. V8 makes instructions of a DataView's methods. */
const CALL = /^(\.(?![gs]et[IUF])\w+)?\((?!\))/;

const hasCall = ({ parts }: Code): boolean =>
  parts.some((part, i) => (typeof part === 'string' ? i > 0 && CALL.test(part) : hasCall(part)));

/** An inner loop counts as too many. So does a call, since V8 inlines only so much into one function. */
function statementsIn(statements: readonly Statement[], isRare = false): number {
  const sizeOf = (each: Statement): number => {
    if (each.kind === 'loop' || (!isRare && !isJump(each) && hasCall(each.code))) return Number.POSITIVE_INFINITY;
    return 1 + (isNested(each) ? statementsIn([...each.body, ...each.otherwise], isRare || each.isRare) : 0);
  };
  return statements.reduce((sum, each) => sum + sizeOf(each), 0);
}

/** Repeats the bodies of short innermost loops. V8 looks at each array again on every turn, which costs as much as the work. */
export function unroll(loop: Statement): void {
  if (!isNested(loop)) return;
  if (!loop.counting || statementsIn(loop.body) > MOST_STATEMENTS) {
    for (const inner of [...loop.body, ...loop.otherwise]) unroll(inner);
    return;
  }
  const turn = blockOf(loop.body);
  const isDone = js`++${loop.counting.index} >= ${loop.counting.end}`;
  const step = ifOf(isDone, [{ kind: 'break', target: loop }]);
  loop.body = [turn];
  for (let copy = 1; copy < COPIES; copy++) loop.body.push(step, turn);
}
