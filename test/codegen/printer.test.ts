import { expect, test } from 'vitest';
import { Bound, js } from '../../src/codegen/source/code.ts';
import { fingerprintOf } from '../../src/codegen/source/fingerprint.ts';
import { FunctionBuilder } from '../../src/codegen/source/function-builder.ts';
import { loadPrecompiled } from '../../src/codegen/source/loader.ts';
import { printFunction } from '../../src/codegen/source/printer.ts';

test('a function that was split ahead of time gets its own helpers once their names are minified', () => {
  const written = (firstName, secondName) => {
    const [first, second] = [new Bound(firstName, (x) => x + 1), new Bound(secondName, (x) => 10 * x)];
    const code = new FunctionBuilder();
    const total = code.let('total', 0);
    for (let i = 0; i < 8; i++) code.set(total, js`${first}(${total})`);
    code.return(js`${second}(${total})`);
    return code;
  };
  const builders = [written('a'.repeat(60), 'b'.repeat(60)), written('a', 'b')];
  const [ahead, minified] = builders.map((code) => printFunction('kernel', code, { functionSize: 500 }));
  expect([ahead, minified].map(({ text }) => text.includes('kernelPart'))).toEqual([true, false]);
  expect(fingerprintOf(builders[0])).toBe(fingerprintOf(builders[1]));
  const factory = new Function(...ahead.bound.keys(), `${ahead.text}return kernel;`);
  expect(loadPrecompiled(factory, minified)([], 0, [])).toBe(80);
});
