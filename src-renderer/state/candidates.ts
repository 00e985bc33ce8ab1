// The edits to a portfolio's candidates, and how each is told from the others.
import type * as Settings from "../../src-solver/portfolio/problem/compare-settings.ts";
import type { CandidateSettings, Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import type { CandidateId } from "../../src-solver/portfolio/run/compare/types.ts";
import type { PortfolioDocument } from "./document.svelte.ts";
import { navigation } from "./navigation.svelte.ts";
import { toast } from "./toasts.svelte.ts";

// The file's own limits and names. Their types hold them equal to the solver's.
const MAX_CANDIDATES: typeof Settings.MAX_CANDIDATES = 12;
const MAX_NAME_LENGTH: typeof Settings.MAX_NAME_LENGTH = 80;
export const MAX_STRESS_TESTS: typeof Settings.MAX_STRESS_TESTS = 30;
export const MAX_PROJECTION_YEARS: typeof Settings.MAX_PROJECTION_YEARS = 100;
export const MAX_AMOUNT: typeof Settings.MAX_AMOUNT = 1e18;
export const STANDING_NAMES: typeof Settings.STANDING_NAMES = {
  today: "Today",
  proposed: "Proposed",
  benchmark: "Benchmark",
};

/** Places among the theme's series. Today and the proposal have the colours that they have on the frontier. */
const SERIES = { today: 5, proposed: 0, benchmark: 11, own: [6, 2, 3, 1, 4, 8, 7, 9, 10] };

export function isOwn({ kind }: CandidateId): boolean {
  return kind === "weights" || kind === "goal";
}

/** A candidate's place among the theme's series. */
export function seriesOf(candidate: CandidateId, all: CandidateId[]): number {
  const { kind } = candidate;
  return kind === "weights" || kind === "goal"
    ? SERIES.own[all.filter(isOwn).indexOf(candidate) % SERIES.own.length]
    : SERIES[kind];
}

export function colourOf(candidate: CandidateId, all: CandidateId[]): string {
  return `var(--series-${seriesOf(candidate, all) + 1})`;
}

export function hasRoom({ candidates = [] }: Portfolio): boolean {
  return candidates.length < MAX_CANDIDATES;
}

export function takenNames({ candidates = [] }: Portfolio): string[] {
  return [...Object.values(STANDING_NAMES), ...candidates.map(({ name }) => name)];
}

export function freeName(stem: string, taken: string[]): string {
  let count = 1;
  while (taken.includes(`${stem} ${count}`)) count++;
  return `${stem} ${count}`;
}

export function nameFault(name: string, taken: string[]): string | undefined {
  if (name === "") return "Enter a name.";
  if (name.length > MAX_NAME_LENGTH) return `Keep it to ${MAX_NAME_LENGTH} characters.`;
  return taken.includes(name) ? "This name is taken." : undefined;
}

export function weightsByName(assets: string[], weights: ArrayLike<number>): Record<string, number> {
  return Object.fromEntries(assets.flatMap((asset, at) => (weights[at] === 0 ? [] : [[asset, weights[at]]])));
}

/** Adds a candidate, replaces the one named `old`, or with null removes it. The orders' target follows. */
export function putCandidate(doc: PortfolioDocument, candidate: CandidateSettings | null, old?: string): void {
  doc.edit(`${old === undefined ? "Add" : candidate ? "Change" : "Remove"} ${old ?? candidate?.name}`, (draft) => {
    const others = (draft.candidates ?? []).flatMap((each) => (each.name === old ? (candidate ?? []) : each));
    const all = old === undefined && candidate ? [...others, candidate] : others;
    draft.candidates = all.length > 0 ? all : undefined;
    if (old !== undefined && draft.orders?.target === old) draft.orders.target = candidate?.name;
  });
}

/** Keeps weights as a candidate, which later edits to the goal and the limits leave as it is. */
export function pin(doc: PortfolioDocument, weights: ArrayLike<number>): void {
  const name = freeName("Candidate", takenNames(doc.portfolio));
  putCandidate(doc, { name, weights: weightsByName(doc.solver.assets, weights) });
  if (navigation.tab === "compare") return;
  toast(`Pinned as ${name}.`, { kind: "success", action: { label: "Compare", run: () => navigation.show("compare") } });
}

export function setTarget(doc: PortfolioDocument, name: string): void {
  doc.set(["orders", "target"], name === STANDING_NAMES.proposed ? undefined : name, `Trade to ${name}`);
}
