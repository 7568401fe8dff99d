import fc from 'fast-check';
import { tableOf } from './batches.ts';
import { Choices } from './choices.ts';
import { compareEngines, type Verdict } from './compare-engines.ts';
import { asOneQuery, type FuzzCase } from './queries.ts';

/** How many smaller cases are tried after a difference, and how many rows they may have in all. */
const SHRINKING = { cases: 1500, rows: 200_000 };

/** A case that is ready to run. */
export interface Trial {
  readonly expressions: number;
  readonly rows: number;
  readonly description: readonly string[];
  /** Throws at a difference. */
  run(): Promise<Verdict>;
}

function trialOf(fuzzCase: FuzzCase, choices: Choices): Trial {
  const table = tableOf(fuzzCase, choices);
  return {
    expressions: fuzzCase.expressions,
    rows: table.batches.reduce((sum, { numRows }) => sum + numRows, 0),
    get description() {
      return [asOneQuery(fuzzCase), table.description, `options ${JSON.stringify(fuzzCase.options)}`];
    },
    run: () => compareEngines(fuzzCase, table, choices),
  };
}

export class Tally {
  readonly queries: Record<Verdict, number> = { rows: 0, error: 0, skipped: 0 };
  readonly expressions: Record<Verdict, number> = { rows: 0, error: 0, skipped: 0 };

  add(verdict: Verdict, { expressions }: Trial): void {
    this.queries[verdict]++;
    this.expressions[verdict] += expressions;
  }

  agreeing(unit: 'queries' | 'expressions'): number {
    return this[unit].rows + this[unit].error;
  }

  toString(): string {
    const counts = (verdict: Verdict): string => `${this.queries[verdict]} with ${this.expressions[verdict]}`;
    const total = `${this.agreeing('queries')} queries with ${this.agreeing('expressions')} expressions agree`;
    return `${total} (${counts('rows')} gave rows, ${counts('error')} failed alike; ${counts('skipped')} more were skipped)`;
  }
}

/** A seed, or the numbers that it stands for. Those shrink by having stretches zeroed or cut out. */
type Tape = number | readonly number[];

const choicesOf = (tape: Tape): Choices => (typeof tape === 'number' ? Choices.seeded(tape) : Choices.of(tape));

class Tapes extends fc.Arbitrary<Tape> {
  /** How many numbers the last failing case read. */
  length = 0;

  generate(random: fc.Random): fc.Value<Tape> {
    return new fc.Value(random.nextInt(), undefined);
  }

  canShrinkWithoutContext(_: unknown): _ is Tape {
    return false;
  }

  shrink(failing: Tape): fc.Stream<fc.Value<Tape>> {
    const choices = choicesOf(failing);
    const tape = choices.some(this.length, () => choices.below(1 << 20));
    function* simpler(): Generator<readonly number[]> {
      for (const size of [256, 64, 16, 4, 1]) {
        for (let at = 0; at < tape.length; at += size) {
          if (tape.slice(at, at + size).some(Boolean)) yield [...tape].fill(0, at, at + size);
          yield tape.toSpliced(at, size);
        }
      }
    }
    return fc.stream(simpler()).map((each) => new fc.Value<Tape>(each, undefined));
  }
}

/** Fresh memory is mostly zeros, which would hide an output slot that generated code leaves unwritten. */
async function withDirtyMemory<T>(run: () => Promise<T>): Promise<T> {
  const { allocUnsafeSlow } = Buffer;
  const dirtyBuffer = (size: number): Buffer<ArrayBuffer> => allocUnsafeSlow(size).fill(0xa5);
  Buffer.allocUnsafeSlow = dirtyBuffer;
  try {
    return await run();
  } finally {
    Buffer.allocUnsafeSlow = allocUnsafeSlow;
  }
}

export interface Round {
  readonly seed: number;
  readonly numRuns: number;
  readonly tally: Tally;
  readonly shrinks?: boolean;
}

/** Runs so many cases. Gives the first difference, shrunk to a line of SQL, if there is one. */
export async function fuzz(
  draw: (choices: Choices) => FuzzCase | Trial,
  { seed, numRuns, tally, shrinks = true }: Round,
): Promise<string | undefined> {
  const tapes = new Tapes();
  const left = { ...SHRINKING };
  let difference: string | undefined;
  const property = fc.asyncProperty(tapes, async (tape) => {
    if (difference && (left.cases-- <= 0 || left.rows <= 0)) return true;
    const choices = choicesOf(tape);
    const drawn = draw(choices);
    const trial = 'run' in drawn ? drawn : trialOf(drawn, choices);
    if (difference) left.rows -= trial.rows;
    try {
      const verdict = await trial.run();
      if (!difference) tally.add(verdict, trial);
      return true;
    } catch (error) {
      tapes.length = choices.used;
      difference = [error, ...trial.description, `seed ${seed}`].join('\n  ');
      return false;
    }
  });
  const { failed, errorInstance } = await withDirtyMemory(() =>
    fc.check(property, { seed, numRuns, endOnFailure: !shrinks }),
  );
  if (failed && !difference) throw errorInstance;
  return difference;
}
