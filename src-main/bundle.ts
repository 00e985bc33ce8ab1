import { readFile } from "node:fs/promises";
import { extname, join, resolve, sep } from "node:path";

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Both hosts send these with every response. */
export const SECURITY_HEADERS = {
  "content-security-policy": CONTENT_SECURITY_POLICY,
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

const CONTENT_TYPES: Record<string, string | undefined> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

/** Answers with the file of the built renderer at a URL's `pathname`, and with 404 for anything outside it. */
export async function serveBundle(rendererDir: string, pathname: string): Promise<Response> {
  const root = resolve(rendererDir);
  try {
    const path = join(root, pathname === "/" ? "index.html" : decodeURIComponent(pathname));
    const type = CONTENT_TYPES[extname(path)];
    if (type && path.startsWith(root + sep)) {
      return new Response(await readFile(path), { headers: { ...SECURITY_HEADERS, "content-type": type } });
    }
  } catch {
    // A malformed path and a missing file get the same answer as a forbidden one.
  }
  return new Response("Not found.", { status: 404, headers: SECURITY_HEADERS });
}
