// Generates a cast of any value: picks the code for its types, and goes through arrays, maps and structs.
import { asDecimal, holdsEvery } from '../../catalyst/coercion/decimals.ts';
import type { CallContext } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import {
  box,
  constant,
  type EmitContext,
  FALSE,
  js,
  ListCode,
  ListWriter,
  literalCode,
  MapCode,
  not,
  nullOf,
  ScalarCode,
  StructCode,
  TextCode,
  TextWriter,
  TRUE,
  unbox,
  unlessNull,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import {
  bitsOf,
  childFields,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  isTemporal,
  sameType,
} from '../../columnar/type-traits.ts';
import { arrayOf, type DataType, STRING } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { emitTemporalCast } from '../datetime/casts.ts';
import { converterOf } from './converters.ts';
import { emitNumberCast } from './emit-numbers.ts';
import { emitParsed, emitPrinted } from './emit-text.ts';
import { isTryCast } from './slow-path.ts';

/** Casts a value that is not null to the context's type, or leaves that to `evaluate`. */
export function emitCast(value: ValueCode, context: EmitContext): ValueCode | undefined {
  const { code, type, destination } = context;
  if (sameType(value.type, type, 'ignored')) return value.with({}, type);
  if (isTemporal(value.type) || isTemporal(type)) return emitTemporalCast(value, type, context);
  if (value instanceof TextCode)
    return type.kind === 'string' || type.kind === 'binary' ? value.with({}, type) : emitParsed(value, context);
  if (type.kind === 'string') {
    const writer = new TextWriter(code, type, destination);
    appendText(value, writer, context);
    return writer.finish(value instanceof ScalarCode ? TRUE : FALSE);
  }
  if (value instanceof ScalarCode) return type.kind === 'binary' ? undefined : emitNumberCast(value, context);
  return emitNestedCast(value, context);
}

/** Casts a value that may be null, and is not the call's whole argument or result: an element, or an operand. */
export function emitConverted(value: ValueCode, to: DataType, context: EmitContext): ValueCode {
  if (value.isNull === TRUE || value.type.kind === 'void') return nullOf(to);
  if (sameType(value.type, to, 'ignored')) return value.with({}, to);
  const convert = (nullIf: EmitContext['nullIf']): ValueCode => {
    nullIf(value.isNull);
    const present = value.with({ isNull: FALSE });
    const inner = innerContext(present, to, nullIf, context);
    return emitCast(present, inner) ?? inner.evaluate();
  };
  return unlessNull(context.code, convert, () => value.isNull);
}

/** In a `try_cast`, what fails makes only this value null. */
function innerContext(
  value: ValueCode,
  type: DataType,
  nullIf: EmitContext['nullIf'],
  outer: EmitContext,
): EmitContext {
  const { code, options } = outer;
  const failIf = isTryCast(outer) ? nullIf : outer.failIf;
  const evaluate = (): ValueCode => {
    const convert = constant('convert', converterOf(value.type, type, plainContext(value.type, type, outer)));
    return unbox(code, type, code.result('converted', js`${convert}(${box(code, value)})`));
  };
  return { ...outer, type, destination: undefined, nullIf, failIf, rejectIf: options.ansi ? failIf : nullIf, evaluate };
}

function plainContext(from: DataType, type: DataType, context: EmitContext): CallContext {
  const { name, args, options, now } = context;
  const isTry = isTryCast(context);
  const fail = (condition: string, reason: string): null => {
    if (isTry) return null;
    throw new ScheeliteError(condition, reason);
  };
  return { name, type, args, argumentTypes: [from], options, now, fail, reject: options.ansi ? fail : () => null };
}

/** Whether the cast cannot fail and builds nothing, so that elements can be cast as they are read. */
function isView(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to, 'ignored')) return true;
  if (isNested(to)) {
    const targets = childFields(to);
    return childFields(from).every(({ type }, i) => isView(type, targets[i].type));
  }
  if (!isNumeric(from)) return [from, to].every(({ kind }) => kind === 'string' || kind === 'binary');
  if (to.kind === 'decimal') return !isFloating(from) && holdsEvery(to, asDecimal(from));
  return isFloating(to) || to.kind === 'boolean' || (isIntegral(from) && isIntegral(to) && bitsOf(to) > bitsOf(from));
}

function emitNestedCast(value: ListCode | MapCode | StructCode, context: EmitContext): ValueCode {
  const { code, type, destination } = context;
  const targets = childFields(type).map((child) => child.type);
  const sources = childFields(value.type).map((child) => child.type);
  if (value instanceof StructCode) {
    const field = (i: number): ValueCode => emitConverted(value.field(i), targets[i], context);
    const computed = targets.map((target, i) => (isView(sources[i], target) ? undefined : field(i)));
    return new StructCode(type, (i) => computed[i] ?? field(i));
  }
  const castList = (list: ListCode, child: number): ListCode => {
    const target = targets[child];
    if (sameType(sources[child], target, 'ignored')) return list.with({}, arrayOf(target));
    if (isView(sources[child], target))
      return new ListCode(arrayOf(target), list.length, (index) => emitConverted(list.at(index), target, context));
    const writer = new ListWriter(code, target, destination, child);
    list.forEach(code, (element) => writer.push(emitConverted(element, target, context)));
    return writer.finish();
  };
  return value instanceof MapCode
    ? new MapCode(type, castList(value.keys, 0), castList(value.values, 1))
    : castList(value, 0).with({}, type);
}

function appendText(value: ValueCode, writer: TextWriter, context: EmitContext): void {
  const { code } = context;
  const append = (text: Value): void => writer.append(literalCode(code, STRING, text) as TextCode);
  const appendPart = (part: ValueCode): void => {
    const present = part.with({ isNull: FALSE });
    code.if(
      not(part.isNull),
      () => appendText(present, writer, innerContext(present, STRING, context.nullIf, context)),
      () => append('null'),
    );
  };
  if (value instanceof TextCode) writer.append(value);
  else if (isTemporal(value.type)) writer.append(emitConverted(value, STRING, context) as TextCode);
  else if (value instanceof ScalarCode) emitPrinted(value, writer, context);
  else if (value instanceof StructCode) {
    append('{');
    for (const i of value.type.fields.keys()) {
      if (i > 0) append(', ');
      appendPart(value.field(i));
    }
    append('}');
  } else {
    const isMap = value instanceof MapCode;
    append(isMap ? '{' : '[');
    (isMap ? value.keys : value).forEach(code, (element, index) => {
      code.if(js`${index} > 0`, () => append(', '));
      appendPart(element);
      if (!isMap) return;
      append(' -> ');
      appendPart(value.values.at(index));
    });
    append(isMap ? '}' : ']');
  }
}
