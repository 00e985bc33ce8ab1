import type { FilePreview } from "../../../src-solver/data/preview/preview.ts";
import type { AnyOptions } from "../../../src-solver/data/read-options.ts";

export type TableKind = "prices" | "holdings" | "attributes";

interface Choice {
  label: string;
  options: AnyOptions;
}

export interface Setting {
  label: string;
  choices: Choice[];
  /** The index of the choice in force. */
  value: number;
}

const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Western (Windows-1252)",
  "windows-1250": "Central European (1250)",
  "windows-1251": "Cyrillic (1251)",
  "windows-1254": "Turkish (1254)",
  gbk: "Chinese (GBK)",
  big5: "Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-kr": "Korean (EUC-KR)",
};
const SEPARATORS = { comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Vertical bar", space: "Spaces" };
const DECIMALS = { ".": "Point (1,234.5)", ",": "Comma (1.234,5)" };
const DATE_ORDERS = { ymd: "Year, month, day", dmy: "Day, month, year", mdy: "Month, day, year" };
const PRICE_FIGURES: Choice[] = [
  { label: "Prices", options: { kind: "prices" } },
  { label: "Returns as fractions", options: { kind: "returns", percent: false } },
  { label: "Returns in percent", options: { kind: "returns", percent: true } },
];
const WEIGHT_FIGURES: Choice[] = [
  { label: "Weights as fractions", options: { percent: false } },
  { label: "Weights in percent", options: { percent: true } },
];

/** The settings that apply to a file, each standing at the user's choice or else at what was recognised. */
export function settingsOf(kind: TableKind, file: FilePreview, corrections: AnyOptions): Setting[] {
  const given = Object.entries(corrections).filter(([, value]) => value !== undefined);
  const inForce: Record<string, unknown> = { ...file.recognised, ...Object.fromEntries(given) };
  const isRead = !file.obstacle;

  const setting = (label: string, choices: Choice[], automatic = "Not settled"): Setting => {
    const value = choices.findIndex(({ options }) =>
      Object.entries(options).every(([key, each]) => inForce[key] === each),
    );
    return value >= 0
      ? { label, choices, value }
      : { label, choices: [{ label: automatic, options: {} }, ...choices], value: 0 };
  };
  const named = (key: keyof AnyOptions, labels: [string, string][]): Choice[] =>
    labels.map(([value, label]) => ({ label, options: { [key]: value } }));
  const column = (label: string, key: keyof AnyOptions, none?: string, automatic?: string): Setting => {
    const headings = file.headings.map((heading, index): [string, string] => [
      `${index + 1}`,
      heading || `Column ${index + 1}`,
    ]);
    return setting(label, named(key, none ? [["0", none], ...headings] : headings), isRead ? automatic : undefined);
  };

  const isWorkbook = file.sheets.length > 0 && file.recognised.encoding === undefined;
  const table = [
    ...(file.sheets.length > 0
      ? [
          setting(
            "Sheet",
            named(
              "sheet",
              file.sheets.map((sheet) => [sheet, sheet]),
            ),
            isRead ? "Every sheet alike" : undefined,
          ),
        ]
      : []),
    ...(isWorkbook
      ? []
      : [
          setting("Encoding", named("encoding", Object.entries(ENCODINGS))),
          setting("Separator", named("separator", Object.entries(SEPARATORS))),
        ]),
    setting("Decimal mark", named("decimal", Object.entries(DECIMALS))),
  ];
  if (file.headings.length === 0) return table;
  if (kind === "attributes") return [...table, column("Asset names", "assetColumn")];
  if (kind === "prices") {
    return [
      ...table,
      setting("Date order", named("dateOrder", Object.entries(DATE_ORDERS))),
      setting("Figures", PRICE_FIGURES),
      column("Dates", "dateColumn", undefined, "A column for each asset"),
      column("Asset names", "assetColumn", "In the headings"),
      column("Prices", "priceColumn", "A column for each asset", "A column for each asset"),
    ];
  }
  return [
    ...table,
    column("Asset names", "assetColumn"),
    column("Shares", "sharesColumn", "None"),
    column("Prices", "priceColumn", "None"),
    column("Values", "valueColumn", "None"),
    column("Weights", "weightColumn", "None"),
    ...(inForce.weightColumn === "0" ? [] : [setting("Figures", WEIGHT_FIGURES)]),
  ];
}

/** `corrections` with `change`. Another sheet or separator has other columns, so those chosen before are let go. */
export function corrected(corrections: AnyOptions, change: AnyOptions): AnyOptions {
  const keepsColumns = !change.sheet && !change.separator;
  return {
    ...Object.fromEntries(Object.entries(corrections).filter(([key]) => keepsColumns || !key.endsWith("Column"))),
    ...change,
  };
}
