// npm run playground -- [PORT]
import { createServer } from 'node:http';
import sirv from 'sirv';
import { buildPlayground } from './build.ts';

const port = Number(process.argv[2] ?? 5173);
const folder = await buildPlayground();
createServer(sirv(folder, { dev: true }))
  .on('error', (error) => {
    console.error(`${error.message}. Choose another port: npm run playground -- ${port + 1}`);
    process.exitCode = 1;
  })
  .listen(port, '127.0.0.1', () =>
    console.log(`The playground is at http://127.0.0.1:${port}/. To host it, copy ${folder}.`),
  );
