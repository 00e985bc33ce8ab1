import { helpersFor, runStrips, type StripJob } from "../base/threads.ts";
import {
  compile,
  kernelOn,
  pagesFor,
  pagesIn,
  routinesOn,
  withKernel,
  type Kernel,
  type Memory,
  type Routines,
} from "./kernel.ts";
import { fusedSharedKernelBytes, sharedKernelBytes } from "./kernel.generated.ts";

declare const WebAssembly: { Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory };

/** The 4 GB that WebAssembly can address. */
const MOST_PAGES = 65536;

export interface ParallelKernel extends Kernel {
  /**
   * Calls a routine with each list of arguments, on any threads and in any order, so no call may touch what another
   * writes. `meanwhile` runs in this thread, and is one more such call.
   */
  callEach<Name extends keyof Routines>(
    routine: Name,
    calls: Parameters<Routines[Name]>[],
    meanwhile?: () => void,
  ): ReturnType<Routines[Name]>[];
}

interface Calls {
  module: object;
  memory: Memory;
  routine: keyof Routines;
  calls: unknown[][];
}

const call = (routines: Routines, routine: keyof Routines, values: unknown[]): unknown =>
  Reflect.apply(routines[routine], undefined, values);

export const kernelCalls: StripJob<Calls, unknown> = {
  name: "kernel-calls",
  prepare({ module, memory, routine, calls }) {
    const routines = routinesOn(module, memory);
    return (strip) => call(routines, routine, calls[strip]);
  },
};

/** There is one shared memory, and it is kept: a helper's references would outlive each new one. */
let shared: { module: object; memory: Memory } | undefined;
let sharedInUse = false;

/** As `withKernel`, for work that takes one thread about `milliseconds`. Where threads will help, the memory is shared. */
export function withParallelKernel<T>(doubles: number, milliseconds: number, work: (kernel: ParallelKernel) => T): T {
  if (sharedInUse || helpersFor(milliseconds) === 0) {
    return withKernel(doubles, (kernel) =>
      work({
        ...kernel,
        callEach(routine, calls, meanwhile) {
          const results = calls.map((values) => call(kernel.routines, routine, values));
          meanwhile?.();
          return results as never;
        },
      }),
    );
  }
  const { module, memory } = (shared ??= {
    module: compile(fusedSharedKernelBytes, sharedKernelBytes),
    memory: new WebAssembly.Memory({ initial: pagesFor(doubles), maximum: MOST_PAGES, shared: true }),
  });
  if (pagesFor(doubles) > pagesIn(memory)) memory.grow(pagesFor(doubles) - pagesIn(memory));
  sharedInUse = true;
  try {
    return work({
      ...kernelOn(routinesOn(module, memory), memory),
      callEach: (routine, calls, meanwhile) =>
        runStrips(kernelCalls, { module, memory, routine, calls }, calls.length, { milliseconds, meanwhile }) as never,
    });
  } finally {
    sharedInUse = false;
  }
}
