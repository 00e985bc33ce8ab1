import { workerData, type MessagePort } from "node:worker_threads";
import { assist, type StripJob, type StripOrder } from "../../src-solver/base/threads.ts";
import { kernelCalls } from "../../src-solver/linalg/parallel-kernel.ts";

/** Makes this worker thread a helper of the thread that started it, in the kernel's work and in `others`. */
export function serveStrips(...others: StripJob<never, unknown>[]): void {
  const jobs = new Map([kernelCalls, ...others].map((job) => [job.name, job]));
  const port: MessagePort = workerData;
  port.on("message", (order: StripOrder) => {
    const job = jobs.get(order.job);
    try {
      if (job) assist(job, order, (reply) => port.postMessage(reply));
    } catch {
      // The thread that gave the order does this strip again, and reports its error.
    }
  });
}
