import { InputError } from "../base/notices.ts";
import { counted } from "../base/words.ts";

export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const MAX_ASSETS = 5000;
export const MAX_PRICES = 25_000_000;

export function checkFileSize(name: string, byteCount: number, state = ""): void {
  if (byteCount <= MAX_FILE_BYTES) return;
  throw new InputError(
    `${name}: the file is ${Math.ceil(byteCount / 2 ** 20)} MB${state}, and the limit is 256 MB. ` +
      "Split it into several files, or leave out the columns that are not prices.",
    { code: "file-too-large" },
  );
}

/** A gap takes as much room as a price, so the limit is on dates × assets. */
export function checkSeriesSize(name: string, assetCount: number, dateCount: number): void {
  if (assetCount > MAX_ASSETS) {
    throw new InputError(
      `${name}: ${counted(assetCount, "asset")} are more than the limit of ${counted(MAX_ASSETS, "asset")}. ` +
        "Leave some out.",
      { code: "too-many-assets" },
    );
  }
  if (assetCount * dateCount > MAX_PRICES) throw tooManyPrices(name);
}

export function tooManyPrices(name: string): InputError {
  return new InputError(
    `${name}: dates × assets come to more than the limit of 25 million prices. ` +
      "Use fewer assets, a shorter history or weekly prices.",
    { code: "too-many-prices" },
  );
}
