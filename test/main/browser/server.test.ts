import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { MAX_REQUEST_BYTES } from "../../../src-main/api/session.ts";
import { encode } from "../../../src-main/wire.ts";
import { startBrowserHost } from "../../../src-main/browser/server.ts";
import { callerFor } from "../../e2e/host.ts";
import { SOLVER_SOURCE, temporaryFolder } from "../support.ts";

const CREATE = encode({ name: "portfolios.create", args: {} });

async function start(port = 0) {
  const folder = temporaryFolder();
  const rendererDir = join(folder, "renderer");
  mkdirSync(rendererDir);
  writeFileSync(join(rendererDir, "index.html"), "the page");
  for (const name of ["private.html", "renderer-private.html"]) writeFileSync(join(folder, name), "private");
  const host = await startBrowserHost({ folder, rendererDir, solverEntry: SOLVER_SOURCE, port });
  onTestFinished(host.close);
  const url = new URL(host.url);
  /** Sends `path` and the headers exactly as given, which `fetch` would not, to this host's own port. */
  const send = (path, { body = undefined, ...options } = {}) =>
    new Promise((resolve, reject) => {
      const answer = async (reply) =>
        resolve({ status: reply.statusCode, headers: reply.headers, body: await text(reply) });
      request(
        { host: url.hostname, port: url.port, path, method: body ? "POST" : "GET", agent: false, ...options },
        answer,
      )
        .on("error", reject)
        .end(body);
    });
  return { ...host, folder, base: url.pathname, port: Number(url.port), send, call: callerFor(host.url) };
}

test("serves its page on the loopback address, under a policy that allows nothing foreign or inline", async () => {
  const host = await start();
  expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  const { status, headers, body } = await host.send(host.base);
  expect([status, body]).toEqual([200, "the page"]);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|http/);
  expect(headers["referrer-policy"]).toBe("no-referrer");
  expect((await host.send(host.base.slice(0, -1))).headers.location).toBe(host.base);
});

test("refuses a missing or wrong token, another launch's included, and gives nothing away", async () => {
  const [host, other] = [await start(), await start()];
  for (const base of ["/", "//", "/wrong/", other.base, `${host.base.slice(0, -2)}/`, `/x${host.base}`]) {
    for (const reply of [await host.send(base), await host.send(`${base}api/call/1`, { body: CREATE })]) {
      expect(reply.status, base).toBe(403);
      expect(JSON.stringify(reply)).not.toContain(host.base.slice(1, -1));
    }
  }
  expect(await host.call("portfolios.list")).toHaveLength(2);
});

test("refuses a foreign Host or Origin even with the token, and accepts its own", async () => {
  const host = await start();
  const create = async (headers) => (await host.send(`${host.base}api/call/1`, { body: CREATE, headers })).status;
  for (const headers of [
    { host: `foreign.invalid:${host.port}` },
    { host: `127.0.0.1.foreign.invalid:${host.port}` },
    { host: "127.0.0.1:1" },
    { origin: "http://foreign.invalid" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
  ]) {
    expect(await create(headers), JSON.stringify(headers)).toBe(403);
  }
  expect(await host.call("portfolios.list")).toHaveLength(2);
  expect(await create({ origin: `http://127.0.0.1:${host.port}` })).toBe(200);
  expect(await create({ host: `localhost:${host.port}`, origin: `http://localhost:${host.port}` })).toBe(200);
  expect(await host.call("portfolios.list")).toHaveLength(4);
});

test("serves nothing outside its bundle", async () => {
  const host = await start();
  for (const path of [
    "../private.html",
    "%2e%2e/private.html",
    "..%2fprivate.html",
    "..%5cprivate.html",
    "../renderer-private.html",
    join(host.folder, "private.html"),
    "../store/pivotfolio.sqlite",
    "index.html%00.js",
    "%zz",
  ]) {
    expect((await host.send(host.base + path)).status, path).toBe(404);
  }
});

test("refuses an oversized or unmeasured body before reading it, and a call made by GET", async () => {
  const host = await start();
  const status = async (options) => (await host.send(`${host.base}api/call/1`, options)).status;
  expect(await status({ method: "POST", headers: { "content-length": MAX_REQUEST_BYTES + 1 } })).toBe(413);
  expect(await status({ body: CREATE, headers: { "transfer-encoding": "chunked" } })).toBe(411);
  expect(await status({})).toBe(405);
  expect(await host.call("portfolios.list")).toHaveLength(2);
});

test("a port that is taken is bad input", async () => {
  const { port } = await start();
  await expect(start(port)).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining(`${port}`) });
});
