import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/**
 * Serves `site.bytes` by ranges at any path, on loopback, until the test ends. A test may change the site between requests,
 * and `site.intercept` answers a request itself by returning something.
 */
export async function serveBytes(bytes, settings = {}) {
  const site = {
    bytes,
    headers: { etag: '"1"' },
    ranges: true,
    most: Number.POSITIVE_INFINITY,
    requests: [],
    sent: 0,
    ...settings,
  };
  const server = createServer((request, response) => {
    site.requests.push(request);
    if (site.intercept?.(request, response)) return;
    const { length } = site.bytes;
    const range = site.ranges && /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '');
    const start = range ? Number(range[1]) : 0;
    const end = range ? Math.min(length, Number(range[2]) + 1, start + site.most) : length;
    if (range && start >= length) return response.writeHead(416, { 'content-range': `bytes */${length}` }).end();
    const place = range ? { 'content-range': `bytes ${start}-${end - 1}/${length}` } : {};
    site.sent += end - start;
    response.writeHead(range ? 206 : 200, { ...place, 'content-length': end - start, ...site.headers });
    response.end(site.bytes.subarray(start, end));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}`, close });
}
