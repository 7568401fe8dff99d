// Tables that come from the query's own text: VALUES, range() and the single row of a SELECT without FROM.

import { vectorFromValues } from '../../columnar/builder.ts';
import { isNumeric, typeName } from '../../columnar/type-traits.ts';
import { BIGINT, field } from '../../columnar/types.ts';
import { BATCH_ROWS, vectorOf } from '../../columnar/vector.ts';
import { writeInt64 } from '../../columnar/words.ts';
import { commonType, widerTypeWithoutStrings } from '../coercion/common-type.ts';
import { errorAt, locate, shortened } from '../errors.ts';
import { attributeOf, traitsOf } from '../expression.ts';
import { memorySource } from '../memory-source.ts';
import { attributesOf, bindingOf, project } from '../plan.ts';
import type { QueryOf, SyntaxOf } from '../syntax.ts';
import { referencesOf } from '../traversal.ts';
import { castTo } from './calls.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { wrongArgumentCount } from './overloads.ts';
import { type Relation, scanRelation } from './relation.ts';
import { Scope } from './scope.ts';

export function oneRow(): Relation {
  return scanRelation(memorySource('one row', { fields: [] }, [{ numRows: 1, columns: [] }]));
}

export function valuesTable(
  { rows, span }: QueryOf<'values'>,
  names: readonly string[] | undefined,
  environment: Environment,
): Relation {
  const context = { environment, scope: new Scope([]) };
  const width = names?.length ?? rows[0].length;
  const cells = rows.map((row, i) => {
    if (row.length !== width) {
      throw errorAt(
        row[0]?.span ?? span,
        'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
        `Row ${i + 1} of VALUES has ${row.length} value(s), not ${width}.`,
      );
    }
    return row.map((syntax) => {
      const cell = analyze(syntax, context);
      const { deterministic, hasAggregate, hasGenerator, hasWindow } = traitsOf(cell);
      if (deterministic && !hasAggregate && !hasGenerator && !hasWindow) return cell;
      throw errorAt(
        syntax.span,
        'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
        `VALUES holds constants, and ${shortened(cell.sql)} is none.`,
      );
    });
  });
  const fields = Array.from({ length: width }, (_, i) => {
    const name = names?.[i] ?? `col${i + 1}`;
    const types = cells.map((row) => row[i].type);
    const type = commonType(types, environment.options.ansi, widerTypeWithoutStrings);
    const nullable = cells.some((row) => row[i].nullable);
    if (type) return field(name, type, nullable);
    const found = [...new Set(types.map(typeName))].join(' and ');
    throw errorAt(
      span,
      'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE',
      `Column ${name} of VALUES holds ${found}. Cast them to one type.`,
    );
  });
  if (cells.some((row) => row.some((cell) => traitsOf(cell).hasSubquery || referencesOf(cell).length > 0))) {
    const inputs = cells.map((row) => {
      const bindings = row.map((cell, i) => bindingOf(castTo(cell, fields[i].type, span, environment)));
      return { plan: project(oneRow().plan, bindings), output: attributesOf(bindings) };
    });
    const output = fields.map(attributeOf);
    return { plan: { kind: 'union', inputs, output }, columns: output };
  }
  const values = cells.map((row) =>
    row.map((cell, i) => environment.evaluate(castTo(cell, fields[i].type, span, environment))),
  );
  const columns = fields.map(({ type }, i) =>
    vectorFromValues(
      type,
      values.map((row) => row[i]),
    ),
  );
  return scanRelation(memorySource('VALUES', { fields }, [{ numRows: rows.length, columns }]));
}

/** `range(end)`, or `range(start, end, step, partitions)` with the last two optional. */
export function rangeTable({ args, span }: SyntaxOf<'call'>, environment: Environment): Relation {
  if (args.length < 1 || args.length > 4)
    throw locate(wrongArgumentCount('range', '1 to 4 arguments', args.length), { span });
  const numbers = args.map((syntax) => {
    const arg = analyze(syntax, { environment, scope: new Scope([]) });
    const isCastable = traitsOf(arg).foldable && (isNumeric(arg.type) || arg.type.kind === 'string');
    const value = isCastable ? environment.evaluate(castTo(arg, BIGINT, span, environment)) : null;
    if (value === null)
      throw errorAt(
        syntax.span ?? span,
        'UNEXPECTED_INPUT_TYPE',
        `range takes whole numbers, not ${shortened(arg.sql)}.`,
      );
    return value as bigint;
  });
  const [start, end, step = 1n] = numbers.length === 1 ? [0n, numbers[0]] : numbers;
  if (step === 0n) throw errorAt(span, 'FAILED_FUNCTION_CALL', 'The step of range cannot be 0.');
  const total = (end - start + step - (step > 0n ? 1n : -1n)) / step;
  return scanRelation({
    description: `range(${start}, ${end}, ${step})`,
    schema: { fields: [field('id', BIGINT, false)] },
    statistics() {
      const [rows, min, max] = [Math.max(0, Number(total)), ...[start, end].map(Number).sort((a, b) => a - b)];
      return { rows, columns: () => ({ min, max, distinct: rows, nulls: 0 }) };
    },
    *scan({ columns }) {
      for (let done = 0n; done < total; done += BigInt(BATCH_ROWS)) {
        const numRows = Math.min(BATCH_ROWS, Number(total - done));
        yield {
          numRows,
          columns: columns.map(() =>
            vectorOf({ type: BIGINT, length: numRows, values: progression(start + done * step, step, numRows) }),
          ),
        };
      }
    },
  });
}

function progression(first: bigint, step: bigint, length: number): Int32Array {
  const words = new Int32Array(2 * length);
  const stepWords = new Int32Array(2);
  writeInt64(words, 0, first);
  writeInt64(stepWords, 0, step);
  for (let i = 2; i < words.length; i += 2) {
    const low = (words[i - 2] >>> 0) + (stepWords[0] >>> 0);
    words[i] = low;
    words[i + 1] = words[i - 1] + stepWords[1] + (low > 0xffffffff ? 1 : 0);
  }
  return words;
}
