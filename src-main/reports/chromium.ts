import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readlinkSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { InputError } from "../../src-solver/base/notices.ts";
import { listed } from "../../src-solver/base/words.ts";
import { undoneIfInterrupted, withTemporary } from "../interruption.ts";

const OFFER_HTML = "The HTML report has the same content, and any browser prints it to PDF.";
const PRINT_SECONDS = 120;

const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--no-first-run",
  // Edge on Windows may otherwise start itself anew, and the new process has no pipes.
  "--edge-skip-compat-layer-relaunch",
  "--disable-gpu",
  "--disable-extensions",
  "--disable-dev-shm-usage",
  "--use-mock-keychain",
  "--password-store=basic",
  "--disable-background-networking",
  "--disable-component-update",
  "--host-resolver-rules=MAP * ~NOTFOUND",
];

/** Runs in the page: the letters that are drawn just like a code point that no font has. */
const LETTERS_WITHOUT_A_FONT = String.raw`(() => {
  const context = new OffscreenCanvas(40, 40).getContext("2d");
  context.font = "24px " + getComputedStyle(document.body).fontFamily;
  const drawn = (letter) => {
    context.clearRect(0, 0, 40, 40);
    context.fillText(letter, 4, 30);
    return context.getImageData(0, 0, 40, 40).data.join();
  };
  const missing = drawn("\u{10FFFD}");
  return [...new Set(document.body.textContent.match(/(?![\0-\xff])\p{L}/gu))].filter((each) => drawn(each) === missing);
})()`;

const DECODE_PICTURES = {
  expression: "Promise.all([...document.images].map((image) => image.decode()))",
  awaitPromise: true,
};

/** Chrome, Chromium or Edge where the system installs them, unless PIVOTFOLIO_BROWSER names the program. */
export function findChromium(env = process.env, platform = process.platform): string | undefined {
  if (env.PIVOTFOLIO_BROWSER) return [env.PIVOTFOLIO_BROWSER].find(existsSync);
  const within = (folders: (string | undefined)[], names: string[]): string | undefined =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : []))).find(existsSync);
  if (platform === "win32") {
    const names = [
      "Google/Chrome/Application/chrome",
      "Microsoft/Edge/Application/msedge",
      "Chromium/Application/chrome",
    ];
    const programs = names.map((name) => `${name}.exe`);
    return within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], programs);
  }
  if (platform === "darwin") {
    const programs = ["Google Chrome", "Microsoft Edge", "Chromium"].map(
      (name) => `${name}.app/Contents/MacOS/${name}`,
    );
    return within(["/Applications", join(homedir(), "Applications")], programs);
  }
  const names = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
  return within(env.PATH?.split(delimiter) ?? [], names);
}

export function requireChromium(): string {
  const program = findChromium();
  if (!program) {
    const { PIVOTFOLIO_BROWSER: named } = process.env;
    const lack = named ? `PIVOTFOLIO_BROWSER names ${named}, which does not exist` : "none was found";
    throw new InputError(
      `A PDF needs Chrome, Chromium or Edge, and ${lack}. Install one, or set PIVOTFOLIO_BROWSER to its path. ${OFFER_HTML}`,
      { code: "no-browser" },
    );
  }
  return program;
}

/** Prints a self-contained page to PDF in an installed browser, which gets an empty profile and no network. */
export async function printWithChromium(html: string): Promise<Uint8Array> {
  const program = requireChromium();
  const profile = join(tmpdir(), `pivotfolio-print-${randomBytes(6).toString("hex")}`);
  return withTemporary([profile], async () => {
    mkdirSync(profile, { mode: 0o700 });
    const browser = launch(program, profile);
    return undoneIfInterrupted(browser.kill, () => printAndClose(program, browser, html));
  });
}

async function printAndClose(program: string, browser: Browser, html: string): Promise<Uint8Array> {
  try {
    return await print(browser.send, html);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${program} could not print the PDF: ${(error as Error).message}. ${OFFER_HTML}`, {
      code: "pdf-not-printed",
    });
  } finally {
    await browser.close();
  }
}

/** A command of the DevTools protocol. */
type Send = <Result>(method: string, params: object, sessionId?: string) => Promise<Result>;

interface Browser {
  send: Send;
  close(): Promise<void>;
  /** Ends it and its helpers at once, so that none writes in the profile again. */
  kill(this: void): void;
}

async function print(send: Send, html: string): Promise<Uint8Array> {
  const { targetId } = await send<{ targetId: string }>("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await send<{ sessionId: string }>("Target.attachToTarget", { targetId, flatten: true });
  // A page's main frame has the id of its target.
  await send("Page.setDocumentContent", { frameId: targetId, html }, sessionId);
  const logo = await send<{ exceptionDetails?: object }>("Runtime.evaluate", DECODE_PICTURES, sessionId);
  if (logo.exceptionDetails) {
    throw new InputError("The logo is damaged, and cannot be drawn. Choose it again in the report settings.", {
      code: "logo-damaged",
    });
  }
  const probe = { expression: LETTERS_WITHOUT_A_FONT, returnByValue: true };
  const { result } = await send<{ result: { value?: string[] } }>("Runtime.evaluate", probe, sessionId);
  if (result.value?.length) {
    throw new InputError(
      `This computer has no font for ${listed(result.value)}, so the PDF would show empty boxes. ` +
        "Install a font for that script, such as Noto Sans, or export the HTML report, which uses its reader's fonts.",
      { code: "missing-font" },
    );
  }
  const options = { preferCSSPageSize: true, printBackground: true, generateDocumentOutline: true };
  const { data } = await send<{ data: string }>("Page.printToPDF", options, sessionId);
  return new Uint8Array(Buffer.from(data, "base64"));
}

/** The browser reads commands on descriptor 3 and answers on 4, as JSON ended by a NUL. */
function launch(program: string, profile: string): Browser {
  // Chromium refuses to start its sandbox as root.
  const flags = [...FLAGS, `--user-data-dir=${profile}`, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  const ownGroup = process.platform !== "win32";
  const child = spawn(program, flags, {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    windowsHide: true,
    detached: ownGroup,
  });
  const [commands, answers] = [child.stdio[3] as Writable, child.stdio[4] as Readable];
  let late = false;
  const timer = setTimeout(() => (late = child.kill("SIGKILL")), 1000 * PRINT_SECONDS);
  const ended = new Promise<string>((resolve) => {
    child.on("error", ({ message }) => resolve(message));
    child.on("exit", (code, signal) =>
      resolve(late ? `it took over ${PRINT_SECONDS} s` : `it ended with ${signal ?? `code ${code}`}`),
    );
  });
  // A broken pipe means that the browser is gone, which `ended` reports with the cause.
  for (const pipe of [commands, answers]) pipe.on("error", () => {});

  type Answer = { id?: number; result?: unknown; error?: { message: string } };
  const waiting = new Map<number | undefined, (answer: Answer) => void>();
  let unfinished = "";
  answers.setEncoding("utf8").on("data", (chunk: string) => {
    const [rest, ...more] = chunk.split("\0");
    const messages = [unfinished + rest, ...more];
    unfinished = messages.pop()!;
    for (const answer of messages.map((message): Answer => JSON.parse(message))) waiting.get(answer.id)?.(answer);
  });

  const send: Send = <Result>(method: string, params: object, sessionId?: string) =>
    new Promise<Result>((resolve, reject) => {
      const id = waiting.size + 1;
      waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as Result)));
      void ended.then((cause) => reject(new Error(cause)));
      commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
  const close = async (): Promise<void> => {
    await send("Browser.close", {}).catch(() => child.kill());
    await ended;
    clearTimeout(timer);
  };
  const kill = (): void => {
    try {
      if (child.pid) process.kill(ownGroup ? -child.pid : child.pid, "SIGKILL");
      // Its socket has a temporary folder of its own, to which the profile links.
      const socket = readlinkSync(join(profile, "SingletonSocket"));
      rmSync(dirname(socket), { recursive: true, force: true });
    } catch {
      // It has ended already, or had made no socket.
    }
  };
  return { send, close, kill };
}
