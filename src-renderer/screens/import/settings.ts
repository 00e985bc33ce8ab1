import type { FilePreview } from "../../../src-solver/data/preview/preview.ts";
import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
import type { Role } from "../../../src-solver/data/roles.ts";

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
const FREQUENCIES = { daily: "Daily", weekly: "Weekly", monthly: "Monthly", quarterly: "Quarterly", yearly: "Yearly" };
const VALUES_IN = { account: "The account's currency", local: "Each row's currency" };
const RATE_QUOTES = { direct: "Multiply foreign amounts", indirect: "Divide foreign amounts" };
const FIGURE_ROLES = { prices: "price", returns: "return" } as const;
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
  if (file.columns.length === 0) return table;
  /** A setting that only some files have. */
  const where = (key: keyof AnyOptions, label: string, labels: Record<string, string>): Setting[] =>
    inForce[key] === undefined ? [] : [setting(label, named(key, Object.entries(labels)))];
  if (kind === "prices") {
    const dates =
      where("undated", "Frequency", FREQUENCIES)[0] ??
      setting("Date order", named("dateOrder", Object.entries(DATE_ORDERS)));
    return [...table, dates, setting("Figures", PRICE_FIGURES)];
  }
  return [
    ...table,
    ...(file.columns.some(({ role }) => role === "weight") ? [setting("Figures", WEIGHT_FIGURES)] : []),
    ...where("valuesIn", "Values are in", VALUES_IN),
    ...where("rateQuote", "Exchange rates", RATE_QUOTES),
  ];
}

/** `corrections` with `change`. Another sheet or separator has other columns and rows, so choices about those are dropped. */
export function corrected(corrections: AnyOptions, change: AnyOptions): AnyOptions {
  const isNewTable = change.sheet ?? change.separator;
  const kept = Object.entries(corrections).filter(
    ([key]) => !isNewTable || !(isAboutLayout(key) || key === "portfolio"),
  );
  const earlier: AnyOptions = Object.fromEntries(kept);
  const next = { ...earlier, ...change };
  if (change.rows) next.rows = { ...earlier.rows, ...change.rows };
  if (change.roles) next.roles = { ...earlier.roles, ...change.roles };
  // A price file is read as prices or as returns throughout, and the last choice says which.
  const figure = change.kind ? FIGURE_ROLES[change.kind] : Object.values(change.roles ?? {}).find(isFigureRole);
  if (figure && next.roles) {
    next.roles = Object.fromEntries(
      Object.entries(next.roles).map(([column, role]) => [column, isFigureRole(role) ? figure : role]),
    );
    if (!change.kind) delete next.kind;
  }
  return next;
}

const isFigureRole = (role: Role): boolean => role === "price" || role === "return";

/** Whether an option gives roles to columns or kinds to rows. */
export function isAboutLayout(key: string): boolean {
  return key === "roles" || key === "rows" || key.endsWith("Column");
}
