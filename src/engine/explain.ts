import { shortened } from '../catalyst/errors.ts';
import type { Attribute } from '../catalyst/expression.ts';
import type { PhysicalPlan, Stage } from '../catalyst/stage.ts';
import { physicalInputsOf } from '../catalyst/stage.ts';
import { canGenerateCode } from '../codegen/source/loader.ts';
import { type StageSource, sourceOf } from '../codegen/stages.ts';
import { type EngineOptions, settingOf } from './engine-options.ts';
import { listed } from './expression-text.ts';
import { operatorOf } from './operators/index.ts';
import { obstacleToThreads } from './parallel.ts';
import type { Measure, Profile } from './profile.ts';
import { NO_CODE_GENERATION } from './stage-runners.ts';

export type ExplainMode = 'simple' | 'codegen';

export function explain(plan: PhysicalPlan, mode: ExplainMode, options: EngineOptions, profile?: Profile): string {
  const sources: string[] = [];
  const shown = new Set<PhysicalPlan>();
  const lines = (node: PhysicalPlan): string[] => {
    if (shown.has(node)) return ['As above'];
    shown.add(node);
    const below = physicalInputsOf(node)
      .flatMap(lines)
      .map((line) => `  ${line}`);
    const [heading, ...details] = operatorOf(node).describe(node);
    if (profile) details.push(measureText(profile.measures.get(node)));
    if (node.kind !== 'stage') return [heading, ...details.map((line) => `| ${line}`), ...below];
    const { source, engine } = compilation(node.stage, options);
    const title = `${heading} ${sources.length + 1}`;
    sources.push(source ? `== ${title}: generated code ==\n${sourceText(source)}` : '');
    if (source?.boxedCalls.length) details.push(`calls evaluate for ${source.boxedCalls.join(', ')}`);
    const obstacle =
      options.threads > 1 && (node.input.kind === 'join' ? 'it follows a join' : obstacleToThreads(node.stage));
    if (obstacle) details.push(`runs on one thread, because ${obstacle}`);
    return [`${title} (${engine})`, ...details.map((line) => `| ${line}`), ...below];
  };
  const tree = `== Plan ==\n${lines(plan).join('\n')}\n`;
  return [tree, ...(mode === 'codegen' ? sources.filter(Boolean) : [])].join('\n');
}

const measureText = (measure: Measure | undefined): string =>
  measure
    ? `actual: ${measure.rows.toLocaleString('en-US')} rows, ${measure.milliseconds.toFixed(1)} ms`
    : 'actual: not needed';

function compilation(stage: Stage, options: EngineOptions): { source?: StageSource; engine: string } {
  if (options.engine === 'interpreted') return { engine: 'interpreted' };
  if (!canGenerateCode()) return { engine: `interpreted: ${NO_CODE_GENERATION}` };
  try {
    return { source: sourceOf(stage, settingOf(options), options.splitting), engine: 'compiled' };
  } catch (error) {
    return { engine: `interpreted: it cannot be compiled, ${error}` };
  }
}

export function sourceTextOf(stage: Stage, options: EngineOptions): string {
  return sourceText(sourceOf(stage, settingOf(options), options.splitting));
}

function sourceText({ functions }: StageSource): string {
  if (functions.length === 0) return 'None is needed: the columns are handed on as they are.\n';
  return functions
    .map(({ text, uses: [first, ...others] }) => {
      const more = others.length > 0 ? `. ${others.length} more loops use this function.` : '';
      return `// ${legendOf(first)}${more}\n${text}`;
    })
    .join('\n');
}

/** For a comment, which the two line breaks that JSON leaves as they are would end. */
function legendOf(columns: readonly Attribute[]): string {
  const legend = listed(columns.map(({ name }, i) => `column${i} is ${JSON.stringify(shortened(name))}`));
  return legend.replace(/[\u2028\u2029]/g, ' ') || 'No columns';
}
