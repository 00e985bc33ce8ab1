// The window's size and place, remembered between launches.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { BrowserWindow, Rectangle } from "electron";
import { z } from "zod";

const FIRST_SIZE = { width: 1440, height: 900 };
/** How much of the title bar must be on a display for the user to take hold of it. */
const GRIP = 100;

const placementSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});

interface Placement {
  /** With no x and y the window is centred. */
  bounds: Partial<Rectangle>;
  maximized: boolean;
}

const placementFile = (folder: string): string => path.join(folder, "window.json");

/** Where the window was, as far as today's displays allow. `workAreas` starts with the primary display's. */
export function recallPlacement(folder: string, workAreas: Rectangle[]): Placement {
  const fitted = ({ width, height }: typeof FIRST_SIZE, area: Rectangle): typeof FIRST_SIZE => ({
    width: Math.min(width, area.width),
    height: Math.min(height, area.height),
  });
  try {
    const { x, y, maximized, ...size } = placementSchema.parse(JSON.parse(readFileSync(placementFile(folder), "utf8")));
    const area = workAreas.find(
      (candidate) =>
        x + size.width - GRIP >= candidate.x &&
        x + GRIP <= candidate.x + candidate.width &&
        y >= candidate.y &&
        y + GRIP <= candidate.y + candidate.height,
    );
    return { bounds: area ? { x, y, ...fitted(size, area) } : fitted(size, workAreas[0]), maximized };
  } catch {
    return { bounds: fitted(FIRST_SIZE, workAreas[0]), maximized: false };
  }
}

export function rememberPlacement(folder: string, window: BrowserWindow): void {
  try {
    writeFileSync(
      placementFile(folder),
      JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() }),
    );
  } catch {
    // A full disk is no reason to keep the window from closing.
  }
}
