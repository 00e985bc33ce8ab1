/**
 * Plain data as bytes, for calls between the page and its host and for results in the database. Unlike JSON it
 * keeps typed arrays, NaN and the infinities. It imports nothing, so that the page can share it.
 *
 * A message is: its length and the JSON's length (32 bits each, little-endian), the JSON, the arrays' bytes.
 * In the JSON, a string that starts with MARK stands for a value that JSON lacks.
 */

const MARK = "\u0000";
const HEADER_BYTES = 8;
const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type ArrayName = keyof typeof ARRAY_TYPES;
const ARRAY_NAMES = Object.keys(ARRAY_TYPES) as ArrayName[];

/** A copy of plain data, with `convert` applied to everything that is neither an array nor a plain object. */
function mapLeaves(value: unknown, convert: (leaf: unknown) => unknown): unknown {
  if (typeof value !== "object") return convert(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, convert));
  if (Object.prototype.toString.call(value) !== "[object Object]") return convert(value);
  // Spreading makes even a key named __proto__ the copy's own, so that assigning to it sets no prototype.
  const copy: Record<string, unknown> = { ...value };
  for (const key of Object.keys(copy)) copy[key] = mapLeaves(copy[key], convert);
  return copy;
}

export function encode(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;
  const marked = mapLeaves(value, (leaf) => {
    if (typeof leaf === "number") return Number.isFinite(leaf) ? leaf : `${MARK}number ${leaf}`;
    if (typeof leaf === "string") return leaf.startsWith(MARK) ? MARK + leaf : leaf;
    if (leaf === null || leaf === undefined || typeof leaf === "boolean") return leaf;
    const name = ARRAY_NAMES.find((candidate) => leaf instanceof ARRAY_TYPES[candidate]);
    if (!name || !ArrayBuffer.isView(leaf)) {
      throw new TypeError(`${Object.prototype.toString.call(leaf)} is not plain data.`);
    }
    arrays.push(new Uint8Array(leaf.buffer, leaf.byteOffset, leaf.byteLength));
    arrayBytes += leaf.byteLength;
    return `${MARK}${name} ${arrayBytes - leaf.byteLength} ${arrayBytes}`;
  });
  const json = new TextEncoder().encode(JSON.stringify(marked ?? null));
  const message = new Uint8Array(HEADER_BYTES + json.length + arrayBytes);
  const header = new DataView(message.buffer);
  header.setUint32(0, message.length, true);
  header.setUint32(4, json.length, true);
  let offset = HEADER_BYTES;
  for (const part of [json, ...arrays]) {
    message.set(part, offset);
    offset += part.length;
  }
  return message;
}

/** Throws on bytes that `encode` did not write. */
export function decode(message: Uint8Array): unknown {
  if (messageLength(message) !== message.length) throw new RangeError("The message is not whole.");
  const arraysStart = HEADER_BYTES + new DataView(message.buffer, message.byteOffset).getUint32(4, true);
  const json: unknown = JSON.parse(new TextDecoder().decode(message.subarray(HEADER_BYTES, arraysStart)));
  const arrays = message.subarray(arraysStart);
  let consumed = 0;
  return mapLeaves(json, (leaf) => {
    if (typeof leaf !== "string" || !leaf.startsWith(MARK)) return leaf;
    if (leaf.startsWith(MARK, 1)) return leaf.slice(1);
    const [kind, start, end] = leaf.slice(1).split(" ");
    if (kind === "number") return Number(start);
    const name = ARRAY_NAMES.find((candidate) => candidate === kind);
    // Arrays follow one another, so a short message can never unfold into a large value.
    if (!name || Number(start) !== consumed || !(Number(end) >= consumed && Number(end) <= arrays.length)) {
      throw new RangeError("The message is malformed.");
    }
    consumed = Number(end);
    return new ARRAY_TYPES[name](new Uint8Array(arrays.subarray(Number(start), consumed)).buffer);
  });
}

function messageLength(bytes: Uint8Array): number {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
}

/** Returns a function that takes a stream's chunks, however they are cut, and passes on each whole message. */
export function messageReader(onMessage: (value: unknown) => void): (chunk: Uint8Array) => void {
  let message = new Uint8Array(HEADER_BYTES);
  let filled = 0;
  return (chunk) => {
    for (let offset = 0; offset < chunk.length;) {
      const part = chunk.subarray(offset, offset + message.length - filled);
      message.set(part, filled);
      offset += part.length;
      filled += part.length;
      if (filled < message.length) return;
      const finished = message;
      if (filled === HEADER_BYTES) {
        message = new Uint8Array(messageLength(finished));
        message.set(finished);
      } else {
        [message, filled] = [new Uint8Array(HEADER_BYTES), 0];
        onMessage(decode(finished));
      }
    }
  };
}
