import { typeName } from '../../src/columnar/type-traits.ts';
import type { DataType } from '../../src/columnar/types.ts';
import { allSignatures, type Signature } from './signatures.ts';

/** The functions that the engine treats specially, and so most need to meet the others. */
const CENTRAL =
  /^(\W.*|and|or|if|when|coalesce|cast|try_cast|map.*|named_struct|array|element_at|transform|filter|aggregate|concat)$/;

const keys = new WeakMap<DataType, string>();

/** The same for types that can stand in for each other. */
export function keyOfType(type: DataType): string {
  if (!keys.has(type)) keys.set(type, typeName(type).replace(/^decimal.*/, 'decimal'));
  return keys.get(type) as string;
}

function byName(signatures: readonly Signature[]): Signature[][] {
  const groups = new Map<string, Signature[]>();
  for (const signature of signatures) {
    if (!groups.has(signature.name)) groups.set(signature.name, []);
    groups.get(signature.name)?.push(signature);
  }
  return [...groups.values()];
}

/** By function, so that one with many signatures is not drawn more often. */
const weighted = (signatures: readonly Signature[]): Signature[][] =>
  byName(signatures).flatMap((group) => (CENTRAL.test(group[0].name) ? [group, group, group, group] : [group]));

/** The signatures, arranged for drawing. */
export class Catalog {
  readonly signatures: readonly Signature[];
  /** The signatures of each function. */
  readonly functions: readonly Signature[][];
  readonly ofRole: Record<Signature['role'], Signature[][]>;
  readonly #giving = new Map<string, Signature[][]>();

  constructor(keep: (signature: Signature) => boolean = () => true) {
    this.signatures = allSignatures().filter(keep);
    this.functions = byName(this.signatures);
    const ofRole = (wanted: string): Signature[][] => weighted(this.signatures.filter(({ role }) => role === wanted));
    this.ofRole = {
      scalar: ofRole('scalar'),
      aggregate: ofRole('aggregate'),
      generator: ofRole('generator'),
      window: ofRole('window'),
    };
  }

  giving(type: DataType): Signature[][] {
    const key = keyOfType(type);
    if (!this.#giving.has(key))
      this.#giving.set(
        key,
        weighted(this.signatures.filter(({ role, result }) => role === 'scalar' && keyOfType(result) === key)),
      );
    return this.#giving.get(key) as Signature[][];
  }
}
