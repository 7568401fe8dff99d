// Indexes a join's build side, and generates the loop that finds each probing row's first match.

import type { Attribute } from '../../catalyst/expression.ts';
import type { Batch } from '../../columnar/vector.ts';
import { copyOf } from '../../columnar/views.ts';
import { GroupTable } from '../../runtime/group-table.ts';
import { bitCount, type IntegerKeys, JoinIndex } from '../../runtime/join-index.ts';
import { missedRows, rowGroups, withRowLists } from '../../runtime/row-lists.ts';
import { type Code, constant, FALSE, js, not, or } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { storedWords } from '../values/exact.ts';
import type { ScalarCode } from '../values/value-code.ts';
import { selectionOf } from './filters.ts';
import { GroupFinder } from './group-finder.ts';
import { GroupLookup } from './group-lookup.ts';
import { Kernel } from './kernel.ts';
import { type KernelWriter, MISSED_ROWS, ROW_GROUPS } from './kernel-writer.ts';
import type { StageSetup } from './setup.ts';

export interface JoinKey {
  readonly probe: Attribute;
  readonly build: Attribute;
  readonly nullsMatch: boolean;
  readonly integers: IntegerKeys | undefined;
}

/** The probing rows that have a match, and the first of each. */
export interface Matches {
  readonly rows: Int32Array;
  readonly heads: Int32Array;
}

export class MatchFinder {
  readonly index: JoinIndex;
  readonly kernel: Kernel<void>;

  constructor(keys: readonly JoinKey[], build: Batch, setups: { probe: StageSetup; build: StageSetup }) {
    const [{ integers, nullsMatch }] = keys;
    const mayBeDense = keys.length === 1 && integers && !(nullsMatch && integers.validity);
    const dense = mayBeDense ? JoinIndex.dense(integers, build.numRows) : undefined;
    const table = dense ? undefined : new GroupTable(keys.map((key) => key.build.type));
    const index = dense ?? grouped(table as GroupTable, keys, build, setups.build);
    this.index = index;
    this.kernel = new Kernel(setups.probe, {
      name: 'findMatches',
      expressions: keys.map((key) => key.probe),
      write(writer) {
        const { code, forEachRow } = writer;
        const headOf = table ? groupedHead(writer, keys, index, table) : denseHead(writer, keys[0].probe, index);
        const found = code.let('found', 0);
        forEachRow((row) => {
          const head = code.const('head', headOf());
          code.do(js`${MISSED_ROWS}[${found}] = ${row}`);
          code.do(js`${ROW_GROUPS}[${found}] = ${head}`);
          code.add(found, js`~${head} >>> 31`);
        });
        code.return(found);
      },
    });
  }

  find(batch: Batch): Matches {
    return withRowLists(batch, () => {
      const count = this.kernel.variantFor(batch, selectionOf(batch)).run();
      return { rows: copyOf(missedRows, count), heads: copyOf(rowGroups, count) };
    })[0];
  }
}

function grouped(table: GroupTable, keys: readonly JoinKey[], build: Batch, setup: StageSetup): JoinIndex {
  const finder = new GroupFinder(
    setup,
    keys.map((key) => key.build),
    table,
  );
  const places = new Int32Array(build.numRows);
  let done = 0;
  withRowLists(build, (part) => {
    finder.find(part, selectionOf(part));
    for (let row = 0; row < part.numRows; row++) places[done++] = rowGroups[row] + 1;
  });
  return new JoinIndex('grouped', places, table.size + 1);
}

function groupedHead(
  { code, emitter, oncePerValue }: KernelWriter,
  keys: readonly JoinKey[],
  index: JoinIndex,
  table: GroupTable,
): () => Code {
  const groups = new GroupLookup(code, 'keys', table);
  const heads = code.once('heads', js`${constant('index', index)}.heads`);
  const placeOf = (): Code => {
    const values = keys.map((key) => emitter.value(key.probe));
    const place = code.let('place', 0);
    const hasNull = or(...values.map(({ isNull }, i) => (keys[i].nullsMatch ? FALSE : isNull)));
    const present = values.map((value, i) => (keys[i].nullsMatch ? value : value.with({ isNull: FALSE })));
    code.if(not(hasNull), () => code.set(place, js`${groups.search(present)} + 1`));
    return place;
  };
  return () => js`${heads}[${oncePerValue(placeOf)}] - 1`;
}

/** It takes no jump: a key that is out of range reads place 0, and masks what it finds. */
function denseHead({ code, emitter }: KernelWriter, column: Attribute, index: JoinIndex): () => Code {
  const own = constant('index', index);
  const [heads, ranks] = [code.once('heads', js`${own}.heads`), code.once('ranks', js`${own}.ranks`)];
  const [least, span] = [code.once('least', js`${own}.least | 0`), code.once('span', js`${own}.span | 0`)];
  return () => {
    const key = emitter.value(column) as ScalarCode;
    const [word, ...higher] = storedWords(key) ?? [key.code];
    const low = code.const('low', word);
    const offset = code.const('offset', js`${low} - ${least} | 0`);
    const isOut = or(key.isNull, ...higher.map((each) => js`${each} !== ${low} >> 31`));
    const inRange = js`~(${offset} | ${span} - ${offset}) >> 31`;
    const mask = code.const('mask', isOut === FALSE ? inRange : js`${inRange} & (${isOut} | 0) - 1`);
    const distance = code.const('distance', js`${offset} & ${mask}`);
    return index.kind === 'direct'
      ? js`(${heads}[${distance}] & ${mask}) - 1`
      : rankedHead(code, { heads, ranks, distance, mask });
  };
}

function rankedHead(code: FunctionBuilder, { heads, ranks, distance, mask }: Record<string, Code>): Code {
  const at = code.const('at', js`${distance} >> 5 << 1`);
  const bits = code.const('bits', js`${ranks}[${at}]`);
  const hit = code.const('hit', js`${bits} << ~${distance} >> 31 & ${mask}`);
  const rank = code.const('rank', js`${ranks}[${at} + 1] + ${bitCount}(${bits} & ~(-1 << ${distance}))`);
  return js`(${heads}[${rank} & ${hit}] & ${hit}) - 1`;
}
