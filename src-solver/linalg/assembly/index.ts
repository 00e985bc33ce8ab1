// Routines take byte addresses in the caller's memory. They allocate nothing and keep no static data.
export { addScaled } from "./add-scaled";
export { dot } from "./dot";
export { multiplyPanels } from "./multiply-panels";
export { packRow } from "./pack-row";
export { parseRows } from "./parse-rows";
export { rotate } from "./rotate";
export { addCombination, blockProduct, dots } from "./combinations";
export { concentrate } from "./concentrate";
export { largestMagnitude } from "./largest-magnitude";
export { backSubstitute, forwardSubstitute } from "./substitute";
export { nextToVanish } from "./next-to-vanish";
export { addSparse, gather, listNonzero } from "./sparse";
