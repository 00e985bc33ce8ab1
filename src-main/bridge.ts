/** A named file's contents, on its way in from the user or out to them. */
export interface OutputFile {
  name: string;
  bytes: Uint8Array;
}

export type MenuCommand =
  | "new-portfolio"
  | "duplicate-portfolio"
  | "import-prices"
  | "import-portfolio"
  | "export-portfolio"
  | "backups"
  | "keep-solve"
  | "workbench"
  | "shortcuts"
  | `tab:${"data" | "holdings" | "optimise" | "compare" | "rebalance" | "backtest" | "history"}`
  | "undo"
  | "redo";

/**
 * What Electron's preload exposes as `window.pivotfolio`. Calls cross as the bytes of `wire.ts`, exactly as they do
 * in the browser host, so the shell only relays them to a `Session`.
 */
export interface Bridge {
  call(id: string, request: Uint8Array): Promise<Uint8Array>;
  cancel(id: string, keepBest: boolean): void;
  onProgress(listener: (id: string, progress: Uint8Array) => void): void;
  onMenu(listener: (command: MenuCommand) => void): void;
  /** Called as the window closes with edits on their way. `flush` says whether they were saved. */
  onFlush(flush: () => Promise<boolean>): void;
  /** Asks where, then writes the file whole. `saved` is false if the user cancelled or `error` says what failed. */
  saveFile(file: OutputFile): Promise<{ saved: boolean; error?: string }>;
}
