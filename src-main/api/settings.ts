import { z } from "zod";
import { handler } from "./handler.ts";

const key = z.string().min(1).max(200);

export const settingHandlers = {
  "settings.get": handler(z.strictObject({ key }), (args, { store }) => store.settings.get(args.key)),
  "settings.set": handler(z.strictObject({ key, value: z.json() }), (args, { store }) =>
    store.settings.set(args.key, args.value),
  ),
};
