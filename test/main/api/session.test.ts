import { expect, test } from "vitest";
import { handlers } from "../../../src-main/api/index.ts";
import { decode, encode } from "../../../src-main/wire.ts";
import { openTestApp } from "../support.ts";

test("every handler refuses arguments that its schema does not describe", async () => {
  const api = await openTestApp();
  for (const name of Object.keys(handlers)) {
    for (const args of [null, "text", [1], { unheardOf: 1 }]) {
      await expect(api.call(name, args), name).rejects.toMatchObject({ code: "input" });
    }
  }
});

test.each(["nothing.here", "constructor", "__proto__"])("%s is no handler", async (name) => {
  const api = await openTestApp();
  await expect(api.call(name)).rejects.toMatchObject({ code: "not-found" });
});

test("a request that is not an encoded call gets a reply, not an exception", async () => {
  const { session } = await openTestApp();
  for (const request of [undefined, "text", new Uint8Array(3), new Uint8Array(64).fill(7), encode({ name: 1 })]) {
    expect(decode(await session.call("id", request, () => {}))).toMatchObject({ ok: false, error: { code: "input" } });
  }
});

test("a bad value in a portfolio is reported at its field, and nothing is saved", async () => {
  const api = await openTestApp();
  const stored = await api.call("portfolios.create");
  const edit = { ...stored, portfolio: { ...stored.portfolio, costs: { buy: -0.5 } } };
  await expect(api.call("portfolios.save", edit)).rejects.toMatchObject({ code: "input", field: ["costs", "buy"] });
  expect(await api.call("portfolios.get", { id: stored.id })).toEqual(stored);
});

test("a limit on an asset named __proto__ is checked and kept", async () => {
  const api = await openTestApp();
  const withCap = (max) => ({ data: { prices: [] }, limits: { assets: Object.fromEntries([["__proto__", { max }]]) } });
  await expect(api.call("portfolios.create", { portfolio: withCap("x") })).rejects.toMatchObject({ code: "input" });
  const { id } = await api.call("portfolios.create", { portfolio: withCap(0.1) });
  const { portfolio } = await api.call("portfolios.get", { id });
  expect(Object.entries(portfolio.limits.assets)).toEqual([["__proto__", { max: 0.1 }]]);
});
