import fc from 'fast-check';
import { Choices } from './choices.ts';
import { compareEngines } from './compare-engines.ts';
import { asOneQuery, type Catalog, randomCase } from './queries.ts';

/** More than the queries and rows of a case use up, so that those of its layout are random too. */
const TAPE_LENGTH = 1500;

export interface Tally {
  rows: number;
  error: number;
  refused: number;
}

function tapeOf(seed: number): number[] {
  const choices = Choices.seeded(seed);
  return choices.some(TAPE_LENGTH, () => choices.below(1 << 20));
}

/** Tapes that start from a seed, and shrink by having stretches zeroed or cut out. */
class Tapes extends fc.Arbitrary<number[]> {
  generate(random: fc.Random): fc.Value<number[]> {
    return new fc.Value(tapeOf(random.nextInt()), undefined);
  }

  canShrinkWithoutContext(_: unknown): _ is number[] {
    return false;
  }

  shrink(tape: number[]): fc.Stream<fc.Value<number[]>> {
    function* simpler(): Generator<fc.Value<number[]>> {
      for (const size of [1024, 256, 64, 16, 4, 1]) {
        for (let at = 0; at < Math.min(tape.length, 150 * size); at += size) {
          if (tape.slice(at, at + size).some(Boolean)) yield new fc.Value(tape.toSpliced(at, size, ...new Array(Math.min(size, tape.length - at)).fill(0)), undefined);
          yield new fc.Value(tape.toSpliced(at, size), undefined);
        }
      }
    }
    return fc.stream(simpler());
  }
}

/** Runs so many cases. Gives the first difference, shrunk to a line of SQL, if there is one. */
export async function fuzz(catalog: Catalog, seed: number, numRuns: number, tally: Tally): Promise<string | undefined> {
  let hasFailed = false;
  let shrinkingEnds = Number.POSITIVE_INFINITY;
  const property = fc.asyncProperty(new Tapes(), async (tape) => {
    if (performance.now() > shrinkingEnds) return;
    const choices = Choices.of(tape);
    try {
      const outcome = await compareEngines(randomCase(catalog, choices), choices);
      if (!hasFailed) tally[outcome]++;
    } catch (error) {
      if (!hasFailed) shrinkingEnds = performance.now() + 3000;
      hasFailed = true;
      throw error;
    }
  });
  const { counterexample, errorInstance } = await fc.check(property, { seed, numRuns });
  if (!counterexample) return undefined;
  const smallest = randomCase(catalog, Choices.of(counterexample[0]));
  return `${errorInstance}\n  ${asOneQuery(smallest)}\n  options ${JSON.stringify(smallest.options)}, seed ${seed}`;
}
