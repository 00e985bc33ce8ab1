import { Gunzip } from "fflate";
import { checkFileSize } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { concatenate } from "./encoding.ts";
import { damaged, PIECE } from "./zip.ts";

/** A member ends with its checksum and its size. */
const TRAILER_BYTES = 8;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks piece by piece, so that the size limit stops it early. */
export function gunzipped(bytes: Uint8Array, reading: Reading): Uint8Array {
  const pieces: Uint8Array[] = [];
  let [size, lastMember] = [0, 0];
  const gunzip = new Gunzip((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  gunzip.onmember = () => (lastMember = size);
  for (let at = 0; at < bytes.length; at += PIECE) {
    try {
      gunzip.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    } catch {
      throw damaged(reading);
    }
    checkFileSize(reading.name, size, " or more unpacked");
  }
  const whole = concatenate(pieces);
  const trailer = new DataView(bytes.slice(-TRAILER_BYTES).buffer);
  if (trailer.byteLength < TRAILER_BYTES || trailer.getUint32(0, true) !== crc32(whole.subarray(lastMember)))
    throw damaged(reading);
  return whole;
}

/** The library leaves the checksum unchecked, and a damaged file may well unpack to other digits. */
function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
    return byte;
  });
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
