import { navigation } from "./navigation.svelte.ts";

export type HoldingsPart = "positions" | "attributes" | "currencies";

/** The part of the Holdings tab that is on show. */
export const holdingsPage = $state<{ part: HoldingsPart }>({ part: "positions" });

export function showHoldings(part: HoldingsPart): void {
  holdingsPage.part = part;
  navigation.show("holdings");
}
