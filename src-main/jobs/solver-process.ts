import { isMainThread } from "node:worker_threads";
import { bootstrapDraws } from "../../src-solver/portfolio/run/bootstrap.ts";
import { provideThreads } from "../threads/helpers.ts";
import { serveStrips } from "../threads/serve-strips.ts";
import { serveTasks } from "./parent-link.ts";
import { tasks } from "./tasks/index.ts";

if (isMainThread) {
  provideThreads(import.meta.url);
  serveTasks(tasks);
} else serveStrips(bootstrapDraws);
