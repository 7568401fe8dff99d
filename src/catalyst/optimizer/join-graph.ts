// The tables of a series of inner joins and the conditions between them, in no order. A set of tables has a bit for each.
import { type Call, callOf, type Expression, isCallOf } from '../expression.ts';
import { Identities } from '../identity.ts';
import { joinOf, type Plan } from '../plan.ts';
import { visibleIn } from '../plan-tree.ts';
import { referencesOf } from '../traversal.ts';
import { isEquality, mayFail } from './conditions.ts';
import { columnOf, estimateOf, type KeyPair, matchingShare } from './estimates.ts';
import { type ColumnEstimate, selectivityOf } from './selectivity.ts';

/** A value that some conditions make equal to others, each of a single table. */
interface Member {
  readonly expression: Expression;
  readonly column: ColumnEstimate | undefined;
}

/** Any other condition. */
interface Predicate {
  readonly condition: Expression;
  /** The tables that must have been joined before it is tested. */
  readonly needs: bigint;
  /** Those that each side needs, if it is an equality. */
  readonly sides?: readonly bigint[];
  readonly share: number;
}

/** Some tables, once joined. */
export interface Group {
  readonly tables: bigint;
  readonly rows: number;
  /** For each class of equal values, those members that are not yet known to equal each other. */
  readonly members: ReadonlyMap<Call, readonly Member[]>;
}

const covers = (tables: bigint, wanted: bigint): boolean => (wanted & ~tables) === 0n;
const isSingle = (tables: bigint): boolean => tables !== 0n && (tables & (tables - 1n)) === 0n;

export class JoinGraph {
  readonly groups: readonly Group[];
  readonly #predicates: Predicate[] = [];

  constructor(tables: readonly Plan[], conditions: readonly Expression[]) {
    const positions = new Map(tables.flatMap((table, i) => visibleIn(table).map(({ id }) => [id, i] as const)));
    const tablesOf = (expression: Expression): bigint =>
      referencesOf(expression).reduce((set, { id }) => set | (1n << BigInt(positions.get(id) ?? 0)), 0n);
    const column = (id: number): ColumnEstimate | undefined => estimateOf(tables[positions.get(id) ?? 0]).column(id);
    const prefixes = sparkPrefixes(tables.length, conditions.map(tablesOf));
    const equalities: Call[] = [];
    for (const condition of conditions) {
      const [needs, sides] = [tablesOf(condition), isEquality(condition) ? condition.args.map(tablesOf) : []];
      const isKey = sides.length > 0 && sides.every(Boolean) && (sides[0] & sides[1]) === 0n;
      if (isKey && isCallOf(condition, '=') && sides.every(isSingle) && !mayFail(condition)) {
        equalities.push(condition);
        continue;
      }
      const last = prefixes.findIndex((prefix) => covers(prefix, needs));
      const before = prefixes[last - 1] ?? 0n;
      // What may fail waits for the joins that come before it in Spark. A key of the table that is joined last need not.
      const waiting = sides.map((side, i) =>
        covers(before, side) && mayFail((condition as Call).args[i]) ? before : side,
      );
      const keyWaits = isKey && sides.some((side) => side === (prefixes[last] ^ before));
      this.#predicates.push({
        condition,
        needs: !mayFail(condition) ? needs : keyWaits ? waiting[0] | waiting[1] : prefixes[last],
        sides: isKey ? sides : undefined,
        share: selectivityOf([condition], column),
      });
    }
    const members = tables.map(() => new Map<Call, Member[]>());
    for (const [equality, expressions] of classesOf(equalities)) {
      for (const expression of expressions) {
        const own = members[tablesOf(expression).toString(2).length - 1];
        own.set(equality, [...(own.get(equality) ?? []), { expression, column: columnOf(expression, column) }]);
      }
    }
    this.groups = tables.map((table, i) => ({
      tables: 1n << BigInt(i),
      rows: estimateOf(table).rows,
      members: members[i],
    }));
  }

  /** Whether a hash table can join them. */
  haveKey(a: Group, b: Group): boolean {
    for (const equality of a.members.keys()) if (b.members.has(equality)) return true;
    return this.#between(a, b).some(({ sides }) =>
      sides?.some((side, i) => covers(a.tables, side) && covers(b.tables, sides[1 - i])),
    );
  }

  joined(a: Group, b: Group): Group {
    const members = new Map([...a.members, ...b.members]);
    const pairs: KeyPair[] = [];
    for (const [equality, [first]] of a.members) {
      const second = b.members.get(equality)?.[0];
      if (!second) continue;
      pairs.push([first.column, second.column]);
      // That of the larger table stands for both, so that a filter from a later join reaches its scan.
      members.set(equality, [(first.column?.table.rows ?? 0) >= (second.column?.table.rows ?? 0) ? first : second]);
    }
    const share = this.#between(a, b).reduce(
      (product, each) => product * each.share,
      matchingShare(pairs, a.rows, b.rows),
    );
    return {
      tables: a.tables | b.tables,
      rows: Math.min(Math.max(1, a.rows * b.rows * share), Number.MAX_SAFE_INTEGER),
      members,
    };
  }

  plan(a: Group, b: Group, left: Plan, right: Plan): Plan {
    const equalities = [...a.members].flatMap(([equality, [first, ...others]]) => {
      const equal = (one: Member, other: Member): Expression =>
        callOf({ ...equality, args: [one.expression, other.expression], nullable: true });
      const theirs = b.members.get(equality) ?? [];
      return theirs.length === 0
        ? []
        : [...theirs.map((each) => equal(first, each)), ...others.map((each) => equal(each, theirs[0]))];
    });
    return joinOf('inner', left, right, [...equalities, ...this.#between(a, b).map(({ condition }) => condition)]);
  }

  /** A condition of a single table is tested at that table's first join. */
  #between(a: Group, b: Group): Predicate[] {
    const hasTested = ({ tables }: Group, needs: bigint): boolean => !isSingle(tables) && covers(tables, needs);
    return this.#predicates.filter(
      ({ needs }) => covers(a.tables | b.tables, needs) && !hasTested(a, needs) && !hasTested(b, needs),
    );
  }
}

/** The tables that Spark has joined after each step. It takes the first that a condition connects with those before. */
function sparkPrefixes(count: number, conditions: readonly bigint[]): bigint[] {
  const left = Array.from({ length: count }, (_, i) => 1n << BigInt(i));
  const prefixes = left.splice(0, 1);
  while (left.length > 0) {
    const joined = prefixes[prefixes.length - 1];
    const connects = (table: bigint): boolean =>
      conditions.some((each) => (each & table) !== 0n && each !== table && covers(joined | table, each));
    prefixes.push(joined | left.splice(Math.max(0, left.findIndex(connects)), 1)[0]);
  }
  return prefixes;
}

/** The values that the equalities make equal, by one equality of each class. */
function classesOf(equalities: readonly Call[]): Map<Call, Expression[]> {
  const identities = new Identities();
  const classes = new Map<Call, Expression[]>();
  const classOf = new Map<number, Call>();
  for (const equality of equalities) {
    const merged = equality.args.flatMap((side) => {
      const known = classOf.get(identities.of(side));
      const members = known ? (classes.get(known) ?? []) : [side];
      if (known) classes.delete(known);
      return members;
    });
    classes.set(equality, merged);
    for (const member of merged) classOf.set(identities.of(member), equality);
  }
  return classes;
}
