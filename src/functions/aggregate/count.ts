import { ScheeliteError } from '../../catalyst/errors.ts';
import { callOf, literal } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { BIGINT, INT } from '../../columnar/types.ts';
import { defineAggregate } from '../define.ts';
import { any, many } from '../parameters.ts';

export const count = defineAggregate({
  name: 'count',
  usage: 'count(value, ...)',
  summary: 'The number of rows in which no argument is null. `count(*)` counts all rows.',
  examples: { 'SELECT count(x) FROM VALUES (1), (NULL), (1) AS t(x)': '2' },
  takes: [many(any)],
  coerce(args) {
    if (args.length === 0)
      throw new ScheeliteError('WRONG_NUM_ARGS.WITH_SUGGESTION', 'count needs an argument. count(*) counts rows.');
    return args;
  },
  returns: BIGINT,
  nullable: false,
  // Counting what is never null is counting rows, which several aggregates can share.
  simplify: (call) =>
    !call.distinct &&
    call.args.some(({ kind }) => kind === 'attribute') &&
    call.args.every(({ kind, nullable }) => kind === 'attribute' && !nullable)
      ? callOf({ ...call, args: [literal(INT, 1)] })
      : undefined,
  reducer: () => ({
    initial: () => 0,
    update: (rows: number) => rows + 1,
    merge: (earlier: number, later: number) => earlier + later,
    finish: (rows: number) => BigInt(rows),
  }),
  emit: () => ({
    cells: [0],
    update: (_, { code, cells: [rows] }) => code.do(js`${rows}++`),
    updateUnlessNull: ({ isNull }, { code, cells: [rows] }) => code.do(js`${rows} += 1 - ${isNull}`),
    isResultInFirstCell: true,
    state: (cells, at) => cells[at],
  }),
});
