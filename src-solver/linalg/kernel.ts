import { fusedKernelBytes, kernelBytes } from "./kernel.generated.ts";

declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Routines };
};

/** The exports of assembly/index.ts. A vector or matrix is passed as the `byteOffset` of an allocated array. */
export interface Routines {
  addScaled(y: number, scale: number, x: number, count: number): void;
  addCombination(target: number, list: number, factors: number, count: number, length: number): void;
  backSubstitute(upper: number, stride: number, values: number, size: number): void;
  blockProduct(target: number, matrix: number, size: number, indices: number, vector: number, count: number): void;
  concentrate(list: number, weights: number, count: number, length: number, factor: number, stride: number): void;
  dot(x: number, y: number, count: number): number;
  dots(target: number, list: number, vector: number, count: number, length: number): void;
  forwardSubstitute(upper: number, stride: number, values: number, size: number): void;
  largestMagnitude(x: number, count: number): number;
  multiplyPanels(
    a: number,
    aPanels: number,
    b: number,
    bPanels: number,
    panelBytes: number,
    depth: number,
    product: number,
    lowerOnly: boolean,
  ): void;
  packRow(row: number, centre: number, factor: number, target: number, panels: number, panelBytes: number): void;
  rotate(x: number, y: number, cos: number, sin: number, count: number): void;
}

export interface Kernel {
  routines: Routines;
  /** The next `count` doubles of the kernel's memory, all zero. */
  allocate(count: number): Float64Array;
}

const DOUBLES_PER_PAGE = 8192;
const SCRATCH_DOUBLES = 2 ** 20;

interface Instance {
  routines: Routines;
  heap: Float64Array;
}

let compiled: object | undefined;
let scratch: Instance | undefined;

function instantiate(doubles: number): Instance {
  compiled ??= new WebAssembly.Module(WebAssembly.validate(fusedKernelBytes) ? fusedKernelBytes : kernelBytes);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(doubles / DOUBLES_PER_PAGE) });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { routines: exports, heap: new Float64Array(memory.buffer, 0, doubles) };
}

function withAllocator({ routines, heap }: Instance): Kernel {
  let used = 0;
  return {
    routines,
    allocate(count) {
      if (used + count > heap.length) throw new RangeError(`The kernel's ${heap.length} doubles are used up.`);
      return heap.subarray(used, (used += count));
    },
  };
}

/** A kernel with its own memory of `doubles` numbers, which is collected along with it and its arrays. */
export function createKernel(doubles: number): Kernel {
  return withAllocator(instantiate(doubles));
}

/**
 * A kernel that is valid only until the next one is borrowed. Small work shares one memory, because mapping
 * a fresh one costs more than the work does.
 */
export function borrowKernel(doubles: number): Kernel {
  if (doubles > SCRATCH_DOUBLES) return createKernel(doubles);
  scratch ??= instantiate(SCRATCH_DOUBLES);
  return withAllocator({ routines: scratch.routines, heap: scratch.heap.subarray(0, doubles).fill(0) });
}

/** Memories that no work is using. The collector may take them, so a large one is not kept for ever. */
const idle: WeakRef<Instance>[] = [];

/** Runs `work` on a kernel whose memory is used again afterwards, so its arrays start with old contents. Calls may nest. */
export function withKernel<T>(doubles: number, work: (kernel: Kernel) => T): T {
  const reused = idle.pop()?.deref();
  const instance = reused && reused.heap.length >= doubles ? reused : instantiate(Math.max(doubles, SCRATCH_DOUBLES));
  try {
    return work(withAllocator(instance));
  } finally {
    idle.push(new WeakRef(instance));
  }
}

/** `count` 32-bit addresses or indices in a kernel's memory. */
export function allocateIndices(kernel: Kernel, count: number): Uint32Array {
  const { buffer, byteOffset } = kernel.allocate(Math.ceil(count / 2));
  return new Uint32Array(buffer, byteOffset, count);
}
