import { availableParallelism } from "node:os";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { useHelpers, type Helpers, type StripReply } from "../../src-solver/base/threads.ts";

/** Past this many, the work that one thread must do alone outweighs any gain. */
const MOST_THREADS = 16;

/** One for each core, unless PIVOTFOLIO_THREADS says otherwise. */
export function threadCount(setting = process.env.PIVOTFOLIO_THREADS): number {
  if (setting && /^[1-9]\d*$/.test(setting)) return Math.min(Number(setting), MOST_THREADS);
  if (setting)
    process.stderr.write(`PIVOTFOLIO_THREADS is ignored: it must be a whole number from 1, not "${setting}".\n`);
  return Math.min(availableParallelism(), MOST_THREADS);
}

/**
 * Worker threads that run `entry`, which must call `serveStrips` when it is not the main thread. Each is started when
 * first needed and never again, since Electron has crashed on threads that come and go. All end with the process.
 */
export function workerHelpers(entry: URL, count: number): Helpers {
  const ports: MessagePort[] = [];
  const start = (): MessagePort => {
    const { port1, port2 } = new MessageChannel();
    try {
      // Where waiting is forbidden, this throws before any thread has been given work.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 1);
      const worker = new Worker(entry, { workerData: port2, transferList: [port2], execArgv: [] });
      worker.on("error", () => {}).unref();
    } catch {
      port2.close();
    }
    return port1;
  };
  return {
    count,
    send(order, wanted) {
      for (let helper = 0; helper < wanted; helper++) (ports[helper] ??= start()).postMessage(order);
    },
    receive() {
      const replies: StripReply[] = [];
      for (const port of ports) for (let next; (next = receiveMessageOnPort(port));) replies.push(next.message);
      return replies;
    },
  };
}

/** Lets the solver use every core, from the process whose entry module is `entry`. */
export function provideThreads(entry: string): void {
  useHelpers(workerHelpers(new URL(entry), threadCount() - 1));
}
