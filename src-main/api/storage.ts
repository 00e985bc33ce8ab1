import { z } from "zod";
import { handler, noArguments } from "./handler.ts";

export const storageHandlers = {
  "storage.status": handler(noArguments, (_, { storage }) => storage.status()),
  "storage.reopen": handler(noArguments, (_, { storage }) => storage.reopen()),
  "storage.backUp": handler(noArguments, (_, { storage }) => storage.backUp()),
  "storage.restore": handler(z.strictObject({ name: z.string() }), ({ name }, { storage }) => storage.restore(name)),
  "storage.eraseDeleted": handler(noArguments, (_, { storage }) => storage.eraseDeleted()),
  "storage.startAfresh": handler(noArguments, (_, { storage }) => storage.startAfresh()),
};
