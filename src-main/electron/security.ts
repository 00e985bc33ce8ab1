import type { WebPreferences } from "electron";
import type { ElectronApi } from "./types.ts";

/** The spell checker would fetch its dictionaries from the network. */
export const WEB_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
};

/** No page may go elsewhere, open a window, or use anything of the machine but to copy text. */
export function confine({ app, session }: ElectronApi): void {
  const isAllowed = (permission: string): boolean => permission === "clipboard-sanitized-write";
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  // On Linux a session fetches a dictionary for each of its languages, even with the checker off.
  session.defaultSession.setSpellCheckerLanguages([]);
  session.defaultSession.setSpellCheckerEnabled(false);
  app.on("web-contents-created", (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    // A page may reload itself, as it does after a backup is restored.
    contents.on("will-navigate", (event) => {
      if (event.url !== contents.getURL()) event.preventDefault();
    });
  });
}
