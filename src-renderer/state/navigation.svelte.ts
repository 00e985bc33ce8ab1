import { onMount, tick } from "svelte";

export type TabId = "data" | "holdings" | "optimise" | "compare" | "rebalance" | "backtest" | "history";

type FileHandler = (files: File[]) => void;

const fileHandlers: FileHandler[] = [];

class Navigation {
  tab = $state<TabId>("optimise");
  inWorkbench = $state(false);
  #waiting: File[] = [];

  show(tab: TabId): void {
    this.tab = tab;
    this.inWorkbench = false;
  }

  /** Puts the keyboard on the frontier's ring. */
  async showFrontier(): Promise<void> {
    this.show("optimise");
    await tick();
    // The ring is placed once the chart has been drawn.
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    document.getElementById("frontier-ring")?.focus();
  }

  /** Hands files to the screen on show if it takes any, and otherwise to the price import. */
  deliver(files: File[]): void {
    const handler = fileHandlers.at(-1);
    if (handler) handler(files);
    else void this.importPrices(files);
  }

  async importPrices(files: File[]): Promise<void> {
    this.show("data");
    await tick();
    this.#waiting = files;
    this.deliverWaiting();
  }

  deliverWaiting(): void {
    const handler = fileHandlers.at(-1);
    if (handler && this.#waiting.length > 0) handler(this.#waiting.splice(0));
  }
}

export const navigation = new Navigation();

/** While the calling component is mounted, it gets the files that are dropped anywhere in the window. */
export function onDroppedFiles(handler: FileHandler): void {
  onMount(() => {
    fileHandlers.push(handler);
    navigation.deliverWaiting();
    return () => void fileHandlers.splice(fileHandlers.indexOf(handler), 1);
  });
}
