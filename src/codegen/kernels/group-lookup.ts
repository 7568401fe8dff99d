import type { GroupTable } from '../../runtime/group-table.ts';
import { SPREAD } from '../../runtime/hashing.ts';
import { and, type Code, choose, constant, FALSE, js, not, or, plus, TRUE, type Variable } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { emitSame } from '../values/comparing.ts';
import { storedWords } from '../values/exact.ts';
import { emitCombinedHash } from '../values/hashing.ts';
import { withoutNegativeZeros } from '../values/negative-zeros.ts';
import { Sink } from '../values/sink.ts';
import { ScalarCode, type ValueCode } from '../values/value-code.ts';
import { forSmallKeys, isDirect, isSmallKey, packedTag } from './small-keys.ts';

/**
 * Generates the probing of a `GroupTable`. Small keys are packed whole into an odd tag, so finding the tag is finding
 * the group. Other keys get an even tag from their hash, and are compared.
 */
export class GroupLookup {
  /** The table's accumulators, kept current as it grows. */
  readonly cells: Variable;
  readonly #code: FunctionBuilder;
  readonly #table: Code;
  readonly #keys: readonly Sink[];
  readonly #slots: Variable;
  readonly #shift: Variable;
  readonly #direct: Variable;

  /** Call this before the loop. */
  constructor(code: FunctionBuilder, name: string, table: GroupTable) {
    this.#code = code;
    this.#table = constant(name, table);
    this.#keys = table.keys.map((builder, i) => new Sink(code, `${name}Key${i}`, builder));
    this.#slots = code.let('slots', js`${this.#table}.slots`);
    this.#shift = code.let('shift', js`${this.#table}.shift`);
    this.#direct = code.let('direct', js`${this.#table}.direct`);
    this.cells = code.let('cells', js`${this.#table}.cells`);
  }

  /** The number of the keys' group. `onNew` writes code that runs when that group has just been started. */
  find(keys: readonly ValueCode[], onNew?: () => void): Code {
    if (!isDirect(keys)) return this.#findInSlots(keys, onNew);
    const code = this.#code;
    return this.#findDirectly(keys[0] as ScalarCode, (group, key, isSmall) =>
      code.if(
        js`${isSmall} && ${key} < ${this.#direct}.length`,
        () => {
          this.#start(group, js`${this.#table}.start()`, keys, onNew);
          code.do(js`${this.#direct}[${key} | 0] = ${group} + 1`);
        },
        () => {
          code.set(group, this.#findInSlots(keys, onNew));
          this.#shortcut(isSmall, js`${this.#table}.shortcutKey(${key} | 0, ${group})`);
        },
      ),
    );
  }

  /** The keys' group, or -1. It starts none. */
  search(keys: readonly ValueCode[]): Code {
    const probed = (): Code => this.#probe(keys, () => undefined);
    if (!isDirect(keys)) return probed();
    return this.#findDirectly(keys[0] as ScalarCode, (group, key, isSmall) =>
      this.#code.if(js`!(${isSmall} && ${key} < ${this.#direct}.length)`, () => this.#code.set(group, probed())),
    );
  }

  /** `find` for keys that follow from one whole number. While that is small, they are computed once for each value of it. */
  findBy(source: ScalarCode, keys: () => readonly ValueCode[]): Code {
    return this.#findDirectly(source, (group, key, isSmall) => {
      this.#code.set(group, this.#findInSlots(keys(), undefined));
      this.#shortcut(isSmall, js`${this.#table}.shortcut(${key} | 0, ${group})`);
    });
  }

  /** The slot at which a search for the keys would start. Reading it early brings it into the processor's cache. */
  firstLook(keys: readonly ValueCode[]): Code {
    return js`${this.#slots}[${this.#firstSlot(this.#tagOf(keys).tag)}]`;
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

  #findDirectly(source: ScalarCode, otherwise: (group: Variable, key: ScalarCode, isSmall: Code) => void): Code {
    const code = this.#code;
    const key = forSmallKeys(code, source);
    const isSmall = code.const('isSmall', isSmallKey(key));
    const group = code.let('group', this.#directGroup(key, isSmall));
    code.if(js`${group} < 0`, () => otherwise(group, key, isSmall));
    return group;
  }

  #shortcut(isSmall: Code, call: Code): void {
    this.#code.if(isSmall, () => {
      this.#code.do(call);
      this.#code.set(this.#direct, js`${this.#table}.direct`);
    });
  }

  #start(group: Variable, call: Code, keys: readonly ValueCode[], onNew: (() => void) | undefined): void {
    const code = this.#code;
    const started = code.result('newGroup', call);
    code.set(group, started);
    for (const [i, key] of keys.entries()) this.#keys[i].write(started, withoutNegativeZeros(code, key));
    code.set(this.cells, js`${this.#table}.cells`);
    onNew?.();
  }

  #tagOf(keys: readonly ValueCode[]): { tag: Code; mayBePacked: boolean } {
    const code = this.#code;
    const packed = packedTag(code, keys);
    const tag = code.let('tag', 0);
    code.if(
      packed.fits,
      () => code.set(tag, packed.tag),
      () => code.set(tag, js`${emitCombinedHash(code, keys)} & -2`),
    );
    return { tag, mayBePacked: packed.fits !== FALSE };
  }

  #directGroup(key: ScalarCode, isSmall: Code): Code {
    return js`${isSmall} && ${key} < ${this.#direct}.length ? ${this.#direct}[${key} | 0] - 1 : -1`;
  }

  #firstSlot(tag: Code): Code {
    return js`Math.imul(${tag}, ${SPREAD}) >>> ${this.#shift} << 1`;
  }

  #findInSlots(keys: readonly ValueCode[], onNew: (() => void) | undefined): Code {
    const table = this.#table;
    return this.#probe(keys, (group, slot, tag) => {
      this.#start(group, js`${table}.add(${slot}, ${tag})`, keys, onNew);
      this.#code.set(this.#slots, js`${table}.slots`);
      this.#code.set(this.#shift, js`${table}.shift`);
    });
  }

  #probe(keys: readonly ValueCode[], ifAbsent: (group: Variable, slot: Code, tag: Code) => void): Code {
    const code = this.#code;
    const slots = this.#slots;
    const { tag, mayBePacked } = this.#tagOf(keys);
    const slot = code.let('slot', this.#firstSlot(tag));
    const group = code.let(isDirect(keys) ? 'probed' : 'group', 0);
    code.while(TRUE, (loop) => {
      code.set(group, js`${slots}[${slot} + 1] - 1`);
      code.if(js`${group} < 0`, () => {
        ifAbsent(group, slot, tag);
        loop.break();
      });
      code.if(js`${slots}[${slot}] === ${tag}`, () => {
        if (mayBePacked) code.if(js`${tag} & 1`, loop.break);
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

function isKeyOf(code: FunctionBuilder, key: ValueCode, keys: Sink, group: Code): Code {
  const known = keys.read(group);
  const words = key instanceof ScalarCode && storedWords(key);
  if (!words) return emitSame(code, key, known);
  const areEqual = words.map(
    (word, i) => js`${word} === ${keys.buffer('values')}[${plus(js`${group} * ${words.length}`, i)}]`,
  );
  return choose(or(key.isNull, known.isNull), and(key.isNull, known.isNull), and(...areEqual));
}
