/** The IPC channels between the preload and the main process. */
export const CHANNELS = {
  call: "pivotfolio:call",
  cancel: "pivotfolio:cancel",
  progress: "pivotfolio:progress",
  menu: "pivotfolio:menu",
  saveFile: "pivotfolio:save-file",
  /** The window is closing with edits on their way, and the page answers whether they were saved. */
  flush: "pivotfolio:flush",
  flushed: "pivotfolio:flushed",
} as const;
