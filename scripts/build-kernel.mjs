// Compiles the AssemblyScript kernel and writes its bytes as a module, so that every bundle carries it.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const linalg = fileURLToPath(new URL("../src-solver/linalg/", import.meta.url));

export async function buildKernel() {
  let binary;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--importMemory", "--use", "abort="];
  const { error, stderr } = await asc.main(["assembly/index.ts", "--baseDir", linalg, "-o", "kernel.wasm", ...flags], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The WebAssembly kernel did not compile:\n${stderr}`);
  writeFileSync(`${linalg}kernel.generated.ts`, `export const kernelBytes = new Uint8Array([${binary.join()}]);\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernel();
