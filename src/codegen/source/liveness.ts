// Finds the statements that matter, and where each variable has to be declared.
import { forEachVariable, type Variable } from './code.ts';
import { isJump, isNested, type Statement } from './statements.ts';

/** A statement with its place in the tree. */
interface Place {
  readonly statement: Statement;
  readonly siblings: readonly Statement[];
  readonly parent: Place | undefined;
  readonly depth: number;
}

export interface Liveness {
  readonly live: ReadonlySet<Statement>;
  /** Variables that are read outside their own block, by the statement that their declaration must precede. */
  readonly declaredBefore: ReadonlyMap<Statement, readonly Variable[]>;
  readonly hoisted: ReadonlySet<Variable>;
}

export function analyzeLiveness(body: readonly Statement[]): Liveness {
  // What a variable or a loop depends on: the statements that set it, or the jumps that leave it.
  const dependencies = new Map<Variable | Statement, Place[]>();
  const definitions = new Map<Variable, Place>();
  const pending: Place[] = [];
  const index = (siblings: readonly Statement[], parent: Place | undefined): void => {
    for (const statement of siblings) {
      const place = { statement, siblings, parent, depth: parent ? parent.depth + 1 : 0 };
      if (isJump(statement)) append(dependencies, statement.target, place);
      else if ('variable' in statement) append(dependencies, statement.variable, place);
      if (statement.kind === 'const' || statement.kind === 'let') definitions.set(statement.variable, place);
      if (mattersInItself(statement)) pending.push(place);
      if (!isNested(statement)) continue;
      index(statement.body, place);
      index(statement.otherwise, place);
    }
  };
  index(body, undefined);

  const live = new Set<Statement>();
  const anchors = new Map<Variable, Place>();
  const require = (key: Variable | Statement): void => {
    for (const place of dependencies.get(key) ?? []) pending.push(place);
    dependencies.delete(key);
  };
  for (let place = pending.pop(); place; place = pending.pop()) {
    const use = place;
    const { statement, parent } = use;
    if (live.has(statement)) continue;
    live.add(statement);
    if (parent) pending.push(parent);
    require(statement);
    if (isJump(statement)) continue;
    forEachVariable(statement.code, (variable) => {
      require(variable);
      const anchor = anchors.get(variable) ?? definitions.get(variable);
      if (anchor) anchors.set(variable, visibleFrom(anchor, use));
    });
  }

  const declaredBefore = new Map<Statement, Variable[]>();
  const hoisted = new Set<Variable>();
  for (const [variable, anchor] of anchors) {
    if (anchor === definitions.get(variable)) continue;
    hoisted.add(variable);
    append(declaredBefore, anchor.statement, variable);
  }
  return { live, declaredBefore, hoisted };
}

function mattersInItself(statement: Statement): boolean {
  if (statement.kind === 'effect') return statement.onlyIf?.() ?? true;
  return statement.kind === 'return' || ('hasEffect' in statement && statement.hasEffect === true);
}

/** The innermost statement around `definition` that shares a block with `use` or with a statement around it. */
function visibleFrom(definition: Place, use: Place): Place {
  let [anchor, other] = [definition, use];
  while (anchor.siblings !== other.siblings) {
    if (anchor.depth > other.depth) anchor = anchor.parent as Place;
    else if (other.depth > anchor.depth) other = other.parent as Place;
    else [anchor, other] = [anchor.parent as Place, other.parent as Place];
  }
  return anchor;
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
