import { Inflate } from "fflate";
import { checkFileSize } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { InputError } from "../../base/notices.ts";

const [END_OF_DIRECTORY, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
/** Deflate packs about a thousandfold at most, so a piece of this size unpacks to 16 MB at most. */
export const PIECE = 1 << 14;

export interface ZipEntry {
  /** Unpacked, as the archive states it. */
  size: number;
  /** Unpacks piece by piece, and never more than `size` bytes. */
  stream(receive: (piece: Uint8Array) => void): void;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

export function damaged(reading: Reading): InputError {
  return reading.error(
    "damaged-file",
    "the file is damaged or incomplete. Save or download it again, or export it as CSV.",
  );
}

/** The archive's files by path, from its central directory. Their total size is checked before any is unpacked. */
export function openZip(bytes: Uint8Array, reading: Reading): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const field = (at: number, width: 2 | 4): number => {
    if (at < 0 || at + width > bytes.length) throw damaged(reading);
    return width === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };
  let end = bytes.length - 22;
  while (field(end, 4) !== END_OF_DIRECTORY) if (--end < bytes.length - 70_000) throw damaged(reading);

  const entries = new Map<string, ZipEntry>();
  let total = 0;
  for (let at = field(end + 16, 4), left = field(end + 10, 2); left > 0; left--) {
    if (field(at, 4) !== DIRECTORY_ENTRY) throw damaged(reading);
    const [method, packedSize, size] = [field(at + 10, 2), field(at + 20, 4), field(at + 24, 4)];
    const [nameLength, header] = [field(at + 28, 2), field(at + 42, 4)];
    const start = header + 30 + field(header + 26, 2) + field(header + 28, 2);
    const packed = bytes.subarray(start, start + packedSize);
    const path = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + nameLength)).replaceAll("\\", "/");
    entries.set(path, { size, stream: (receive) => unpack(packed, method, size, receive, reading) });
    total += size;
    at += 46 + nameLength + field(at + 30, 2) + field(at + 32, 2);
  }
  checkFileSize(reading.name, total, " unpacked");
  return entries;
}

function unpack(
  packed: Uint8Array,
  method: number,
  size: number,
  receive: (piece: Uint8Array) => void,
  reading: Reading,
): void {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  let unpacked = 0;
  for (let at = 0; at < packed.length; at += PIECE) {
    const piece = packed.subarray(at, at + PIECE);
    try {
      if (method === 0) pieces.push(piece);
      else inflater.push(piece, at + PIECE >= packed.length);
    } catch {
      throw damaged(reading);
    }
    for (const ready of pieces.splice(0)) {
      if ((unpacked += ready.length) > size) throw damaged(reading);
      receive(ready);
    }
  }
  if (unpacked !== size) throw damaged(reading);
}
