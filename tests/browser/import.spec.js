// The preview of a forecast: the user's own sheet, and the choices that correct its reading.

import { readFileSync } from "node:fs";

import { expect, test } from "./planner.js";

const upload = (planner, name) => planner.upload(name, readFileSync(new URL(`../imports/untidy/${name}`, import.meta.url)));
const totals = (planner) => planner.dialog.getByRole("region").locator("tbody tr > :is(th, td:first-of-type)");

test("the sheet is drawn by what became of each cell, and a column's role can be changed", async ({ planner }) => {
  await upload(planner, "invoice-lines-stock-code.csv");
  await expect(totals(planner)).toHaveText(["410A", "15", "522", "15", "637B", "8"]);
  await expect(planner.dialog.locator("td.used")).toHaveText(["6", "10", "4", "8", "5", "7", "-2"]);
  await expect(planner.dialog.getByRole("cell", { name: "2.1", exact: true })).toHaveAttribute("title", "Left out: it is not a series");
  await planner.dialog.getByLabel("Role of column G").selectOption("Item");
  await expect(totals(planner).first()).toHaveText("410A · Ireland");
  await planner.dialog.getByLabel("Role of column B").focus();
  await planner.dialog.getByLabel("Role of column B").selectOption("Not used");
  await expect(totals(planner)).toHaveText(["Ireland", "29", "Spain", "9"]);
  await expect(planner.dialog.getByLabel("Role of column B")).toBeFocused();
});

test("dates can be grouped, closed lines put back, and returns netted", async ({ planner }) => {
  const lines = ["2027-03-01,10,Open", "2027-03-02,90,Closed", "2027-03-09,-4,Open", "2027-03-24,50,Open"];
  await planner.upload("orders.csv", `Due,Qty,Status\n${lines.join("\n")}`);
  await expect(planner.dialog).toContainText("The first date missing is 2027-03-03");
  await expect(totals(planner)).toHaveText(["Qty", "56"]);
  await planner.dialog.getByLabel("Count 1 closed or cancelled line").check();
  await expect(totals(planner)).toHaveText(["Qty", "146"]);
  await planner.dialog.getByLabel("Group by").selectOption("Week");
  await expect(planner.dialog).toContainText("Summed by week");
  await planner.dialog.getByLabel("Net 1 return against the next period").check();
  await planner.acceptAt(100, 1);
  expect(await planner.saved()).toMatchObject({ periods: ["2027-03-01", "2027-03-08", "2027-03-15", "2027-03-22"], demand: [100, 0, 0, 46] });
});

test("a refusal shows the sheet, and another can be chosen", async ({ planner }) => {
  await upload(planner, "first-sheet-refused.xlsx");
  await expect(planner.dialog.getByRole("alert")).toContainText("Other sheets hold numbers too: Main plan");
  await expect(planner.dialog.getByRole("cell", { name: "tbc" })).toBeVisible();
  await planner.dialog.getByLabel("Sheet", { exact: false }).first().selectOption("Main plan");
  await expect(totals(planner)).toHaveText(["S1", "210", "S2", "110"]);
});

test("old Excel and LibreOffice files are read", async ({ planner }) => {
  for (const name of ["old-excel.xls", "libreoffice.ods"]) {
    await upload(planner, name);
    await expect(planner.dialog).toContainText(`${name}: 1 series over 3 periods`);
  }
});

const wide = (items, weeks) => {
  const row = (name, cell) => [name, ...Array.from({ length: weeks }, (_, t) => cell(t))].join();
  return [row("Item", (t) => `W${t + 1}`), ...Array.from({ length: items }, (_, i) => row(`Item ${i}`, (t) => (i + t) % 9 - 1))].join("\n");
};

test("the preview of a large sheet fits the window", async ({ planner }) => {
  await planner.upload("wide.csv", wide(120, 52));
  await expect(planner.button("Accept")).toBeInViewport({ ratio: 1 });
  await expect(planner.dialog).toBeInViewport({ ratio: 1 });
  expect(await planner.dialog.evaluate((dialog) => [dialog.scrollHeight - dialog.clientHeight, dialog.scrollWidth - dialog.clientWidth])).toEqual([0, 0]);
});

test("a long reading shows its progress, and can be cancelled", async ({ planner, page }) => {
  await page.route(/files_bg\.wasm/, () => {});
  await planner.upload("wide.csv", wide(3, 3));
  await expect(planner.dialog.getByRole("progressbar")).toBeVisible();
  await planner.button("Cancel").click();
  await expect(planner.dialog).toHaveCount(0);
});
