// Functions named after a type, which cast to it.
import { checkCast } from '../../catalyst/coercion/cast-rules.ts';
import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { typeName } from '../../columnar/type-traits.ts';
import * as types from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { any } from '../parameters.ts';

function castTo(type: types.DataType, argument: string, result: string): FunctionDefinition {
  return defineFunction({
    name: type.kind,
    usage: `${type.kind}(value)`,
    summary: `The same as \`CAST(value AS ${typeName(type).toUpperCase()})\`.`,
    examples: { [`${type.kind}(${argument})`]: result },
    takes: [any],
    display: ([value]) => value,
    rewrite([value], { cast, options }) {
      checkCast(value.type, type, options.ansi ? 'ansi' : 'legacy');
      return cast(value, type);
    },
  });
}

export const castToBoolean = castTo(types.BOOLEAN, "'yes'", 'true');
export const castToTinyint = castTo(types.TINYINT, "'-128'", '-128');
export const castToSmallint = castTo(types.SMALLINT, 'true', '1');
export const castToInt = castTo(types.INT, '-2.9', '-2');
export const castToBigint = castTo(types.BIGINT, '1e15', '1000000000000000');
export const castToFloat = castTo(types.FLOAT, '16777217', '1.6777216E7');
export const castToDouble = castTo(types.DOUBLE, "'1e-4'", '1.0E-4');
export const castToDecimal = castTo(types.decimal(10, 0), '2.5', '3');
export const castToString = castTo(types.STRING, 'array(1, NULL)', '[1, null]');
export const castToBinary = castTo(types.BINARY, "'abc'", '616263');
export const castToDate = castTo(types.DATE, "'2024-2-9'", '2024-02-09');
export const castToTimestamp = castTo(types.TIMESTAMP, "'2024-02-09'", '2024-02-09 00:00:00');
