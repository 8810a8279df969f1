// Both ends of a worker thread: one asks, and the other serves.
import { parentPort, Worker } from 'node:worker_threads';
import { InputError } from './errors.js';

interface Reply {
  id: number;
  result?: unknown;
  failure?: Failure;
}

/** An error as plain data. `code` and `syscall` are those of the file system. */
interface Failure extends Pick<NodeJS.ErrnoException, 'message' | 'code' | 'syscall'> {
  input?: Pick<InputError, 'reason' | 'file' | 'line'>;
}

/** A worker that runs a script which calls `serve`. It takes up requests in the order in which they are made. */
export class Thread<Request> {
  /** Set once the worker has died or been closed. */
  failure: Error | undefined;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private requests = 0;

  constructor(script: URL) {
    // The host's flags, such as --input-type, are not meant for the worker.
    this.worker = new Worker(script, { execArgv: [] });
    this.worker.on('message', (reply: Reply) => this.settle(reply));
    this.worker.on('error', (error: Error) => this.fail(new Error(`a worker thread failed: ${error.message}`)));
    this.worker.on('exit', (code) => this.fail(new Error(`a worker thread stopped with code ${code}`)));
  }

  ask(request: Request): Promise<unknown> {
    const id = this.requests++;
    const reply = new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.set(id, { resolve, reject });
      this.worker.postMessage({ id, request });
    });
    // It is awaited later, or never if the main thread fails first.
    reply.catch(() => undefined);
    return reply;
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private settle({ id, result, failure }: Reply): void {
    const waiter = this.waiting.get(id);
    this.waiting.delete(id);
    if (!failure) return waiter?.resolve(result);
    const { message, input, ...cause } = failure;
    waiter?.reject(input ? new InputError(input.reason, input) : Object.assign(new Error(message), cause));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.waiting.values()) reject(this.failure);
    this.waiting.clear();
  }
}

/** In a worker: answers each request with what `perform` gives or throws. */
export function serve<Request>(perform: (request: Request) => unknown): void {
  parentPort?.on('message', async ({ id, request }: { id: number; request: Request }) => {
    const reply: Reply = { id };
    try {
      reply.result = await perform(request);
    } catch (error) {
      const { message, code, syscall } = error as NodeJS.ErrnoException;
      const input =
        error instanceof InputError ? { reason: error.reason, file: error.file, line: error.line } : undefined;
      reply.failure = { message, code, syscall, input };
    }
    parentPort?.postMessage(reply);
  });
}
