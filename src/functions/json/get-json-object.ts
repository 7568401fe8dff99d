import { constant, FALSE, js, TextCode } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { strict, string } from '../parameters.ts';
import { rememberingLast } from '../remembering-last.ts';
import { isInvalidCode } from '../string/validity.ts';
import { readDocument } from './documents.ts';
import { EACH, parsePath, textAtPath } from './path.ts';
import { MISSING, PathScanner, UNSURE } from './path-scanner.ts';

export const getJsonObject = defineFunction({
  name: 'get_json_object',
  usage: "get_json_object(text, 'path')",
  summary:
    "The part of a JSON text at a path of `.key`, `['key']`, `[index]` and `[*]` after `$`, or null. A string loses its quotes.",
  examples: {
    'get_json_object(\'{"user": {"name": "Ada"}}\', \'$.user.name\')': 'Ada',
    'get_json_object(\'[{"id": 1}, {"id": 2}]\', \'$[*].id\')': '[1,2]',
  },
  takes: [strict(string), strict(string)],
  returns: STRING,
  nullable: true,
  prepare() {
    const stepsOf = rememberingLast(parsePath);
    return ([text, path]) => {
      const steps = stepsOf(path);
      const json = steps && readDocument(text);
      return steps && json !== undefined ? textAtPath(json, steps) : null;
    };
  },
  emit([text, { constant: path }], context) {
    const { code } = context;
    const steps = typeof path === 'string' ? parsePath(path) : undefined;
    // U+FFFD in a key also matches invalid bytes.
    if (!steps?.length || steps.some((step) => step === EACH || String(step).includes('\ufffd'))) return undefined;
    const scanner = constant('scanner', new PathScanner(steps));
    const outcome = code.result('outcome', js`${scanner}.scan(${text})`);
    context.nullIf(js`${outcome} === ${MISSING}`);
    const bytes = code.let('bytes', text.bytes);
    const start = code.let('start', js`${scanner}.start`);
    const end = code.let('end', js`${scanner}.end`);
    const isUnsure = js`${outcome} === ${UNSURE}`;
    const isInvalid = isInvalidCode(text.slice(start, end));
    code.rarely(isInvalid === FALSE ? isUnsure : js`${isUnsure} || ${isInvalid}`, () => {
      const result = context.evaluate() as TextCode;
      context.nullIf(result.isNull);
      code.set(bytes, result.bytes);
      code.set(start, result.start);
      code.set(end, result.end);
    });
    return new TextCode(STRING, bytes, start, end);
  },
});
