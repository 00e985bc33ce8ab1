// Compiles the AssemblyScript kernel and writes its bytes as a module, so that every bundle carries it.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const linalg = fileURLToPath(new URL("../src-solver/linalg/", import.meta.url));

async function compile(features, shared) {
  let binary;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", features, "--importMemory", "--use", "abort="];
  if (shared) flags.push("--enable", "threads", "--sharedMemory", "--maximumMemory", "65536");
  const { error, stderr } = await asc.main(["assembly/index.ts", "--baseDir", linalg, "-o", "kernel.wasm", ...flags], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The WebAssembly kernel did not compile:\n${stderr}`);
  return `new Uint8Array([${binary.join()}])`;
}

/** With fused multiply-add and, for runtimes such as Node 20, without; each for a private memory and for a shared one. */
export async function buildKernel() {
  const source = [
    `export const kernelBytes = ${await compile("simd", false)};\n`,
    `export const fusedKernelBytes = ${await compile("simd,relaxed-simd", false)};\n`,
    `export const sharedKernelBytes = ${await compile("simd", true)};\n`,
    `export const fusedSharedKernelBytes = ${await compile("simd,relaxed-simd", true)};\n`,
  ].join("");
  writeFileSync(`${linalg}kernel.generated.ts`, source);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernel();
