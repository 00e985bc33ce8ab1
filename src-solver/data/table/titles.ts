import { isDate } from "../cells/dates.ts";
import { CURRENCY_CODES } from "../cells/numbers.ts";
import { priceWords } from "../headings/index.ts";

export const CURRENCY = new RegExp(`^(?:${CURRENCY_CODES})$`);
const NOT_A_TICKER =
  /^(?:X{3,}.*|CSV|ETF|NAV|OHLCV?|UTC|GMT|[CEP][DS]?T|[AP]M|NYSE|NASDAQ|EOD|YTD|Q[1-4]|FY|ID|UK|US|(?:19|20)\d\d)$/;

export function looksLikeTicker(text: string): boolean {
  return /^\^?[A-Z0-9][A-Z0-9&.:=/_-]{0,14}(?: [A-Z]{2})?(?: (?:Equity|EQUITY|Index|Comdty|Curncy))?$|^s[hz]\.?\d{6}$/.test(
    text,
  );
}

/** The ticker that the lines above a one-asset table give, if they give just one. */
export function tickerInTitle(above: string[][]): string | undefined {
  const lines = above.map((cells) => cells.filter(Boolean));
  for (const cells of lines) {
    const [label, ...rest] = cells.length === 1 ? cells[0].split(/\s*[:：=]\s*/) : cells;
    const word = priceWords.meaning(label ?? "");
    const value = cells.length === 1 ? rest.join(":") : rest[0];
    if (
      value &&
      new Set(rest).size <= (cells.length === 1 ? 2 : 1) &&
      (word === "symbol" || (word === "name" && looksLikeTicker(value)))
    )
      return value;
  }
  const titles = lines.filter((line) => new Set(line).size === 1).map(([title]) => title);
  const alone = titles.find((title) => looksLikeTicker(title) && isTicker(title));
  if (alone) return alone;
  for (const title of titles) {
    const words = title.split(/[\s,()（）[\]]+/).filter(Boolean);
    const tickers = words.filter((word) => looksLikeTicker(word) && word.length > 1 && isTicker(word));
    // A line that says when or by whom the file was made is no title.
    const isTitle =
      tickers[0] === words[0] ||
      !/\d{4}|\b(?:by|from|source|user)\b/i.test(words.filter((word) => word !== tickers[0]).join(" "));
    if (tickers.length === 1 && isTitle) return tickers[0];
  }
  return undefined;
}

/** The first word of the lines that may be a ticker. */
export function firstTicker(lines: string[]): string | undefined {
  return lines
    .flatMap((line) => line.split(/[\s,:()[\]]+/))
    .find((word) => /^[A-Z]/.test(word) && looksLikeTicker(word) && isTicker(word));
}

function isTicker(word: string): boolean {
  return (
    !NOT_A_TICKER.test(word) &&
    !/^[A-Z]{7,}$|:$/.test(word) &&
    !priceWords.exact(word) &&
    !CURRENCY.test(word) &&
    (/^\d{4,6}$/.test(word) || (/[a-z]/i.test(word) && !isDate(word)))
  );
}
