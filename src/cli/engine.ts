import { setFlagsFromString } from 'node:v8';

/**
 * V8 compiles hot code on further threads, and meanwhile runs it many times slower. A large check has a thread on every
 * core already, so that only takes time from the compiler. From here on, new threads and long loops wait for it instead.
 * This holds for the whole process, so only the command does it.
 */
export function compileInTurn(): void {
  setFlagsFromString('--no-concurrent-recompilation --no-concurrent-osr');
}
