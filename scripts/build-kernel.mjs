// Compiles the AssemblyScript kernel and writes its bytes as a module, so that every bundle carries it.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const linalg = fileURLToPath(new URL("../src-solver/linalg/", import.meta.url));

async function compile(features) {
  let binary;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", features, "--importMemory", "--use", "abort="];
  const { error, stderr } = await asc.main(["assembly/index.ts", "--baseDir", linalg, "-o", "kernel.wasm", ...flags], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The WebAssembly kernel did not compile:\n${stderr}`);
  return `new Uint8Array([${binary.join()}])`;
}

/** Two builds: one with fused multiply-add, and one for runtimes without relaxed SIMD, such as Node 20. */
export async function buildKernel() {
  const [plain, fused] = [await compile("simd"), await compile("simd,relaxed-simd")];
  const source = `export const kernelBytes = ${plain};\nexport const fusedKernelBytes = ${fused};\n`;
  writeFileSync(`${linalg}kernel.generated.ts`, source);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernel();
