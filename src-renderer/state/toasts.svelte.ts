import { asProblem } from "./problem.ts";

export interface Toast {
  message: string;
  kind?: "success" | "error";
  action?: { label: string; run(): void };
}

const PLAIN_MS = 5000;
const WITH_ACTION_MS = 15_000;
const MOST_AT_ONCE = 4;

let shown = $state.raw<Toast[]>([]);

export function toasts(): Toast[] {
  return shown;
}

export function dismiss(gone: Toast): void {
  shown = shown.filter((item) => item !== gone);
}

/** A passing message. An error stays until it is dismissed. */
export function toast(message: string, options: Omit<Toast, "message"> = {}): void {
  const item = { message, ...options };
  shown = [...shown.filter((other) => other.message !== message || other.action), item].slice(-MOST_AT_ONCE);
  if (item.kind !== "error") setTimeout(() => dismiss(item), item.action ? WITH_ACTION_MS : PLAIN_MS);
}

export function toastError(error: unknown): void {
  toast(asProblem(error).message, { kind: "error" });
}
