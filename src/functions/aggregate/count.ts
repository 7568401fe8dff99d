import { ScheeliteError } from '../../catalyst/errors.ts';
import { js } from '../../codegen/toolkit.ts';
import { BIGINT } from '../../columnar/types.ts';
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
  reducer: () => ({
    initial: () => 0,
    update: (rows: number) => rows + 1,
    merge: (earlier: number, later: number) => earlier + later,
    finish: (rows: number) => BigInt(rows),
  }),
  emit: () => ({
    cells: [0],
    update: (_, { code, cells: [rows] }) => code.do(js`${rows}++`),
    state: (cells, at) => cells[at],
  }),
});
