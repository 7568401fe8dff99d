// A build step writes the module. It then runs where `new Function` is forbidden: try this file with
// node --disallow-code-generation-from-strings
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const command = fileURLToPath(new URL('cli.js', import.meta.resolve('scheelite')));
const output = new URL('.generated-stage.js', import.meta.url);
const stageFlags = ['--schema', 'id int, tags string', '--where', 'id > 1', '--select', "str_to_map(tags)['os'] AS os"];
execFileSync(process.execPath, [command, 'compile', ...stageFlags, '-o', fileURLToPath(output)], { stdio: 'pipe' });

const { default: stage } = await import(output.href);
console.log(stage.isPrecompiled, stage.run({ id: [1, 2], tags: ['os:mac', 'os:linux'] }).toRows());
