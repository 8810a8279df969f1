import { existsSync } from 'node:fs';
import { Thread } from '../../base/thread.js';
import type { HELPER_TASKS, HelperRequest } from './helper-tasks.js';

type Tasks = typeof HELPER_TASKS;

/** A second thread for writing a large report. */
export class Helper extends Thread<HelperRequest> {
  /** The build puts its script beside the bundles. Run from source, there is only the main thread. */
  static start(script = new URL('./report-worker.cjs', import.meta.url)): Helper | undefined {
    return existsSync(script) ? new Helper(script) : undefined;
  }

  run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return this.ask({ name, input }) as never;
  }
}
