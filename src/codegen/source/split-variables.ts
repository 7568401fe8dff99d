// Gives each part of a split function the variables it needs.
import { type Code, forEachAssigned, forEachVariable, type Variable } from './code.ts';
import { isJump, isNested, type Statement } from './statements.ts';

export interface Part {
  readonly name: Variable;
  readonly parameters: Variable[];
  /** What stands between the parentheses of its one call. The main function has none. */
  readonly callArguments?: (Code | string)[];
  readonly body: Statement[];
}

interface Usage {
  home?: Part;
  readonly readers: Set<Part>;
  readonly writers: Set<Part>;
}

/**
 * A variable that parts only read is passed down to them. One that a part writes, or declares for others, has to move
 * out of the functions. Returns those.
 */
export function shareVariables(parts: readonly Part[]): Set<Variable> {
  const usages = findUsages(parts);
  const callerOf = (part: Part): Part | undefined => [...(usages.get(part.name)?.readers ?? [])][0];
  const shared = new Set<Variable>();
  for (const [variable, { home, readers, writers }] of usages) {
    if (!home) continue;
    const passedTo = new Set<Part>();
    const isBelowHome = (start: Part): boolean => {
      let part: Part | undefined = start;
      for (; part && part !== home; part = callerOf(part)) passedTo.add(part);
      return part === home;
    };
    if ([...writers].some((part) => part !== home) || ![...readers].every(isBelowHome)) shared.add(variable);
    else
      for (const { parameters, callArguments } of passedTo) {
        if (parameters.length > 0) callArguments?.push(', ');
        callArguments?.push(variable);
        parameters.push(variable);
      }
  }
  return shared;
}

function findUsages(parts: readonly Part[]): Map<Variable, Usage> {
  const usages = new Map<Variable, Usage>();
  const usageOf = (variable: Variable): Usage => {
    const usage = usages.get(variable) ?? { readers: new Set(), writers: new Set() };
    usages.set(variable, usage);
    return usage;
  };
  for (const part of parts) {
    const visit = (statement: Statement): void => {
      if (isJump(statement)) return;
      forEachVariable(statement.code, (variable) => usageOf(variable).readers.add(part));
      forEachAssigned(statement.code, (variable) => usageOf(variable).writers.add(part));
      if (statement.kind === 'const' || statement.kind === 'let') usageOf(statement.variable).home = part;
      if (!isNested(statement)) return;
      if (statement.counting) usageOf(statement.counting.index).home = part;
      for (const inner of [...statement.body, ...statement.otherwise]) visit(inner);
    };
    for (const parameter of part.parameters) usageOf(parameter).home = part;
    part.body.forEach(visit);
  }
  return usages;
}
