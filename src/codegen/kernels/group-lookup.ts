import { isWide } from '../../columnar/storage.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { type GroupTable, SPREAD } from '../../runtime/group-table.ts';
import { and, andThen, type Code, choose, constant, FALSE, js, not, or, TRUE, type Variable } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { emitSame } from '../values/comparing.ts';
import { areNumbers } from '../values/exact.ts';
import { emitCombinedHash } from '../values/hashing.ts';
import { withoutNegativeZeros } from '../values/negative-zeros.ts';
import { Sink } from '../values/sink.ts';
import { ScalarCode, TextCode, type ValueCode } from '../values/value-code.ts';

const PACKED_BITS = 30;

/**
 * Generates the probing of a `GroupTable`. Small keys are packed whole into an odd tag, so finding the tag is finding
 * the group. Other keys get an even tag from their hash, and are compared.
 */
export class GroupLookup {
  /** The table's accumulators, kept current as it grows. */
  readonly cells: Variable;
  readonly #code: FunctionBuilder;
  readonly table: Code;
  readonly #keys: readonly Sink[];
  readonly #slots: Variable;
  readonly #shift: Variable;
  readonly #direct: Variable;

  /** Call this before the loop. */
  constructor(code: FunctionBuilder, name: string, table: GroupTable) {
    this.#code = code;
    this.table = constant(name, table);
    this.#keys = table.keys.map((builder, i) => new Sink(code, `${name}Key${i}`, builder));
    this.#slots = code.let('slots', js`${this.table}.slots`);
    this.#shift = code.let('shift', js`${this.table}.shift`);
    this.#direct = code.let('direct', js`${this.table}.direct`);
    this.cells = code.let('cells', js`${this.table}.cells`);
  }

  /** The number of the keys' group. `onNew` writes code that runs when that group has just been started. */
  find(keys: readonly ValueCode[], onNew?: () => void): Code {
    const code = this.#code;
    const [key] = keys;
    if (keys.length > 1 || !(key instanceof ScalarCode) || isFloating(key.type) || key.type.kind === 'boolean')
      return this.#probe(keys, onNew);
    const direct = this.#direct;
    const isSmall = code.const(
      'isSmall',
      andThen(not(key.isNull), areNumbers(key), js`${key} >= 0 && ${key} < ${2 ** 30}`),
    );
    const group = code.let('group', js`${isSmall} && ${key} < ${direct}.length ? ${direct}[${key} | 0] - 1 : -1`);
    code.if(js`${group} < 0`, () => {
      code.set(group, this.#probe(keys, onNew));
      code.if(isSmall, () => {
        code.do(js`${this.table}.shortcut(${key} | 0, ${group})`);
        code.set(direct, js`${this.table}.direct`);
      });
    });
    return group;
  }

  #probe(keys: readonly ValueCode[], onNew: (() => void) | undefined): Code {
    const code = this.#code;
    const [table, slots] = [this.table, this.#slots];
    const { tag, mayBePacked } = emitTag(code, keys);
    const slot = code.let('slot', js`Math.imul(${tag}, ${SPREAD}) >>> ${this.#shift} << 1`);
    const group = code.let('group', 0);
    code.while(TRUE, (loop) => {
      code.set(group, js`${slots}[${slot} + 1] - 1`);
      code.if(js`${group} < 0`, () => {
        code.set(group, code.result('newGroup', js`${table}.add(${slot}, ${tag})`));
        for (const [i, key] of keys.entries()) this.#keys[i].write(group, withoutNegativeZeros(code, key));
        code.set(slots, js`${table}.slots`);
        code.set(this.#shift, js`${table}.shift`);
        code.set(this.cells, js`${table}.cells`);
        onNew?.();
        loop.break();
      });
      code.if(js`${slots}[${slot}] === ${tag}`, () => {
        if (mayBePacked) code.if(js`${tag} & 1`, loop.break);
        code.block((differs) => {
          for (const [i, key] of keys.entries()) code.if(not(emitSame(code, key, this.#keys[i].read(group))), differs);
          loop.break();
        });
      });
      code.set(slot, js`(${slot} + 2) & (${slots}.length - 1)`);
    });
    return group;
  }
}

function emitTag(code: FunctionBuilder, keys: readonly ValueCode[]): { tag: Code; mayBePacked: boolean } {
  const bits = Math.floor(PACKED_BITS / keys.length);
  const packed = keys.map((key) => packing(key, bits));
  const fits = and(...packed.map((part, i) => (part.fits === FALSE ? FALSE : or(keys[i].isNull, part.fits))));
  const tag = code.let('tag', 0);
  const pack = (): void => {
    const parts = packed.map((part, i) => js`${choose(keys[i].isNull, 0, part.bits)} << ${1 + i * bits}`);
    code.set(tag, or(js`1`, ...parts));
  };
  code.if(fits, pack, () => code.set(tag, js`${emitCombinedHash(code, keys)} & -2`));
  return { tag, mayBePacked: fits !== FALSE };
}

/** A number from 1 up that only this value has, if it fits in so many bits. 0 is left for null. */
function packing(key: ValueCode, bits: number): { fits: Code; bits: Code } {
  if (key instanceof TextCode && bits > 8) {
    const length = key.byteLength;
    // A bit above the bytes tells the length.
    const top = js`1 << (${length} << 3)`;
    return {
      fits: js`${length} <= ${(bits - 1) >> 3}`,
      bits: js`${key.bytes}.getInt32(${key.start}, true) & (${top} - 1) | ${top}`,
    };
  }
  if (!(key instanceof ScalarCode) || isFloating(key.type) || bits < 2) return { fits: FALSE, bits: FALSE };
  const most = 2 ** bits - 1;
  return {
    fits: isWide(key.type) ? andThen(areNumbers(key), js`${key} >= 0 & ${key} < ${most}`) : js`${key} >>> 0 < ${most}`,
    bits: js`${key} + 1`,
  };
}
