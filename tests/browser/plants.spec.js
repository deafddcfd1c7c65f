// From a planner's own tables to a list of orders.

import { readFileSync } from "node:fs";

import { ONE_FILE, SMALL, expect, seriousFindings, test } from "./planner.js";

const workbook = (name) => readFileSync(new URL(`../workbooks/${name}`, import.meta.url));
const asFile = ([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) });

for (const [where, address] of [["the site", "./"], ["one file, with no network", ONE_FILE]]) {
  test(`from ${where}: a workbook is planned, a machine goes down, and this week's orders are firmed and saved`, async ({ planner, page, context }) => {
    await context.setOffline(address === ONE_FILE);
    await planner.visit(address);
    await planner.upload("plant.xlsx", workbook("plant.xlsx"));
    await expect(planner.dialog).toContainText("plant.xlsx: 4 items, 2 resources over 6 periods");
    await expect(planner.dialog.getByLabel("What Routing holds")).toHaveValue("Routing");
    await planner.button("Accept").click();
    await planner.expectOptimum("13,208.50");

    await planner.button("Duplicate this scenario").click();
    await planner.entry("Assembly").click();
    await planner.type("Assembly · Capacity, 2027-03-22", "0");
    await planner.button("Compare").click();
    await expect(page.getByRole("row", { name: /^Difference/ })).toContainText("▲");
    await expect(page.locator(".changes")).toContainText(/\d+ orders, for \d items: /);

    await planner.button("Orders").click();
    await page.getByLabel("Only this week, from 2027-03-01").check();
    await planner.button("Firm these").click();
    await expect(page.getByLabel(/^Firm: /).first()).toBeChecked();
    const { name, bytes } = await planner.download(() => planner.button("Save CSV").click());
    const lines = bytes.toString().trim().split("\r\n").slice(1);
    expect([name, lines.length]).toEqual(["plant-what-if-1-orders.csv", await page.getByLabel(/^Firm: /).count()]);
    for (const line of lines) expect(line).toMatch(/^(Make|Buy),\w+,,[\d.]+,2027-03-01,[\d-]+,[\d.]+,yes$/);

    const saved = await planner.saved();
    const exported = await planner.download(() => planner.choose("export", "Workbook (xlsx)"));
    await planner.upload(exported.name, exported.bytes);
    await expect(page.locator("#scenario-button")).toHaveText("plant, what-if 1 (2)");
    expect(await planner.saved()).toEqual(saved);
    await planner.button("Network").click();
    await expect(page.getByRole("heading", { name: "Components" })).toBeVisible();
    await planner.button("Data").click();
    await expect(page.getByRole("grid", { name: "Items" })).toBeVisible();
  });
}

test("several files are read together, and costs that they lack are asked for once", async ({ planner, page }) => {
  const files = { "stock.csv": "SKU,On hand\nA,5\nB,0", "forecast.csv": "SKU,Jan,Feb\nA,5,10\nB,10,10" };
  await page.locator("input[type=file]").setInputFiles(Object.entries(files).map(asFile));
  await expect(planner.button("Accept")).toBeDisabled();
  await planner.acceptAt(100, 2);
  // One lot each, and 10 of B held for a month.
  await planner.expectOptimum("220");
});

test("a column is corrected in the preview, and the next such file is read so", async ({ planner, page }) => {
  const file = (free) => `Item,Set-up cost,Holding cost,Frei,Jan,Feb\nA,100,1,${free},10,20`;
  await planner.upload("monday.csv", file(10));
  await expect(planner.dialog).toContainText("Frei");
  expect(await seriousFindings(page, "Preview")).toEqual([]);
  await planner.dialog.getByLabel("Frei in monday.csv").selectOption("on hand");
  await expect(planner.dialog.locator(".unread")).toHaveCount(0);
  await planner.button("Accept").click();
  await planner.expectOptimum("100");

  await page.reload();
  await planner.upload("tuesday.csv", file(30));
  await expect(planner.dialog.getByLabel("Frei in tuesday.csv")).toHaveValue("on hand");
  await planner.button("Accept").click();
  // Nothing is made, and February's 20 are held for a month.
  await planner.expectOptimum("20");
});

test("a forecast of several products plans them all, with nothing of the example", async ({ planner }) => {
  await planner.upload("range.csv", "Item,Jan,Feb\nA,1,10\nB,1,20\nC,1,500");
  await expect(planner.dialog.getByLabel("Plan all 3 as items")).toBeChecked();
  await planner.acceptAt(100, 1);
  await planner.expectOptimum("430");
  expect(Object.keys(await planner.saved())).toEqual(["format", "name", "model", "periods", "items"]);
});

test("a table that cannot be used is refused by cell, and its forecast can still be read", async ({ planner }) => {
  await planner.upload("plan.csv", "Item,Set-up cost,Jan,Feb\nA,ask,1,2");
  await expect(planner.dialog.getByRole("alert")).toContainText('Cell B2 of sheet "plan.csv" holds "ask"');
  await planner.button("Read only a forecast").click();
  await expect(planner.dialog).toContainText("1 series over 2 periods");
});

test("the template has a planner's tables, and is refused until it has a demand", async ({ planner }) => {
  await planner.button("New").click();
  const { name, bytes } = await planner.download(() => planner.button("Save a template").click());
  await planner.button("Close").click();
  await planner.upload(name, bytes);
  await expect(planner.dialog.getByRole("alert")).toContainText("lotplan-template.xlsx was not read");
});

test("one item's orders are listed, firmed one by one, and copied", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  await planner.button("Orders").click();
  await page.getByLabel(/^Firm: .*Mar$/).click();
  await planner.expectOptimum("1,380");
  await planner.button("Copy").click();
  const copied = () => page.evaluate(async () => (await navigator.clipboard.readText()).split("\n").slice(1));
  await expect.poll(copied).toEqual(["Make\tSmall\t\t210\tJan\tJan\t500\tno", "Make\tSmall\t\t150\tMar\tMar\t500\tyes"]);
});
