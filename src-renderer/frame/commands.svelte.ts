import { client, type Args } from "../client.ts";
import { pickFiles } from "../files.ts";
import { saveRun } from "../screens/proposal/save-run.ts";
import type { PortfolioDocument } from "../state/document.svelte.ts";
import { navigation, type TabId } from "../state/navigation.svelte.ts";
import { preferences } from "../state/preferences.svelte.ts";
import { toastError } from "../state/toasts.svelte.ts";
import { workspace } from "../state/workspace.svelte.ts";
import type { Command } from "./shortcuts.ts";

/** The frame's dialog that is open. */
export const dialog = $state<{ open: "shortcuts" | "backups" | "import" | null }>({ open: null });

/** True while the focus is in a field whose text the portfolio does not have yet, so that undo is the field's. */
export function isTyping(): boolean {
  const field = document.activeElement;
  if (field instanceof HTMLTextAreaElement) return true;
  return (
    field instanceof HTMLInputElement && ["text", "search"].includes(field.type) && field.dataset.dirty !== "false"
  );
}

/** Makes the focused field hand over what has been typed in it. */
export function commitField(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return;
  field.blur();
  field.focus();
}

export async function importPrices(files: File[]): Promise<void> {
  if (files.length === 0) return;
  if (!workspace.current) await workspace.create();
  await navigation.importPrices(files);
}

function onOpenPortfolio(action: (doc: PortfolioDocument) => unknown): () => unknown {
  return () => workspace.current && !navigation.inWorkbench && action(workspace.current);
}

const actions: Record<Exclude<Command, `tab:${string}`>, () => unknown> = {
  "new-portfolio": () => workspace.create(),
  "duplicate-portfolio": onOpenPortfolio(({ id }) => workspace.duplicate(id)),
  "import-prices": async () => importPrices(await pickFiles({ multiple: true })),
  "import-portfolio": () => (dialog.open = "import"),
  "export-portfolio": onOpenPortfolio(({ id }) => workspace.export(id)),
  "keep-solve": onOpenPortfolio(saveRun),
  undo: onOpenPortfolio((doc) => doc.undo()),
  redo: onOpenPortfolio((doc) => doc.redo()),
  frontier: onOpenPortfolio(() => navigation.showFrontier()),
  backups: () => (dialog.open = "backups"),
  shortcuts: () => (dialog.open = "shortcuts"),
  workbench: () => (navigation.inWorkbench = true),
  sidebar: () => preferences.set("sidebarHidden", !preferences.values.sidebarHidden),
};

/** Runs a command from a menu, a button or the keyboard. Under a dialog only its own edits can be undone. */
export async function run(command: Command): Promise<void> {
  const undoes = command === "undo" || command === "redo";
  if (undoes && isTyping()) return void document.execCommand(command);
  if (document.querySelector(undoes ? "dialog[open]:not([data-undoes])" : "dialog[open]")) return;
  commitField();
  try {
    if (command in actions) await actions[command as keyof typeof actions]();
    else navigation.show(command.slice("tab:".length) as TabId);
  } catch (error) {
    toastError(error);
  }
}

export async function addSample(which: Args<"portfolios.createSample"> = {}): Promise<void> {
  try {
    await workspace.add(await client.call("portfolios.createSample", which));
    navigation.show("optimise");
  } catch (error) {
    toastError(error);
  }
}
