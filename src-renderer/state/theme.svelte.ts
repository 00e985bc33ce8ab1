import { MediaQuery } from "svelte/reactivity";

export type ThemeChoice = "system" | "light" | "dark";

const systemIsDark = new MediaQuery("prefers-color-scheme: dark");

class Appearance {
  #choice = $state<ThemeChoice>("system");

  get choice(): ThemeChoice {
    return this.#choice;
  }

  set choice(choice: ThemeChoice) {
    document.documentElement.dataset.theme = this.#choice = choice;
  }

  get dark(): boolean {
    return this.#choice === "system" ? systemIsDark.current : this.#choice === "dark";
  }
}

export const appearance = new Appearance();
