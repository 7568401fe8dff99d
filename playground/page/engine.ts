import type { Reply, Request } from '../messages.ts';

/** The page's side of the worker. */
export class Engine {
  readonly #onReply: (reply: Reply) => void;
  readonly #files = new Map<string, File>();
  #worker: Worker;
  #run = 0;

  constructor(onReply: (reply: Reply) => void) {
    this.#onReply = onReply;
    this.#worker = this.#start();
  }

  open(file: File): void {
    this.#run++;
    this.#send({ kind: 'open', file });
  }

  run(sql: string): void {
    this.#send({ kind: 'run', id: ++this.#run, sql });
  }

  /** Only a new worker ends a regular expression that is stuck in one row. */
  stop(): void {
    this.#worker.terminate();
    this.#worker = this.#start();
    for (const file of this.#files.values()) this.#send({ kind: 'reopen', file });
  }

  #send(request: Request): void {
    this.#worker.postMessage(request);
  }

  #start(): Worker {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if ('id' in data && data.id !== this.#run) return;
      if (data.kind === 'table' && data.file) this.#files.set(data.table.name, data.file);
      this.#onReply(data);
    });
    return worker;
  }
}
