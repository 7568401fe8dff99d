import { ScheeliteError } from '../catalyst/errors.ts';
import { didYouMean, quoted } from '../catalyst/suggest.ts';
import { builtinFunctions, families } from '../functions/index.ts';

const LINE = /(.{1,100})(?: |$)/g;

export function describeFunction(written: string | undefined): string {
  if (written === undefined) return listFunctions();
  const name = written.replace(/(?<=\w)\(.*/s, '');
  const definition = builtinFunctions.definitions.find(
    ({ names, documentation }) => documentation && names.includes(name.toLowerCase()),
  );
  if (!definition?.documentation) {
    const names = builtinFunctions.names();
    const related = names.filter((each) => each.includes(name.toLowerCase()));
    const advice =
      related.length > 0
        ? ` These have it in their names: ${related.join(', ')}.`
        : didYouMean(name, names) || ' Without a name, all are listed.';
    throw new ScheeliteError('UNRESOLVED_ROUTINE', `There is no function ${quoted(name)}.${advice}`);
  }
  const { usage, summary, examples } = definition.documentation;
  const aliases = definition.names.length > 1 ? `\n  Its names: ${definition.names.join(', ')}` : '';
  const shown = Object.entries(examples).map(([sql, result]) => `\n\n  ${sql}\n  → ${result ?? 'NULL'}`);
  return `${usage.replaceAll("'", '')}\n  ${summary}${aliases}${shown.join('')}`;
}

function listFunctions(): string {
  const sections = Object.entries(families).map(([family, definitions]) => {
    const names = Object.values(definitions).flatMap(({ names, documentation }) => (documentation ? names : []));
    return `${family}\n${names.sort().join(' ').replace(LINE, '  $1\n')}`;
  });
  return `${sections.join('')}\nFor one of them: scheelite function NAME`;
}
