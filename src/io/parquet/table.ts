import type { Field } from '../../columnar/types.ts';
import type { InputFile } from '../input-file.ts';
import type { Footer } from './footer.ts';
import type { Leaf, Node } from './schema.ts';

export interface StoredColumn {
  readonly node: Node;
  /** With what Spark's schema adds to the node's own. */
  readonly field: Field;
  /** The n of CHAR(n). */
  readonly paddedLength: number | undefined;
  /** The node, if it is a leaf whose stored values are the column's. Only then can they rule out rows. */
  readonly comparable: Leaf | undefined;
}

/** A file whose footer has been read. */
export interface Table {
  readonly file: InputFile;
  readonly footer: Footer;
  readonly columns: readonly StoredColumn[];
}
