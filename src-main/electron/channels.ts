/** The IPC channels between the preload and the main process. */
export const CHANNELS = {
  call: "pivotfolio:call",
  cancel: "pivotfolio:cancel",
  progress: "pivotfolio:progress",
  menu: "pivotfolio:menu",
  saveFile: "pivotfolio:save-file",
} as const;
