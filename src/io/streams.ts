// Between web streams, iterators and bytes.

function streamOf<T>(items: AsyncIterator<T, unknown>): ReadableStream<T> {
  return new ReadableStream({
    async pull(controller) {
      const next = await items.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: async () => void (await items.return?.()),
  });
}

/** A sink may keep, change or transfer what it is given, so each chunk is a copy with a buffer of its own. */
export function byteStreamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  async function* copies(): AsyncGenerator<Uint8Array, void> {
    // A byte stream refuses an empty chunk.
    for await (const chunk of chunks) if (chunk.length > 0) yield new Uint8Array(chunk);
  }
  return streamOf(copies());
}

/** Safari cannot yet iterate over a stream. */
export async function* itemsOf<T>(stream: ReadableStream<T>): AsyncGenerator<T, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function through(
  chunks: AsyncIterable<Uint8Array>,
  transform: CompressionStream | DecompressionStream,
): AsyncGenerator<Uint8Array, void> {
  return itemsOf(byteStreamOf(chunks).pipeThrough(transform as ReadableWritablePair<Uint8Array, Uint8Array>));
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
