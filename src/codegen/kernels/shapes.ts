// Among very many outputs few shapes recur, such as `column * number + column`. Each shape is generated once.
import { parameterAt } from '../../catalyst/definition.ts';
import { type Attribute, attributeOf, type Expression, traitsOf } from '../../catalyst/expression.ts';
import { Identities } from '../../catalyst/identity.ts';
import { childrenOf, withChildren } from '../../catalyst/traversal.ts';
import { vectorFromValues } from '../../columnar/builder.ts';
import { typeKey } from '../../columnar/type-traits.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { isScalarType } from '../values/value-code.ts';
import type { Kernel } from './kernel.ts';
import type { Output, OutputLoop } from './output-plan.ts';
import type { StageSetup } from './setup.ts';

const LARGEST_SHAPE = 64;

/** A shape's kernel, and what one output has in place of its columns. */
export interface Shaped<State> {
  readonly kernel: Kernel<State>;
  columnsIn(batch: Batch): readonly Vector[];
}

export class Shapes<State> {
  readonly #setup: StageSetup;
  readonly #kernelOf: (setup: StageSetup, loop: OutputLoop) => Kernel<State>;
  readonly #identities = new Identities();
  readonly #blanks = new Map<string, Attribute>();
  readonly #kernels = new Map<string, Kernel<State>>();

  constructor(setup: StageSetup, kernelOf: (setup: StageSetup, loop: OutputLoop) => Kernel<State>) {
    this.#setup = setup;
    this.#kernelOf = kernelOf;
  }

  of({ steps, outputs }: OutputLoop): Shaped<State> | undefined {
    const { size, deterministic } = traitsOf(outputs[0].expression);
    if (steps.length > 0 || outputs.length > 1 || size > LARGEST_SHAPE || !deterministic) return undefined;
    const { positions } = this.#setup;
    const blanks = new Map<Expression, Attribute>();
    const blanked = (node: Expression, mayBeColumn: boolean): Expression => {
      const isNumber = mayBeColumn && node.kind === 'literal' && !node.nullable && isScalarType(node.type);
      if (isNumber || (node.kind === 'attribute' && positions.has(node.id))) {
        if (!blanks.has(node)) blanks.set(node, this.#blankFor(node, blanks.size));
        return blanks.get(node) as Attribute;
      }
      // The analyzer's own functions count on the literals that it gives them.
      const mayVary = (i: number): boolean =>
        node.kind === 'call' && node.function[0] !== '$' && !parameterAt(node.overload, i).constant;
      return withChildren(
        node,
        childrenOf(node).map((child, i) => blanked(child, mayVary(i))),
      );
    };
    const kernel = this.#kernelFor({ ...outputs[0], expression: blanked(outputs[0].expression, false) }, blanks);
    const sources = Array.from(blanks.keys(), (node) =>
      node.kind === 'literal'
        ? vectorFromValues(node.type, [node.value])
        : (positions.get((node as Attribute).id) as number),
    );
    return {
      kernel,
      columnsIn: ({ columns }) => sources.map((each) => (typeof each === 'number' ? columns[each] : each)),
    };
  }

  #blankFor(node: Expression, position: number): Attribute {
    const isPresent = node.kind === 'attribute' && this.#setup.present.has(node.id);
    const key = `${position} ${node.kind} ${typeKey(node.type)} ${node.nullable} ${isPresent}`;
    const blank = this.#blanks.get(key) ?? attributeOf({ name: node.sql, type: node.type, nullable: node.nullable });
    this.#blanks.set(key, blank);
    return blank;
  }

  #kernelFor(output: Output, blanks: ReadonlyMap<Expression, Attribute>): Kernel<State> {
    const key = `${this.#identities.of(output.expression)} ${typeKey(output.type)}`;
    const known = this.#kernels.get(key);
    if (known) return known;
    const idsWhere = (holds: (node: Expression) => boolean): Set<number> =>
      new Set([...blanks].flatMap(([node, { id }]) => (holds(node) ? id : [])));
    const input = [...blanks.values()];
    const setup = {
      ...this.#setup,
      input,
      positions: new Map(input.map(({ id }, i) => [id, i])),
      present: idsWhere((node) => node.kind === 'attribute' && this.#setup.present.has(node.id)),
      singleValues: idsWhere(({ kind }) => kind === 'literal'),
    };
    const kernel = this.#kernelOf(setup, { steps: [], outputs: [output] });
    this.#kernels.set(key, kernel);
    return kernel;
  }
}
