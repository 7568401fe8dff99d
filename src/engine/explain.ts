import { shortened } from '../catalyst/errors.ts';
import type { Attribute, Expression } from '../catalyst/expression.ts';
import type { PhysicalPlan, Stage, Step } from '../catalyst/stage.ts';
import { canGenerateCode } from '../codegen/source/loader.ts';
import { type StageSource, sourceOf } from '../codegen/stages.ts';
import { type EngineOptions, settingOf } from './engine-options.ts';
import { expressionText, listed } from './expression-text.ts';
import { obstacleToThreads } from './parallel.ts';
import { NO_CODE_GENERATION } from './stage-runners.ts';

export type ExplainMode = 'simple' | 'codegen';

export function explain(plan: PhysicalPlan, mode: ExplainMode, options: EngineOptions): string {
  const sources: string[] = [];
  const lines = (node: PhysicalPlan): string[] => {
    const inputs = node.kind === 'scan' ? [] : node.kind === 'union' ? node.inputs : [node.input];
    const below = inputs.flatMap(lines).map((line) => `  ${line}`);
    if (node.kind !== 'stage') return [nodeText(node), ...below];
    const { source, engine } = compilation(node.stage, options);
    const title = `Stage ${sources.length + 1}`;
    sources.push(source ? `== ${title}: generated code ==\n${sourceText(source)}` : '');
    const details = [...node.stage.steps.map(stepText), resultText(node.stage)];
    if (source?.boxedCalls.length) details.push(`calls evaluate for ${source.boxedCalls.join(', ')}`);
    const obstacle = options.threads > 1 && obstacleToThreads(node.stage);
    if (obstacle) details.push(`runs on one thread, because ${obstacle}`);
    return [`${title} (${engine})`, ...details.map((line) => `| ${line}`), ...below];
  };
  const tree = `== Plan ==\n${lines(plan).join('\n')}\n`;
  return [tree, ...(mode === 'codegen' ? sources.filter(Boolean) : [])].join('\n');
}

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

function nodeText(node: Exclude<PhysicalPlan, { kind: 'stage' }>): string {
  switch (node.kind) {
    case 'scan':
      return `Scan ${node.source.description} [${listed(node.request.columns.map((i) => node.source.schema.fields[i].name))}]`;
    case 'sort':
      return `Sort by ${listed(node.orders.map(({ key, descending, nullsFirst }) => `column ${key + 1} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`))}`;
    case 'limit':
      return `Limit ${node.limit}${node.offset > 0 ? ` offset ${node.offset}` : ''}`;
    case 'union':
      return 'Union';
  }
}

function stepText(step: Step): string {
  if (step.kind === 'filter') return `filter ${expressionText(step.condition)}`;
  if (step.kind === 'bind') return `let ${shortened(step.attribute.name)} = ${expressionText(step.expression)}`;
  return `generate ${listed(step.output.map(({ name }) => name))} from ${expressionText(step.rows)}${step.outer ? ', or nulls' : ''}`;
}

function resultText(stage: Stage): string {
  const texts = (expressions: readonly Expression[]): string => listed(expressions.map(expressionText));
  if (stage.kind === 'project') return `output ${texts(stage.outputs)}`;
  return `aggregate [${texts(stage.aggregates)}]${stage.keys.length > 0 ? ` by [${texts(stage.keys)}]` : ''}`;
}
