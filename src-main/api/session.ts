import { z } from "zod";
import { InputError } from "../../src-solver/base/notices.ts";
import { validated } from "../../src-solver/base/validate.ts";
import { AppError, messageOf, toErrorData, type Reply } from "../errors.ts";
import type { Pool } from "../jobs/pool.ts";
import { tasks, type TaskOutput } from "../jobs/tasks/index.ts";
import type { Storage } from "../store/storage.ts";
import type { Context, Handler, HostAbilities } from "./handler.ts";
import { handlers } from "./index.ts";
import { decode, encode } from "../wire.ts";

/** Room for the price files of 5,000 assets over twenty years. */
export const MAX_REQUEST_BYTES = 512 * 2 ** 20;

const requestSchema = z.strictObject({ name: z.string(), args: z.unknown() });
const table = new Map<string, Handler>(Object.entries(handlers));

export interface Backend {
  storage: Storage;
  folder: string;
  pool: Pool;
  host: HostAbilities;
}

function readRequest(request: unknown): z.infer<typeof requestSchema> {
  try {
    if (!(request instanceof Uint8Array) || request.length > MAX_REQUEST_BYTES) throw new Error("It is too large.");
    return requestSchema.parse(decode(request));
  } catch (error) {
    throw new AppError("input", `The request could not be read. ${messageOf(error)}`);
  }
}

/** A fault inside the arguments' `portfolio` is reported with its place in that portfolio. */
function readArguments(schema: z.ZodType, args: unknown): unknown {
  try {
    return validated(schema, args, "Not accepted");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [argument, ...field] = error.details.field ?? [];
    throw new InputError(error.message, { code: error.code, ...(argument === "portfolio" && { field }) });
  }
}

/** One page's calls. A host hands over whatever the page sent, unread: nothing is trusted before this point. */
export class Session {
  readonly #backend: Backend;
  readonly #running = new Map<unknown, { cancel: AbortController; stop: AbortController }>();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Answers an encoded `{name, args}` with an encoded `Reply`. Never rejects. */
  async call(id: unknown, request: unknown, onProgress: (progress: Uint8Array) => void): Promise<Uint8Array> {
    const { storage, folder, pool, host } = this.#backend;
    const [cancel, stop] = [new AbortController(), new AbortController()];
    const context: Context = {
      get store() {
        return storage.store;
      },
      storage,
      folder,
      host,
      run: (name, input) =>
        pool.run(name, tasks[name].lane, input, {
          signal: cancel.signal,
          stop: stop.signal,
          onProgress: (progress) => onProgress(encode(progress)),
        }) as Promise<TaskOutput<typeof name>>,
    };
    this.#running.set(id, { cancel, stop });
    try {
      const { name, args } = readRequest(request);
      const found = table.get(name);
      if (!found) throw new AppError("not-found", `There is no handler named "${name}".`);
      await storage.refresh();
      const value = await found.handle(readArguments(found.schema, args), context);
      return encode({ ok: true, value } satisfies Reply<unknown>);
    } catch (error) {
      return encode({ ok: false, error: toErrorData(storage.explain(error)) } satisfies Reply<unknown>);
    } finally {
      this.#running.delete(id);
    }
  }

  /** With `keepBest`, a search answers with the best that it has found. */
  cancel(id: unknown, keepBest: unknown): void {
    this.#running.get(id)?.[keepBest === true ? "stop" : "cancel"].abort();
  }

  /** The page has gone: drops its computations. A save is never cut short. */
  close(): void {
    for (const { cancel } of this.#running.values()) cancel.abort();
  }
}
