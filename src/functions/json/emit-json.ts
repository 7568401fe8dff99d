// Generates `to_json`: the keys are constants, and each value is printed straight into the result.

import {
  andThen,
  areNumbers,
  box,
  type Code,
  choose,
  constant,
  type EmitContext,
  FALSE,
  type Hole,
  js,
  ListCode,
  literalCode,
  MapCode,
  not,
  type ScalarCode,
  StructCode,
  TextCode,
  TextWriter,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { containsType, isIntegral } from '../../columnar/type-traits.ts';
import { STRING } from '../../columnar/types.ts';
import { LETTER_T, OPEN_ARRAY, OPEN_OBJECT, STOPPED } from '../../text/characters.ts';
import { closingOf } from '../../text/json/scanner.ts';
import { ESCAPE_BYTES, LONGEST_WRITTEN, writeString } from '../../text/json/strings.ts';
import { WIDE_BYTES } from '../../text/numbers/wide-integers.ts';
import { LARGEST_WRITTEN_SCALE, writeAscii, writeDecimal, writeInteger } from '../../text/numbers/write-digits.ts';
import { writeDouble, writeFloat } from '../../text/numbers/write-floats.ts';
import { type TimeForm, writeQuotedTime } from '../../text/times/write-times.ts';
import { MAX_TEXT_BYTES } from '../limits.ts';
import type { JsonOptions } from './options.ts';
import { jsonWriter } from './writer.ts';

export function emitJson(value: ValueCode, options: JsonOptions, context: EmitContext): TextCode | undefined {
  if (options.pretty || options.sortKeys || options.asciiOnly) return undefined;
  if (containsType(value.type, (part) => part.kind === 'map' && part.key.kind !== 'string')) return undefined;
  const { code, type, destination } = context;
  const writer = new TextWriter(code, type, destination);
  const emitter = new JsonEmitter(writer, options, context);
  emitter.appendContent(value);
  // The limit is in characters, and `evaluate` knows it.
  code.rarely(emitter.isTooLong(), () => {
    code.set(writer.end, writer.start);
    writer.append(context.evaluate() as TextCode);
  });
  return writer.finish();
}

/** A way to print the values for which `holds` is true. It may still give `STOPPED`. */
interface QuickWay {
  readonly print: Hole;
  readonly args: readonly Hole[];
  readonly holds?: Code;
  readonly room?: Code;
}

class JsonEmitter {
  readonly #writer: TextWriter;
  readonly #options: JsonOptions;
  readonly #code: EmitContext['code'];

  constructor(writer: TextWriter, options: JsonOptions, { code }: EmitContext) {
    this.#writer = writer;
    this.#options = options;
    this.#code = code;
  }

  isTooLong(): Code {
    return js`${this.#writer.end} - ${this.#writer.start} > ${MAX_TEXT_BYTES}`;
  }

  appendContent(value: ValueCode): void {
    if (value instanceof StructCode) this.#appendStruct(value);
    else if (value instanceof ListCode || value instanceof MapCode) this.#appendMembers(value);
    else this.#appendScalar(value);
  }

  #append(text: string): void {
    this.#writer.append(literalCode(this.#code, STRING, text) as TextCode);
  }

  #appendOrNull(value: ValueCode): void {
    this.#code.if(
      not(value.isNull),
      () => this.appendContent(value.with({ isNull: FALSE })),
      () => this.#append('null'),
    );
  }

  /** Each member starts with a comma, and a brace then takes the place of the first. */
  #appendStruct(struct: StructCode): void {
    const [code, writer] = [this.#code, this.#writer];
    const opening = code.let('opening', writer.end);
    const quoted = jsonWriter(STRING, this.#options);
    for (const [i, { name }] of struct.type.fields.entries()) {
      const value = struct.field(i);
      code.if(this.#options.ignoreNullFields ? not(value.isNull) : TRUE, () => {
        this.#append(`,${quoted(name)}:`);
        this.#appendOrNull(this.#options.ignoreNullFields ? value.with({ isNull: FALSE }) : value);
      });
    }
    writer.write(2, (view, at) => js`${enclose}(${view}, ${opening}, ${at}, ${OPEN_OBJECT})`);
  }

  #appendMembers(value: ListCode | MapCode): void {
    const [code, writer] = [this.#code, this.#writer];
    const opening = code.let('opening', writer.end);
    const isMap = value instanceof MapCode;
    (isMap ? value.keys : value).forEach(code, (element, index, loop) => {
      code.if(this.isTooLong(), () => loop.break());
      this.#append(',');
      if (!isMap) return this.#appendOrNull(element);
      code.if(
        not(element.isNull),
        () => this.appendContent(element.with({ isNull: FALSE })),
        () => this.#append('"null"'),
      );
      this.#append(':');
      this.#appendOrNull(value.values.at(index));
    });
    writer.write(2, (view, at) => js`${enclose}(${view}, ${opening}, ${at}, ${isMap ? OPEN_OBJECT : OPEN_ARRAY})`);
  }

  #appendScalar(value: ScalarCode | TextCode): void {
    const [code, writer] = [this.#code, this.#writer];
    const quick = value instanceof TextCode ? quickText(value) : quickScalar(value, this.#options);
    const start = code.let('start', writer.end);
    const isDone = code.let('isDone', FALSE);
    if (quick) {
      code.if(quick.holds ?? TRUE, () => {
        writer.write(quick.room ?? WIDE_BYTES, (view, at) => js`${quick.print}(${view}, ${at}, ${quick.args})`);
        code.set(isDone, js`${writer.end} !== ${STOPPED}`);
      });
    }
    code.rarely(not(isDone), () => {
      code.set(writer.end, start);
      writer.appendPlain(js`${constant('write', jsonWriter(value.type, this.#options))}(${box(code, value)})`);
    });
  }
}

/** Closes what starts at `start`, which is empty or starts with a comma. */
function enclose(view: DataView, start: number, end: number, opening: number): number {
  const last = Math.max(end, start + 1);
  view.setUint8(start, opening);
  view.setUint8(last, closingOf(opening));
  return last + 1;
}

function quickText(text: TextCode): QuickWay | undefined {
  if (text.type.kind !== 'string') return undefined;
  const length = text.byteLength;
  return {
    print: writeString,
    args: [text],
    holds: js`${length} <= ${LONGEST_WRITTEN}`,
    room: js`${ESCAPE_BYTES} * (${length} + 1)`,
  };
}

function quickScalar(value: ScalarCode, { formats, zone }: JsonOptions): QuickWay | undefined {
  const { type } = value;
  if (isIntegral(type)) return { print: writeInteger, args: [value] };
  switch (type.kind) {
    case 'boolean':
      return {
        print: writeAscii,
        args: [choose(value.code, constant('trueText', 'true'), constant('falseText', 'false'))],
      };
    case 'double':
    case 'float':
      return {
        print: type.kind === 'double' ? writeDouble : writeFloat,
        args: [value],
        holds: js`Number.isFinite(${value})`,
      };
    case 'decimal': {
      const { scale } = type;
      if (scale === 0) return { print: writeInteger, args: [value], holds: areNumbers(value) };
      // A tiny decimal has an exponent.
      const holds = andThen(areNumbers(value), scale <= 6 ? TRUE : js`Math.abs(${value}) >= ${10 ** (scale - 6)}`);
      return scale > LARGEST_WRITTEN_SCALE ? undefined : { print: writeDecimal, args: [value, scale], holds };
    }
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      if (formats[type.kind] !== undefined) return undefined;
      if (type.kind === 'date') return { print: writeQuotedTime, args: [value, js`null`] };
      const form: TimeForm = { separator: LETTER_T, digits: 3, zone: type.kind === 'timestamp' ? zone : undefined };
      return { print: writeQuotedTime, args: [value, constant('timeForm', form)], holds: areNumbers(value) };
    }
    default:
      return undefined;
  }
}
