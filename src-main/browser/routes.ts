import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { MAX_REQUEST_BYTES, type Session } from "../api/session.ts";
import { SECURITY_HEADERS, serveBundle } from "../bundle.ts";

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, "content-type": "text/plain; charset=utf-8", connection: "close" });
  response.end(message);
}

/** Host stops a foreign name that resolves to this machine; Origin stops another site's page. */
function isOwn({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return hosts.includes(host ?? "") && (origin === undefined || origin === `http://${host}`);
}

function matches(given: string, token: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(token)];
  return left.length === right.length && timingSafeEqual(left, right);
}

/** The response is a stream of messages: any progress, then the reply. */
async function call(session: Session, id: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const length = request.headers["content-length"];
  if (length === undefined) return refuse(response, 411, "A request must state its length.");
  if (Number(length) > MAX_REQUEST_BYTES) {
    return refuse(response, 413, `A request may hold at most ${MAX_REQUEST_BYTES / 2 ** 20} MB. Choose smaller files.`);
  }
  const body = await buffer(request);
  response.writeHead(200, { ...SECURITY_HEADERS, "content-type": "application/octet-stream" });
  response.on("close", () => session.cancel(id, false));
  response.end(await session.call(id, body, (progress) => response.write(progress)));
}

/** Every path starts with the token. A cookie would not do: browsers send it to every port of this machine. */
export function router(session: Session, token: string, rendererDir: string): RequestListener {
  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwn(request)) return refuse(response, 403, "Pivotfolio answers only its own page on this machine.");
    const [, given = "", path = ""] = /^\/([^/?]*)([^?]*)/.exec(request.url ?? "") ?? [];
    if (!matches(given, token)) {
      return refuse(response, 403, "Open the full address that Pivotfolio printed. It changes at every launch.");
    }
    if (path === "") return void response.writeHead(308, { ...SECURITY_HEADERS, location: `/${token}/` }).end();
    const [, action, id] = /^\/api\/(call|stop)\/([\w-]{1,64})$/.exec(path) ?? [];
    if (request.method !== (action ? "POST" : "GET")) return refuse(response, 405, "Method not allowed.");
    if (action === "call") return call(session, id, request, response);
    if (action === "stop") {
      session.cancel(id, true);
      return void response.writeHead(204, SECURITY_HEADERS).end();
    }
    const file = await serveBundle(rendererDir, path);
    response.writeHead(file.status, Object.fromEntries(file.headers)).end(Buffer.from(await file.arrayBuffer()));
  }

  // Only a connection that broke off mid-request rejects, and then there is nobody to answer.
  return (request, response) => void route(request, response).catch(() => response.destroy());
}
