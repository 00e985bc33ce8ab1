import type { MenuCommand } from "../client.ts";

export type Command = MenuCommand | "sidebar" | "frontier";

interface Shortcut {
  command: Command;
  label: string;
  /** "mod" is ⌘ on a Mac and Ctrl elsewhere. */
  modifier: "mod" | "alt";
  key: string;
  shift?: boolean;
}

const onMac = /Mac/.test(navigator.platform);

/** Browsers keep Ctrl+N and Ctrl+1 for themselves, so those commands use Alt. */
export const SHORTCUTS: Shortcut[] = [
  { command: "new-portfolio", label: "New portfolio", modifier: "alt", key: "n" },
  { command: "import-prices", label: "Import prices", modifier: "mod", key: "i" },
  { command: "import-portfolio", label: "Import a portfolio file", modifier: "mod", key: "o" },
  { command: "export-portfolio", label: "Export the portfolio file", modifier: "mod", key: "e" },
  { command: "keep-solve", label: "Save the run", modifier: "mod", key: "s" },
  { command: "undo", label: "Undo", modifier: "mod", key: "z" },
  { command: "redo", label: "Redo", modifier: "mod", key: "z", shift: true },
  { command: "redo", label: "Redo", modifier: "mod", key: "y" },
  { command: "sidebar", label: "Show or hide the sidebar", modifier: "mod", key: "b" },
  { command: "shortcuts", label: "Keyboard shortcuts", modifier: "mod", key: "/" },
  { command: "tab:data", label: "Data", modifier: "alt", key: "1" },
  { command: "tab:holdings", label: "Holdings", modifier: "alt", key: "2" },
  { command: "tab:optimise", label: "Optimise", modifier: "alt", key: "3" },
  { command: "tab:compare", label: "Compare", modifier: "alt", key: "4" },
  { command: "tab:rebalance", label: "Rebalance", modifier: "alt", key: "5" },
  { command: "tab:backtest", label: "Backtest", modifier: "alt", key: "6" },
  { command: "tab:history", label: "History", modifier: "alt", key: "7" },
  { command: "frontier", label: "Go to the frontier", modifier: "alt", key: "g" },
  { command: "workbench", label: "Solver workbench", modifier: "alt", key: "8" },
];

export function commandFor(event: KeyboardEvent): Command | undefined {
  const mod = onMac ? event.metaKey : event.ctrlKey;
  if (mod === event.altKey) return undefined;
  // On a Mac, Option with a key types a character, which a text field must get.
  const inField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  if (onMac && event.altKey && inField) return undefined;
  const key = (event.altKey ? event.code.replace(/^(Key|Digit)/, "") : event.key).toLowerCase();
  const shift = event.shiftKey && key !== "/";
  return SHORTCUTS.find((one) => one.key === key && (one.modifier === "mod") === mod && !!one.shift === shift)?.command;
}

/** Such as "Ctrl+Shift+Z" or "⇧⌘Z". */
export function keysFor(command: Command): string | undefined {
  const shortcut = SHORTCUTS.find((one) => one.command === command);
  if (!shortcut) return undefined;
  const { modifier, shift, key } = shortcut;
  if (onMac) return `${shift ? "⇧" : ""}${modifier === "mod" ? "⌘" : "⌥"}${key.toUpperCase()}`;
  return `${modifier === "mod" ? "Ctrl" : "Alt"}+${shift ? "Shift+" : ""}${key.toUpperCase()}`;
}
