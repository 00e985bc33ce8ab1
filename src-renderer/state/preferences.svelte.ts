import { client } from "../client.ts";
import { appearance, type ThemeChoice } from "./theme.svelte.ts";

type Values = {
  theme: ThemeChoice;
  costUnit: "bp" | "%";
  sidebarHidden: boolean;
  lastPortfolio: string | null;
};

const KEY = "window";

/** The user's choices about the window. They live in the database, since the browser host's origin changes. */
class Preferences {
  values = $state.raw<Values>({ theme: "system", costUnit: "bp", sidebarHidden: false, lastPortfolio: null });

  async load(): Promise<void> {
    const stored = await client.call("settings.get", { key: KEY });
    this.#take({ ...this.values, ...(stored as Partial<Values> | null) });
  }

  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    if (this.values[key] === value) return;
    this.#take({ ...this.values, [key]: value });
    // The choice holds for this window even where it cannot be stored, and the next edit will report the cause.
    client.call("settings.set", { key: KEY, value: this.values }).catch(() => {});
  }

  #take(values: Values): void {
    this.values = values;
    appearance.choice = values.theme;
  }
}

export const preferences = new Preferences();
