import { Code, js } from './code.ts';
import { PARAMETERS } from './parameters.ts';
import { isNested, type Statement } from './statements.ts';

const COPIES = 4;
const MOST_STATEMENTS = 60;

/** An inner loop counts as too many. */
function statementsIn(statements: readonly Statement[]): number {
  const sizeOf = (each: Statement): number =>
    each.kind === 'loop'
      ? Number.POSITIVE_INFINITY
      : 1 + (isNested(each) ? statementsIn([...each.body, ...each.otherwise]) : 0);
  return statements.reduce((sum, each) => sum + sizeOf(each), 0);
}

/** Repeats the body of a short loop over the rows. V8 looks at each array again on every turn, which costs as much as the work. */
export function unroll(loop: Statement): void {
  if (
    loop.kind !== 'loop' ||
    !loop.index ||
    !loop.code.parts.includes(PARAMETERS.count) ||
    statementsIn(loop.body) > MOST_STATEMENTS
  )
    return;
  const turn: Statement = { kind: 'block', code: new Code([]), body: loop.body, otherwise: [] };
  const isDone = js`++${loop.index} >= ${PARAMETERS.count}`;
  const step: Statement = { kind: 'if', code: isDone, body: [{ kind: 'break', target: loop }], otherwise: [] };
  loop.body = [turn];
  for (let copy = 1; copy < COPIES; copy++) loop.body.push(step, turn);
}
