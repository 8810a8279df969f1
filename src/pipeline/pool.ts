import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { int32s } from '../base/columns.js';
import { Thread } from '../base/thread.js';
import { CHUNK, doChunk, RANGED, type Request, WHOLE } from './tasks.js';

const MOST_THREADS = 32;
/** How often a main thread that is standing by looks up, in ms. */
const STANDBY = 10;

type Input<Task extends (input: never) => unknown> = Parameters<Task>[0];
type Later<Name extends keyof typeof WHOLE> = () => Promise<Awaited<ReturnType<(typeof WHOLE)[Name]>>>;

/** The main thread and its workers. Until `start` is called, the main thread does everything. */
export class Pool {
  private readonly workers: Thread<Request>[] = [];
  private extra: Thread<Request> | undefined;
  private isExtraBusy = false;
  private tasksAside = 0;

  /**
   * @param threads In all, or 0 for one per core.
   * @param script The built worker. Without it, as when run from source, there is only the main thread.
   */
  constructor(
    private readonly threads: number,
    private readonly script = new URL('./worker.cjs', import.meta.url),
  ) {}

  start(): void {
    while (this.workers.length < this.wanted()) this.workers.push(new Thread(this.script));
  }

  /** As `aside`, for a task so long that the others must not wait behind it: it gets a worker of its own. */
  apart<Name extends keyof typeof WHOLE>(name: Name, input: Input<(typeof WHOLE)[Name]>): Later<Name> {
    if (this.wanted() === 0) return this.aside(name, input);
    const reply = (this.extra ??= new Thread(this.script)).ask({ whole: name, input });
    this.isExtraBusy = true;
    const release = (): void => void (this.isExtraBusy = false);
    reply.then(release, release);
    return () => reply as never;
  }

  /** Has a worker do a task while the main thread goes on. With no worker, it is done when first awaited. */
  aside<Name extends keyof typeof WHOLE>(name: Name, input: Input<(typeof WHOLE)[Name]>): Later<Name> {
    const worker = this.workers[this.tasksAside++ % this.workers.length] as Thread<Request> | undefined;
    const reply = worker?.ask({ whole: name, input });
    return async () => (await (reply ?? WHOLE[name](input as never))) as never;
  }

  /** Shares out a range. The workers start at once; the main thread joins in when the result is called. */
  spread<Name extends keyof typeof RANGED>(
    name: Name,
    input: Input<(typeof RANGED)[Name]>,
    count: number,
  ): (onProgress?: (share: number) => void) => Promise<void> {
    const next = int32s(1);
    const replies = this.workers.map((worker) => worker.ask({ ranged: name, input, count, next }));
    return async (onProgress) => {
      const share = (): number => Math.min(1, (Atomics.load(next, 0) * CHUNK) / count);
      while (this.standsBy() && share() < 1) {
        onProgress?.(share());
        await sleep(STANDBY);
      }
      const task = RANGED[name](input as never);
      for (let chunks = 1; !this.failure() && doChunk(task, count, next); chunks++) {
        if (chunks % 8 !== 0) continue;
        onProgress?.(share());
        await nextTurn();
      }
      await Promise.all(replies);
      const failure = this.failure();
      if (failure) throw failure;
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers.splice(0), this.extra].map((worker) => worker?.close()));
  }

  /** A task that is done apart cannot be shared out, and may well end last. So it gets the main thread's core. */
  private standsBy(): boolean {
    const isCrowded = this.workers.length > 0 && this.workers.length + 1 >= availableParallelism();
    return this.isExtraBusy && isCrowded && !this.failure();
  }

  private wanted(): number {
    return existsSync(this.script) ? Math.min(this.threads || availableParallelism(), MOST_THREADS) - 1 : 0;
  }

  private failure(): Error | undefined {
    return this.workers.find((worker) => worker.failure)?.failure ?? this.extra?.failure;
  }
}
