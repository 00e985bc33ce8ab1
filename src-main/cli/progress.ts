import type { Control, Progress } from "../../src-solver/base/control.ts";
import { clipped, printable } from "./text.ts";

const QUIET_START_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1b[K";

interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** One line that redraws itself. Quick work shows none, and nothing is written to a pipe or a file. */
export function terminalProgress(
  terminal: Terminal,
  now = () => performance.now(),
): { report: Control["report"]; clear(): void } {
  const start = now();
  let nextDraw = start + QUIET_START_MS;
  let drawn = false;
  const report = ({ phase, fraction }: Progress): void => {
    if (!terminal.isTTY || now() < nextDraw) return;
    nextDraw = now() + REDRAW_MS;
    const bar =
      fraction === undefined
        ? ""
        : ` ${"█".repeat(Math.round(BAR_WIDTH * Math.min(Math.max(fraction, 0), 1))).padEnd(BAR_WIDTH, "░")} ${Math.floor(100 * fraction)}%`;
    const figures = `${bar}  ${((now() - start) / 1000).toFixed(1)} s`;
    // A line that wrapped could not be erased.
    const room = (terminal.columns || 80) - 1 - figures.length;
    terminal.write(ERASE_LINE + clipped(printable(phase), room) + figures);
    drawn = true;
  };
  return { report, clear: () => void (drawn && terminal.write(ERASE_LINE)) };
}
