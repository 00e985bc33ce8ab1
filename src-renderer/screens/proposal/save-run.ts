import { client } from "../../client.ts";
import type { PortfolioDocument } from "../../state/document.svelte.ts";
import { navigation } from "../../state/navigation.svelte.ts";
import { toast, toastError } from "../../state/toasts.svelte.ts";
import { propose, requestFor } from "./proposing.ts";

/** Fires "changed" when a run is saved, deleted or brought back, so that an open list can follow. */
export const historyEvents = new EventTarget();

/** Saves the run on screen, with its orders, and says how that went. */
export async function saveRun(doc: PortfolioDocument, note?: string): Promise<void> {
  const request = requestFor(doc);
  if (!request) {
    toast("There is no run to save until the present inputs are solved.");
    return;
  }
  try {
    await client.call("history.keep", { ...(await propose(doc, request)), note });
    historyEvents.dispatchEvent(new Event("changed"));
    toast("Saved to History.", { kind: "success", action: { label: "Show", run: () => navigation.show("history") } });
  } catch (error) {
    toastError(error);
  }
}

export async function deleteRun(id: number): Promise<void> {
  await client.call("history.delete", { id });
  historyEvents.dispatchEvent(new Event("changed"));
  toast(`Deleted run #${id}.`, { action: { label: "Undo", run: () => void undeleteRun(id).catch(toastError) } });
}

export async function undeleteRun(id: number): Promise<void> {
  await client.call("history.undelete", { id });
  historyEvents.dispatchEvent(new Event("changed"));
}
