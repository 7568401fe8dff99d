// Compile once when the server starts. Each request then runs generated code, synchronously.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { compile, ScheeliteError } from 'scheelite';

const flagLargeOrders = compile('id int, price double, qty int, tags string', {
  where: 'price * qty > 100',
  select: ['id', "named_struct('total', price * qty, 'country', str_to_map(tags)['country']) AS order"],
});

const server = createServer(async (request, response) => {
  try {
    response.end(JSON.stringify(flagLargeOrders.run(JSON.parse(await text(request))).toRows()));
  } catch (error) {
    response.writeHead(error instanceof ScheeliteError || error instanceof SyntaxError ? 400 : 500).end(String(error));
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
const orders = [
  { id: 1, price: 9.5, qty: 2, tags: 'country:DE' },
  { id: 2, price: 40, qty: 3, tags: 'country:JP,device:web' },
];
const reply = await fetch(`http://127.0.0.1:${port}`, { method: 'POST', body: JSON.stringify(orders) });
console.log(await reply.text());
server.close().closeAllConnections();
