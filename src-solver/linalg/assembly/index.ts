// Routines take byte addresses in the caller's memory. They allocate nothing and keep no static data.
export { addScaled } from "./add-scaled";
export { dot } from "./dot";
export { multiplyPanels } from "./multiply-panels";
export { rotate } from "./rotate";
