// Asks TypeScript's language service what an editor would ask it.

import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ts = createRequire(import.meta.url)('typescript');
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url)).replaceAll('\\', '/');

const USAGE = pathOf('typed-usage.ts');
const EDITED = pathOf('being-edited.ts');
const ENTRIES = {
  scheelite: 'index.ts',
  'scheelite/functions': 'api/dsl/functions/index.ts',
  'scheelite/runtime': 'precompiled.ts',
};
const entryPaths = Object.values(ENTRIES).map((file) => pathOf(`../../src/${file}`));

/** The cursor is in the empty string. */
const COMPLETED = [
  "select('')",
  "select('id', col(''))",
  "col('')",
  "where(col(''))",
  "withColumn('x', col(''))",
  "groupBy('')",
  "orderBy('')",
  "drop('')",
  "withColumnRenamed('', 'x')",
];
const editedText = `import { col } from '../../src/api/dsl/functions/index.ts';
import { Session } from '../../src/index.ts';
const frame = new Session().fromRows([{ id: 1, name: 'a' }]);
${COMPLETED.map((call) => `frame.${call};`).join('\n')}`;

const readFile = (path) => (path === EDITED ? editedText : ts.sys.readFile(path));
const service = ts.createLanguageService({
  getScriptFileNames: () => [USAGE, EDITED, ...entryPaths],
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => readFile(path) && ts.ScriptSnapshot.fromString(readFile(path)),
  getCurrentDirectory: () => pathOf('.'),
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2024.d.ts'],
    types: [],
    allowImportingTsExtensions: true,
    noEmit: true,
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: ts.sys.fileExists,
  readFile,
});

test('types flow, and mistakes do not compile', () => {
  const problems = service
    .getSemanticDiagnostics(USAGE)
    .map(
      ({ file, start, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  expect(problems).toEqual([]);
});

test.each(COMPLETED)("the editor offers the columns' names in %s", (call) => {
  const position = editedText.indexOf("''", editedText.indexOf(`frame.${call}`)) + 1;
  const offered = service.getCompletionsAtPosition(EDITED, position, {})?.entries.map(({ name }) => name);
  expect(offered?.filter(Boolean).sort()).toEqual(['id', 'name']);
});

/** A declaration on one line, without its comments, body or value. */
function headOf(node) {
  const wrapped = node.initializer?.typeArguments && node.initializer.arguments;
  const end =
    (node.body ?? node.initializer?.body)?.pos ??
    (wrapped ? wrapped.pos - 1 : node.type ? node.type.end : node.initializer ? node.name.end : node.end);
  const text = node.getSourceFile().text.slice(node.getStart(), end);
  return text
    .replace(/\/\*.*?\*\/|^export /gs, '')
    .replace(/\s+/g, ' ')
    .replace(/([(<]) |,? ([)>])(?=[:(]| =>)|;$/g, '$1$2');
}

const isImplementation = (node) => node.body && node.symbol.declarations.length > 1;
const isPublic = (node) =>
  !isImplementation(node) &&
  !node.name?.getText().startsWith('#') &&
  !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');

test('the public API is as it was (`npx vitest run test/api/types -u` accepts a change)', async () => {
  const program = service.getProgram();
  const checker = program.getTypeChecker();
  const linesOf = (exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)))
      return symbol.declarations.filter(isPublic).map(headOf);
    const members = checker
      .getDeclaredTypeOfSymbol(symbol)
      .getProperties()
      .flatMap(({ declarations }) => declarations);
    const isListedElsewhere = ({ parent }) => parent.name?.text === 'Column' && exported.name !== 'Column';
    const own = symbol.declarations[0].members.filter((member) => !members.includes(member));
    return [
      exported.name,
      ...[...own, ...members]
        .filter((member) => isPublic(member) && !isListedElsewhere(member))
        .map((member) => `  ${headOf(member)}`)
        .sort(),
    ];
  };
  const sections = Object.keys(ENTRIES).map((entry, i) => {
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entryPaths[i])));
    return [`== ${entry} ==`, ...exports.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(linesOf), ''].join(
      '\n',
    );
  });
  await expect(sections.join('\n')).toMatchFileSnapshot('public-api.txt');
});
