// Work that falls into independent strips, shared between this thread and any helpers that the host provides.
// A strip's result depends only on the job's input and the strip's number, so the number of threads changes nothing.

export interface StripJob<Input, Result> {
  /** By which a helper finds the job. */
  name: string;
  /** Called once in each thread that takes part. The input and the results must survive structured cloning. */
  prepare(input: Input): (strip: number) => Result;
}

/** What a helper is sent. Each thread takes the next strip by the shared `counters`, until none is left. */
export interface StripOrder {
  job: string;
  input: unknown;
  strips: number;
  counters: Int32Array;
}

export interface StripReply {
  strip: number;
  result: unknown;
}

/** The host's threads. Each answers an order by calling `assist`. One that fails to start just never takes a strip. */
export interface Helpers {
  readonly count: number;
  /** Sends the order to the first `count` helpers, starting those that have not started. */
  send(order: StripOrder, count: number): void;
  /** Takes the replies that have been sent so far, without waiting. */
  receive(): StripReply[];
}

export interface StripOptions {
  /** Roughly how long one thread would take over all the work of which these strips are a part. */
  milliseconds: number;
  /** Bounds the memory of a job whose threads each need much. */
  mostThreads?: number;
  /** Other work for this thread, done while the helpers begin. */
  meanwhile?(): void;
  onProgress?(fraction: number): void;
}

/** A helper takes about this long to start, so shorter work goes without. */
const LEAST_MILLISECONDS = 40;
const [NEXT, FINISHED] = [0, 1];

let helpers: Helpers | null = null;
let running = false;

/** Called by the host. With null, which is the default, all work is done in the calling thread. */
export function useHelpers(provided: Helpers | null): void {
  helpers = provided;
}

/** How many helpers would join work of this length. Work within a strip has none. */
export function helpersFor(milliseconds: number): number {
  return helpers && !running && milliseconds >= LEAST_MILLISECONDS ? helpers.count : 0;
}

/** The result of every strip, in order. Whatever a helper fails to do is done here, and throws here if it fails again. */
export function runStrips<Input, Result>(
  job: StripJob<Input, Result>,
  input: Input,
  strips: number,
  { milliseconds, mostThreads = Infinity, meanwhile, onProgress }: StripOptions,
): Result[] {
  const count = Math.min(helpersFor(milliseconds), mostThreads - 1, strips);
  const counters = new Int32Array(count > 0 ? new SharedArrayBuffer(8) : new ArrayBuffer(8));
  const results = new Map<number, Result>();
  const run = job.prepare(input);
  let taken = 0;
  try {
    if (count > 0) {
      running = true;
      helpers!.send({ job: job.name, input, strips, counters }, count);
    }
    meanwhile?.();
    for (let strip; (strip = Atomics.add(counters, NEXT, 1)) < strips;) {
      taken++;
      onProgress?.(strip / strips);
      results.set(strip, run(strip));
    }
  } finally {
    if (count > 0) {
      // Even after an error, no helper may be left writing to memory that will be used again.
      const owed = Math.min(Atomics.exchange(counters, NEXT, strips), strips) - taken;
      for (let done; (done = Atomics.load(counters, FINISHED)) < owed;) Atomics.wait(counters, FINISHED, done);
      for (const { strip, result } of helpers!.receive()) results.set(strip, result as Result);
      running = false;
    }
  }
  return Array.from({ length: strips }, (_, strip) => (results.has(strip) ? results.get(strip)! : run(strip)));
}

/** A helper's part in `runStrips`. It stops at its first error. */
export function assist(
  job: StripJob<never, unknown>,
  { input, strips, counters }: StripOrder,
  reply: (reply: StripReply) => void,
): void {
  if (Atomics.load(counters, NEXT) >= strips) return;
  const run = job.prepare(input as never);
  for (let strip; (strip = Atomics.add(counters, NEXT, 1)) < strips;) {
    try {
      reply({ strip, result: run(strip) });
    } finally {
      Atomics.add(counters, FINISHED, 1);
      Atomics.notify(counters, FINISHED);
    }
  }
}
