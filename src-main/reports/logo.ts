// A logo is a PNG or a JPEG, known by its content. Neither can hold a script or a link, as SVG can.
import { InputError } from "../../src-solver/base/notices.ts";

export const MAX_LOGO_BYTES = 256 * 1024;
/** A small file can unpack to a picture that fills the memory. */
const MAX_LOGO_PIXELS = 4000;
/** The room for it in a report, in CSS pixels. */
const BOX = { width: 200, height: 40 };

const PNG = { start: "89504e470d0a1a0a0000000d49484452", end: "49454e44ae426082" };
const JPEG = { start: "ffd8ff", end: "ffd9" };

export interface Logo {
  type: "image/png" | "image/jpeg";
  bytes: Buffer;
  /** As it is drawn, in CSS pixels. */
  width: number;
  height: number;
}

type Size = [width: number, height: number];

export function readLogo(content: Uint8Array, name = "The logo"): Logo {
  const bytes = Buffer.from(content);
  const refuse = (code: string, fault: string): InputError => new InputError(`${name} ${fault}`, { code });
  const startsWith = (hex: string): boolean => bytes.toString("hex", 0, hex.length / 2) === hex;
  const isPng = startsWith(PNG.start);
  if (!isPng && !startsWith(JPEG.start))
    throw refuse("logo-type", "is neither a PNG nor a JPEG picture. Save it as one of the two.");
  if (bytes.length > MAX_LOGO_BYTES) {
    const fault = `has ${Math.ceil(bytes.length / 1024)} KB, and a logo may have ${MAX_LOGO_BYTES / 1024}. Save a smaller copy: 800 pixels across are enough.`;
    throw refuse("logo-too-large", fault);
  }
  const [width, height] = (isPng ? pngSize(bytes) : jpegSize(bytes)) ?? [0, 0];
  if (width === 0 || height === 0) throw refuse("logo-damaged", "is cut short or damaged. Save it again.");
  if (Math.max(width, height) > MAX_LOGO_PIXELS) {
    const fault = `is ${width} by ${height} pixels, and a logo may have ${MAX_LOGO_PIXELS} a side. Save a smaller copy.`;
    throw refuse("logo-too-large", fault);
  }
  const fit = Math.min(BOX.width / width, BOX.height / height);
  return { type: isPng ? "image/png" : "image/jpeg", bytes, width: width * fit, height: height * fit };
}

/** The logo that the settings hold as Base64. */
export function logoOf({ logo }: { logo?: string }): Logo | null {
  return logo ? readLogo(Buffer.from(logo, "base64")) : null;
}

function pngSize(bytes: Buffer): Size | null {
  return bytes.includes(PNG.end, 24, "hex") ? [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] : null;
}

/** Each segment is FF, a marker and a length. The markers C0 to C2 start a frame, which states the size. */
function jpegSize(bytes: Buffer): Size | null {
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    if (bytes[at + 1] < 0xc0 || bytes[at + 1] > 0xc2) continue;
    return bytes.includes(JPEG.end, at, "hex") ? [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)] : null;
  }
  return null;
}
