import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../src-solver/base/notices.ts";
import { openApp } from "../api/app.ts";
import { systemCode } from "../errors.ts";
import { nodeFork } from "../jobs/node-fork.ts";
import { router } from "./routes.ts";

export interface BrowserHostOptions {
  /** The user's data folder. */
  folder: string;
  rendererDir: string;
  solverEntry: string;
  /** Any free one by default. */
  port?: number;
}

export interface BrowserHost {
  /** Holds this launch's token: whoever has it has the user's portfolios. */
  url: string;
  close(): Promise<void>;
}

/** Serves the window and its handlers on the loopback address. */
export async function startBrowserHost(options: BrowserHostOptions): Promise<BrowserHost> {
  const { folder, rendererDir, solverEntry, port = 0 } = options;
  const token = randomBytes(24).toString("base64url");
  const app = await openApp({ folder, fork: nodeFork(solverEntry) });
  // Closing an idle connection could cross with a save on its way in, so that is left to the browser.
  const server = createServer({ keepAliveTimeout: 0 }, router(app.connect(), token, rendererDir));
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    app.close();
    if (!["EADDRINUSE", "EACCES"].includes(systemCode(error))) throw error;
    throw new InputError(
      `Port ${port} is in use or reserved. Choose another, or leave out --port to take a free one.`,
      { code: "port-in-use" },
    );
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
      app.close();
    },
  };
}
