import { type PhysicalPlan, physicalInputsOf } from '../catalyst/stage.ts';
import { followedBy, type Pipeline } from './operator.ts';

export interface Measure {
  rows: number;
  /** Without that of its inputs. */
  milliseconds: number;
}

/** The rows and the time of each operator in one run. Whenever work passes from one to another, the first is charged for it. */
export class Profile {
  readonly measures = new Map<PhysicalPlan, Measure>();
  readonly #readers = new Map<PhysicalPlan, PhysicalPlan>();
  #since = performance.now();

  async watch(plan: PhysicalPlan, open: () => Pipeline | Promise<Pipeline>): Promise<Pipeline> {
    const reader = this.#readers.get(plan) ?? plan;
    for (const input of physicalInputsOf(plan)) this.#readers.set(input, plan);
    this.#charge(reader);
    const pipeline = await open();
    const measure = this.#charge(plan);
    const charge = (node: PhysicalPlan): Measure => this.#charge(node);
    return followedBy(pipeline, {
      *push(batch) {
        charge(plan);
        measure.rows += batch.selected?.length ?? batch.numRows;
        yield batch;
        charge(reader);
      },
      end() {
        charge(plan);
        return [];
      },
    });
  }

  #charge(plan: PhysicalPlan): Measure {
    const measure = this.measures.get(plan) ?? { rows: 0, milliseconds: 0 };
    const now = performance.now();
    measure.milliseconds += now - this.#since;
    this.#since = now;
    this.measures.set(plan, measure);
    return measure;
  }
}
