import { ScheeliteError } from '../../catalyst/errors.ts';
import { quoted, suggestion } from '../../catalyst/suggest.ts';
import { valuesOf } from '../../columnar/reader.ts';
import type { Schema } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { encodeArrow } from '../../io/arrow/write-arrow.ts';
import { checkedName } from '../arguments.ts';
import type { AnyRow } from '../dsl/types/values.ts';
import { schemaSummary } from '../frame/show.ts';
import { appendRows, checkValueOptions, converterOf, propertyNames, type ValueOptions } from './to-javascript.ts';

/** Some rows, held as columns in Arrow's layout. It never changes. */
export class RecordBatch<Row = AnyRow> {
  readonly schema: Schema;
  readonly numRows: number;
  /** @internal */
  readonly batch: Batch;

  /** @internal */
  constructor(schema: Schema, batch: Batch) {
    this.schema = schema;
    this.numRows = batch.numRows;
    this.batch = batch;
  }

  toRows(options: ValueOptions = {}): Row[] {
    checkValueOptions('toRows', options);
    const rows: Row[] = [];
    appendRows(rows, this.schema, this.batch, options);
    return rows;
  }

  /** The values of one column. */
  column<Name extends keyof Row & string>(name: Name, options: ValueOptions = {}): Row[Name][] {
    checkValueOptions('column', options);
    const names = propertyNames(this.schema.fields);
    const position = names.indexOf(checkedName('column', name));
    if (position < 0) {
      throw new ScheeliteError(
        'UNRESOLVED_COLUMN.WITH_SUGGESTION',
        `There is no column ${quoted(name)}.${suggestion(name, names, 'columns')}`,
      );
    }
    return valuesOf(this.batch.columns[position]).map(
      converterOf(this.schema.fields[position].type, options),
    ) as Row[Name][];
  }

  /** Arrow IPC stream bytes. */
  toArrow(): Uint8Array {
    return encodeArrow(this.schema, [this.batch]);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `RecordBatch${schemaSummary(this.schema)} of ${this.numRows} row(s)`;
  }
}
