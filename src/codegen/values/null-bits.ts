import { Code, Disjunction, FALSE, js, Variable } from '../source/code.ts';

/** Whether an input vector is null at an index. */
export class NullBit extends Code {
  readonly vector: Code;
  readonly index: Code;

  constructor(vector: Code, validity: Code, index: Code) {
    super(js`~${validity}[${index} >> 3] >> (${index} & 7) & 1`.parts);
    this.vector = vector;
    this.index = index;
  }
}

/** The vectors, if the flag says just that one of them is null in this row. Their bitmaps can then be joined whole. */
export function vectorsBehind(flag: Code, row: Code): Code[] | undefined {
  const vectors = new Set<Code>();
  const pending = new Set([flag]);
  for (const each of pending) {
    if (each instanceof Variable && each.definition) pending.add(each.definition);
    else if (each instanceof Disjunction) for (const operand of each.operands) pending.add(operand);
    else if (each instanceof NullBit && each.index === row) vectors.add(each.vector);
    else if (each !== FALSE) return undefined;
  }
  return [...vectors];
}
