// From a planner's own tables to a list of orders.

import { readFileSync } from "node:fs";

import AxeBuilder from "@axe-core/playwright";

import { SMALL, expect, test } from "./planner.js";

const workbook = (name) => readFileSync(new URL(`../workbooks/${name}`, import.meta.url));

test("a workbook is planned, a machine goes down, and this week's orders are firmed and saved", async ({ planner, page }) => {
  await planner.upload("plant.xlsx", workbook("plant.xlsx"));
  await expect(planner.dialog).toContainText("plant.xlsx: 4 items, 2 resources over 6 periods");
  await expect(planner.dialog.getByRole("term")).toHaveText([/^Items/, /^Demand/, /^Bill of materials/, /^Routing/, /^Resources/, /^Open orders/]);
  expect((await new AxeBuilder({ page }).include("dialog[open]").analyze()).violations).toEqual([]);
  await planner.button("Accept").click();
  await planner.expectOptimum("13,208.50");

  await planner.button("Duplicate this scenario").click();
  await planner.type("Assembly · Capacity, 2027-03-22", "0");
  await planner.button("Compare").click();
  await expect(page.getByRole("row", { name: /^Difference/ })).toContainText("▲");

  await planner.button("Orders").click();
  await page.getByLabel("Only those that start in 2027-03-01").check();
  await planner.button("Firm these").click();
  await expect(page.getByLabel(/^Firm: /).first()).toBeChecked();
  const { name, bytes } = await planner.download(() => planner.button("Save CSV").click());
  const lines = bytes.toString().trim().split("\r\n").slice(1);
  expect([name, lines.length]).toEqual(["plant-what-if-1-orders.csv", await page.getByLabel(/^Firm: /).count()]);
  for (const line of lines) expect(line).toMatch(/^(Make|Buy),\w+,,[\d.]+,2027-03-01,[\d-]+,[\d.]+,yes$/);
});

test("several files are read together, and costs that they lack are asked for once", async ({ planner, page }) => {
  const files = { "stock.csv": "SKU,On hand\nA,5\nB,0", "forecast.csv": "SKU,Jan,Feb\nA,5,10\nB,10,10" };
  const asFile = ([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) });
  await page.locator("input[type=file]").setInputFiles(Object.entries(files).map(asFile));
  await expect(planner.button("Accept")).toBeDisabled();
  await planner.dialog.getByLabel("Set-up cost").fill("100");
  await planner.dialog.getByLabel("Holding").fill("2");
  await planner.button("Accept").click();
  // One lot each, and 10 of B held for a month.
  await planner.expectOptimum("220");
});

test("a forecast of several products plans them all, with nothing of the example", async ({ planner }) => {
  await planner.upload("range.csv", "Item,Jan,Feb\nA,1,10\nB,1,20\nC,1,500");
  await planner.button("Plan all 3 as items…").click();
  await planner.dialog.getByLabel("Set-up cost").fill("100");
  await planner.dialog.getByLabel("Holding").fill("1");
  await planner.button("Plan all 3 as items").click();
  await planner.expectOptimum("430");
  expect(Object.keys(await planner.saved())).toEqual(["format", "name", "model", "periods", "items"]);
});

test("a table that cannot be used is refused by cell, and its forecast can still be read", async ({ planner }) => {
  await planner.upload("plan.csv", "Item,Set-up cost,Jan,Feb\nA,ask,1,2");
  await expect(planner.dialog.getByRole("alert")).toContainText('Cell B2 of sheet "plan.csv" holds "ask"');
  await planner.button("Read only a forecast").click();
  await expect(planner.dialog).toContainText("1 series over 2 periods");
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
