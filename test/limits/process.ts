import { execFileSync } from 'node:child_process';

const BUILD = new URL('../../dist/node.js', import.meta.url);

/** Runs the body of an async function under these flags of Node.js, and gives what it returns. */
export function inProcess(flags, body) {
  const script = `import { Session, compile } from '${BUILD}';\nconsole.log(JSON.stringify(await (async () => { ${body} })()));`;
  return JSON.parse(
    execFileSync(process.execPath, [...flags, '--input-type=module', '--eval', script], { encoding: 'utf8' }),
  );
}
