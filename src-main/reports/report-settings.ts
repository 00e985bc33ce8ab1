// What a firm sets once for all of its reports. Saved runs store this shape, so a field may be added but never changed.
import { z } from "zod";

/** The sections that may be left out. The first page and the warnings always stay. */
export const OPTIONAL_SECTIONS = {
  orders: "Orders",
  cash: "Cash",
  weights: "Weights",
  allocation: "Allocation by attribute",
  limits: "Groups and limits",
  risk: "Risk contributions and factors",
  binding: "Binding limits",
  comparison: "Candidates side by side",
  stress: "Stress tests",
  projection: "Projection",
  rebalances: "A backtest's rebalances",
  settings: "Settings",
  conventions: "Data and conventions",
} as const;

export type SectionId = keyof typeof OPTIONAL_SECTIONS;
export const SECTION_IDS = Object.keys(OPTIONAL_SECTIONS) as SectionId[];

export const PAPERS = ["a4", "letter"] as const;
export type Paper = (typeof PAPERS)[number];

/** In characters. The note belongs to one report, and must fit its first page. */
export const LONGEST = { firm: 80, disclaimer: 4000, note: 500 } as const;

export const reportSettingsSchema = z
  .strictObject({
    firm: z.string().trim().max(LONGEST.firm),
    /** A PNG or JPEG file, in Base64. */
    logo: z.base64(),
    disclaimer: z.string().trim().max(LONGEST.disclaimer),
    paper: z.enum(PAPERS),
    /** Those left out are listed, so that a new kind of section shows unasked. */
    omit: z.array(z.enum(SECTION_IDS)).max(SECTION_IDS.length),
  })
  .partial();

export type ReportSettings = z.infer<typeof reportSettingsSchema>;

export function isChosen({ omit = [] }: ReportSettings, id: SectionId): boolean {
  return !omit.includes(id);
}
