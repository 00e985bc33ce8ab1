import { serveTasks } from "./parent-link.ts";
import { tasks } from "./tasks/index.ts";

serveTasks(tasks);
