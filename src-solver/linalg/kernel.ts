import { fusedKernelBytes, kernelBytes } from "./kernel.generated.ts";

export interface Memory {
  buffer: ArrayBufferLike;
  grow(pages: number): void;
}

declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Routines };
};

/** The exports of assembly/index.ts. A vector or matrix is passed as the `byteOffset` of an allocated array. */
export interface Routines {
  addScaled(y: number, scale: number, x: number, count: number): void;
  addCombination(target: number, list: number, factors: number, count: number, length: number): void;
  addSparse(target: number, factor: number, indices: number, values: number, count: number): void;
  backSubstitute(upper: number, stride: number, values: number, size: number): void;
  blockProduct(target: number, rows: number, indices: number, vector: number, count: number): void;
  concentrate(list: number, weights: number, count: number, length: number, factor: number, stride: number): void;
  dot(x: number, y: number, count: number): number;
  dots(target: number, list: number, vector: number, count: number, length: number): void;
  forwardSubstitute(upper: number, stride: number, values: number, size: number): void;
  gather(target: number, source: number, indices: number, count: number): void;
  largestMagnitude(x: number, count: number): number;
  listNonzero(indices: number, values: number, count: number): number;
  multiplyPanels(
    a: number,
    aPanels: number,
    b: number,
    bPanels: number,
    panelBytes: number,
    depth: number,
    product: number,
    lowerOnly: boolean,
    fromZero: boolean,
  ): void;
  nextToVanish(
    signs: number,
    values: number,
    rates: number,
    start: number,
    count: number,
    reach: number,
    floor: number,
  ): number;
  packRow(row: number, centre: number, factor: number, target: number, panels: number, panelBytes: number): void;
  parseRows(
    start: number,
    end: number,
    skipped: number,
    count: number,
    separator: number,
    mark: number,
    powers: number,
    values: number,
    places: number,
  ): number;
  rotate(x: number, y: number, cos: number, sin: number, count: number): void;
}

export interface Kernel {
  routines: Routines;
  /** The next `count` doubles of the kernel's memory, with whatever earlier work left there. */
  allocate(count: number): Float64Array;
}

const DOUBLES_PER_PAGE = 8192;
const LEAST_PAGES = 128;
/** A memory that replaces another is twice as large, so that few are ever made, until it reaches 1 GB. */
const MOST_SPARE_PAGES = 16384;
const FIRST_DOUBLE = 8;

interface Instance {
  routines: Routines;
  memory: Memory;
}

/** The build with fused multiply-add where the runtime has it. */
export function compile(fused: Uint8Array, plain: Uint8Array): object {
  return new WebAssembly.Module(WebAssembly.validate(fused) ? fused : plain);
}

export function routinesOn(module: object, memory: Memory): Routines {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

export function pagesFor(doubles: number): number {
  return Math.max(Math.ceil((FIRST_DOUBLE + doubles) / DOUBLES_PER_PAGE), LEAST_PAGES);
}

export function pagesIn(memory: Memory): number {
  return memory.buffer.byteLength / (8 * DOUBLES_PER_PAGE);
}

/** A kernel that allocates from the start of `memory`. */
export function kernelOn(routines: Routines, memory: Memory): Kernel {
  const heap = new Float64Array(memory.buffer);
  // The address 0 stands for an absent vector, so nothing is put there.
  let used = FIRST_DOUBLE;
  const allocate = (count: number): Float64Array => {
    if (used + count > heap.length) throw new RangeError(`The kernel's ${heap.length} doubles are used up.`);
    return heap.subarray(used, (used += count));
  };
  return { routines, allocate };
}

let compiled: object | undefined;

/**
 * A memory that is too small is replaced, not grown. Growing detaches its buffer, and once any buffer has been
 * detached V8 checks every access to every typed array, which slows plain loops by a third or more.
 */
function withRoom(instance: Instance | undefined, pages: number): Instance {
  const present = instance ? pagesIn(instance.memory) : 0;
  if (instance && present >= pages) return instance;
  const memory = new WebAssembly.Memory({ initial: Math.max(pages, Math.min(2 * present, MOST_SPARE_PAGES)) });
  return { routines: routinesOn((compiled ??= compile(fusedKernelBytes, kernelBytes)), memory), memory };
}

/** Memories that no work is using. The collector may take them, so a large one is not kept for ever. */
const idle: WeakRef<Instance>[] = [];

/**
 * Runs `work` on a kernel with room for `doubles` numbers. Calls may nest. The memory is used again afterwards, because
 * mapping a fresh one costs more than most work does, so no array of the kernel may outlive `work`.
 */
export function withKernel<T>(doubles: number, work: (kernel: Kernel) => T): T {
  const instance = withRoom(idle.pop()?.deref(), pagesFor(doubles));
  try {
    return work(kernelOn(instance.routines, instance.memory));
  } finally {
    idle.push(new WeakRef(instance));
  }
}

/** `count` 32-bit addresses or indices in a kernel's memory. */
export function allocateIndices(kernel: Kernel, count: number): Uint32Array {
  const { buffer, byteOffset } = kernel.allocate(Math.ceil(count / 2));
  return new Uint32Array(buffer, byteOffset, count);
}

/** The addresses of the first `count` lines of `values`, which lie `stride` apart, as a list in the kernel's memory. */
export function allocateLines(kernel: Kernel, values: Float64Array, count: number, stride: number): Uint32Array {
  const lines = allocateIndices(kernel, count);
  for (let line = 0; line < count; line++) lines[line] = values.byteOffset + 8 * line * stride;
  return lines;
}
