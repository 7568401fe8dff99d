import { isWide } from '../../columnar/storage.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';
import type { GroupTable } from '../../runtime/group-table.ts';
import { SPREAD } from '../../runtime/hashing.ts';
import {
  and,
  andThen,
  type Code,
  choose,
  constant,
  FALSE,
  js,
  not,
  or,
  plus,
  TRUE,
  type Variable,
} from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { emitSame } from '../values/comparing.ts';
import { areNumbers, storedWords } from '../values/exact.ts';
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
    return isDirect(keys) ? this.findBy(keys[0] as ScalarCode, () => keys, onNew) : this.#probe(keys, onNew);
  }

  /** `find` for keys that follow from one whole number. While that is small, they are computed once for each value of it. */
  findBy(source: ScalarCode, keys: () => readonly ValueCode[], onNew?: () => void): Code {
    const code = this.#code;
    const key = forSmallKeys(code, source);
    const direct = this.#direct;
    const isSmall = code.const('isSmall', isSmallKey(key));
    const group = code.let('group', this.#directGroup(key, isSmall));
    code.if(js`${group} < 0`, () => {
      code.set(group, this.#probe(keys(), onNew));
      code.if(isSmall, () => {
        code.do(js`${this.table}.shortcut(${key} | 0, ${group})`);
        code.set(direct, js`${this.table}.direct`);
      });
    });
    return group;
  }

  /** The group if it is found at the first look, and otherwise -1. This takes no loop and no call. */
  glance(keys: readonly ValueCode[]): Code {
    const code = this.#code;
    if (isDirect(keys)) {
      const key = forSmallKeys(code, keys[0] as ScalarCode);
      return code.const('group', this.#directGroup(key, isSmallKey(key)));
    }
    const { fits, tag: packed } = packedTag(code, keys);
    const group = code.let('group', -1);
    code.if(fits, () => {
      const tag = code.const('tag', packed);
      const slot = code.const('slot', this.#firstSlot(tag));
      code.if(js`${this.#slots}[${slot}] === ${tag}`, () => code.set(group, js`${this.#slots}[${slot} + 1] - 1`));
    });
    return group;
  }

  #directGroup(key: ScalarCode, isSmall: Code): Code {
    return js`${isSmall} && ${key} < ${this.#direct}.length ? ${this.#direct}[${key} | 0] - 1 : -1`;
  }

  #firstSlot(tag: Code): Code {
    return js`Math.imul(${tag}, ${SPREAD}) >>> ${this.#shift} << 1`;
  }

  #probe(keys: readonly ValueCode[], onNew: (() => void) | undefined): Code {
    const code = this.#code;
    const [table, slots] = [this.table, this.#slots];
    const packed = packedTag(code, keys);
    const tag = code.let('tag', 0);
    code.if(
      packed.fits,
      () => code.set(tag, packed.tag),
      () => code.set(tag, js`${emitCombinedHash(code, keys)} & -2`),
    );
    const slot = code.let('slot', this.#firstSlot(tag));
    const group = code.let(isDirect(keys) ? 'probed' : 'group', 0);
    code.while(TRUE, (loop) => {
      code.set(group, js`${slots}[${slot} + 1] - 1`);
      code.if(js`${group} < 0`, () => {
        code.do(js`${group} = ${table}.add(${slot}, ${tag})`);
        for (const [i, key] of keys.entries()) this.#keys[i].write(group, withoutNegativeZeros(code, key));
        code.set(slots, js`${table}.slots`);
        code.set(this.#shift, js`${table}.shift`);
        code.set(this.cells, js`${table}.cells`);
        onNew?.();
        loop.break();
      });
      code.if(js`${slots}[${slot}] === ${tag}`, () => {
        if (packed.fits !== FALSE) code.if(js`${tag} & 1`, loop.break);
        code.block((differs) => {
          for (const [i, key] of keys.entries()) code.if(not(isKeyOf(code, key, this.#keys[i], group)), differs);
          loop.break();
        });
      });
      code.set(slot, js`(${slot} + 2) & (${slots}.length - 1)`);
    });
    return group;
  }
}

/** Stands in for the key where only small values count. A stored wide integer becomes an int, negative unless it is small. */
function forSmallKeys(code: FunctionBuilder, key: ScalarCode): ScalarCode {
  const [low, ...higher] = storedWords(key) ?? [];
  if (!low) return key;
  const upper = higher.reduce((a, b) => js`${a} | ${b}`);
  return new ScalarCode(INT, code.const('smallKey', js`${upper} === 0 ? ${low} : -1`), { isNull: key.isNull });
}

function isKeyOf(code: FunctionBuilder, key: ValueCode, keys: Sink, group: Code): Code {
  const known = keys.read(group);
  const words = key instanceof ScalarCode && storedWords(key);
  if (!words) return emitSame(code, key, known);
  const areEqual = words.map(
    (word, i) => js`${word} === ${keys.buffer('values')}[${plus(js`${group} * ${words.length}`, i)}]`,
  );
  return choose(or(key.isNull, known.isNull), and(key.isNull, known.isNull), and(...areEqual));
}

const isDirect = ([key, ...others]: readonly ValueCode[]): boolean =>
  others.length === 0 && key instanceof ScalarCode && !isFloating(key.type) && key.type.kind !== 'boolean';

const isSmallKey = (key: ScalarCode): Code =>
  andThen(not(key.isNull), areNumbers(key), js`${key} >= 0 && ${key} < ${2 ** PACKED_BITS}`);

function packedTag(code: FunctionBuilder, keys: readonly ValueCode[]): { fits: Code; tag: Code } {
  const bits = Math.floor(PACKED_BITS / keys.length);
  const parts = keys.map((key) => packing(key instanceof ScalarCode ? forSmallKeys(code, key) : key, bits));
  return {
    fits: and(...parts.map(({ fits }, i) => (fits === FALSE ? FALSE : or(keys[i].isNull, fits)))),
    tag: or(js`1`, ...parts.map((part, i) => js`${choose(keys[i].isNull, 0, part.bits)} << ${1 + i * bits}`)),
  };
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
