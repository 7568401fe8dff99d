import { Bound, Constant, forEachAssigned, forEachVariable, isZero, js, not, type Variable } from './code.ts';
import { analyzeLiveness } from './liveness.ts';
import { PARAMETERS } from './parameters.ts';
import { assigning, ifOf, isJump, isNested, type Nested, type Statement } from './statements.ts';

export interface Pruned {
  readonly body: Statement[];
  /** What the `constants` parameter must hold. */
  readonly constants: readonly unknown[];
  /** What the function closes over, in the order of first use. */
  readonly bound: ReadonlySet<Bound>;
}

/** A copy of the statements without those that do not matter, and with every variable declared where it can be seen. */
export function pruned(written: readonly Statement[]): Pruned {
  const { live, declaredBefore, hoisted } = analyzeLiveness(written);
  const assigned = new Set<Variable>();
  for (const statement of live)
    if (!isJump(statement)) forEachAssigned(statement.code, (variable) => assigned.add(variable));
  const constants = new Set<Constant>();
  const bound = new Set<Bound>();
  const copies = new Map<Nested, Nested>();
  /** The innermost loop around the declaration of each hoisted variable. */
  const zeroedIn = new Map<Variable, Nested | undefined>();

  const copyAll = (statements: readonly Statement[], loop: Nested | undefined): Statement[] => {
    const kept: Statement[] = [];
    for (const statement of statements) {
      if (!live.has(statement)) continue;
      for (const variable of declaredBefore.get(statement) ?? []) {
        kept.push({ kind: 'let', variable, code: js`0` });
        zeroedIn.set(variable, loop);
      }
      const copied = copy(statement, loop);
      if (copied) kept.push(copied);
    }
    return kept;
  };

  const copy = (statement: Statement, loop: Nested | undefined): Statement | undefined => {
    if (isJump(statement)) return { kind: statement.kind, target: copies.get(statement.target) as Nested };
    forEachVariable(statement.code, (variable) => {
      if (variable instanceof Constant) constants.add(variable);
      else if (variable instanceof Bound) bound.add(variable);
    });
    if (isNested(statement)) return copyNested(statement, loop);
    if (statement.kind !== 'const' && statement.kind !== 'let') return statement;
    const { variable, code } = statement;
    if (!hoisted.has(variable)) return assigned.has(variable) ? statement : { ...statement, kind: 'const' };
    return isZero(code) && zeroedIn.get(variable) === loop ? undefined : assigning(variable, code);
  };

  const copyNested = (nested: Nested, loop: Nested | undefined): Nested => {
    const copied = { ...nested };
    copies.set(nested, copied);
    copied.body = copyAll(nested.body, nested.kind === 'loop' ? nested : loop);
    copied.otherwise = copyAll(nested.otherwise, loop);
    const isInverted = nested.kind === 'if' && copied.body.length === 0;
    return isInverted ? ifOf(not(nested.code), copied.otherwise) : copied;
  };

  const body = copyAll(written, undefined);
  const fetches = [...constants].map(
    (variable, i): Statement => ({ kind: 'const', variable, code: js`${PARAMETERS.constants}[${i}]` }),
  );
  return { body: [...fetches, ...body], constants: [...constants].map(({ value }) => value), bound };
}
