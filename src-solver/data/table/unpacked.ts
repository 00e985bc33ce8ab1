import type { SourceFile } from "../reading.ts";

function isParquet(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PAR1" && bytes[4] < 32;
}

/**
 * The file as the readers take it: a Parquet file becomes CSV, and any other stays as it is. This comes before the
 * reading, which is synchronous, because the Parquet library is not and is loaded only when it is needed.
 */
export async function unpacked<File extends SourceFile>(file: File): Promise<File> {
  if (!isParquet(file.bytes)) return file;
  const { parquetAsCsv } = await import("./parquet.ts");
  return { ...file, bytes: await parquetAsCsv(file) };
}
