#!/usr/bin/env node
// The package's `bin`. It must stay loadable on Node 20.
import module from "node:module";
import { needsNewerNode, relaunch } from "./newer-node.mjs";

if (needsNewerNode) {
  await relaunch();
} else {
  module.enableCompileCache?.();
  await import("../dist/cli.mjs");
}
