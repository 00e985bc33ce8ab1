// Steps that the tests of the import and holdings screens share.

export const csv = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

export const PRICES = [
  "Date,AAA,BBB.DE,CCC",
  ...Array.from(
    { length: 14 },
    (_, day) => `2024-01-${15 + day},${100 + ((day * 5) % 7)},${50 + ((day * 3) % 4)},${20 + ((day * 2) % 3)}`,
  ),
].join("\n");

export async function newPortfolio({ page }) {
  await page.getByRole("button", { name: "New portfolio" }).click();
  await page.getByRole("button", { name: "Choose files…" }).waitFor();
}

/** Drops files on the window, and gives the dialog that opens. */
export async function drop({ page }, ...files) {
  const contents = files.map(({ name, buffer }) => ({ name, bytes: [...buffer] }));
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const { name, bytes } of contents) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, contents);
  return page.getByRole("dialog");
}

export async function paste({ page }, text) {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

export async function confirm({ page }) {
  await page.getByRole("dialog").getByRole("button", { name: "Import", exact: true }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

/** The portfolio that is not the sample, as it is saved. */
export async function saved(app) {
  const { id } = (await app.call("portfolios.list")).find(({ name }) => !name.startsWith("Sample")) ?? {};
  return id && app.call("portfolios.get", { id });
}

/** The saved portfolio's prices, from its exported file. */
export async function savedSeries(app) {
  const { portfolio, datasetId } = (await saved(app)) ?? {};
  if (!datasetId) return undefined;
  const { bytes } = await app.call("portfolios.export", { portfolio, datasetId });
  return JSON.parse(new TextDecoder().decode(bytes)).data.series;
}
