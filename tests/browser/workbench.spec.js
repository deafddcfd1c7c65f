import { readFileSync } from "node:fs";

import { Planner, SMALL, expect, test } from "./planner.js";

const sheet = (name) => readFileSync(new URL(`../imports/${name}`, import.meta.url));

test("from a workbook to a compared, exported and shared what-if", async ({ planner, page, browser }) => {
  // The sheet's demand is 1200, 950.5, 0, 1430, 80 and 2100.25. It is given costs of 900 a
  // set-up, 14 a unit and 2 a unit held.
  await planner.upload("titled.xlsx", sheet("titled.xlsx"));
  await expect(planner.dialog).toContainText("1 series over 6 periods");
  await expect(planner.cost).toHaveText("€40,320");
  await planner.acceptAt(900, 2);
  await planner.add("Production cost");
  await planner.type("Production cost, all periods", "14");
  const labels = (await planner.saved()).periods;
  const [april, may] = labels.slice(3);

  // Stock covers January. Three set-ups, 4,560.75 units, and May's 80 held for a month.
  await planner.add("Opening stock");
  await planner.type("Opening stock", "1200");
  await planner.expectOptimum("66,710.50");

  await planner.button("Duplicate this scenario").click();
  await planner.add("Capacity");
  await planner.type(`Capacity, ${may}`, "0");
  await planner.expectOptimum("66,710.50");
  // 90 more than April and May need are held for two months.
  await planner.type(`Make, ${april}`, "1600");
  await planner.expectOptimum("67,070.50");
  await expect(planner.side).toContainText("1 pin costs 360.");
  await expect(page.locator(".change")).toHaveText("▲ 360 (0.5%) from baseline");

  await planner.button("Compare").click();
  await expect(page.getByRole("row", { name: /^Total cost/ })).toHaveText("Total cost66,710.5067,070.50");
  await expect(page.getByRole("row", { name: `Capacity, ${may}` })).toHaveText(/–0$/);
  await expect(page.getByRole("row", { name: `Make, ${april}, pinned` })).toHaveText(/–1,600$/);

  const scenario = await planner.saved();
  const workbook = await planner.download(() => planner.choose("export", "Workbook"));
  expect(workbook.name).toBe("titled-what-if-1.xlsx");

  await planner.visit();
  await planner.expectOptimum("67,070.50");
  await expect(page.locator(".tab")).toHaveCount(2);

  const elsewhere = new Planner(await (await browser.newContext()).newPage());
  await elsewhere.visit(await planner.link());
  await elsewhere.expectOptimum("67,070.50");
  expect(await elsewhere.saved()).toEqual(scenario);
  await elsewhere.upload(workbook.name, workbook.bytes);
  await expect(elsewhere.page.locator(".tab")).toHaveCount(2);
  expect(await elsewhere.saved()).toEqual(scenario);
});

test("a pasted sheet is previewed, a guess is corrected, its series become retailers, and it is undone", async ({ planner }) => {
  await planner.open(SMALL);
  await planner.paste("Demand, Jan", "Month\tNorth\tSouth\nJan\t1,200\t5\nFeb\t1,400\t6\n");
  await expect(planner.dialog.getByRole("row", { name: /^North/ })).toContainText("2,600");
  await planner.dialog.getByLabel("Numbers").selectOption("1.234,5");
  await expect(planner.dialog.getByRole("row", { name: /^North/ })).toContainText("2.6");
  await planner.button("Make each series a retailer").click();
  await planner.button("Accept").click();
  const { model, retailers } = await planner.saved();
  expect([model, retailers.map(({ name, demand }) => [name, demand])]).toEqual([
    "multi-retailer",
    [["North", [1.2, 1.4]], ["South", [5, 6]]],
  ]);
  await planner.toast.getByRole("button", { name: "Undo" }).click();
  expect(await planner.saved()).toEqual(SMALL);
});

test("a dropped sheet with text in a number's place is refused by its cell", async ({ planner, page }) => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Month,Demand\nJan,5\nFeb,lots\nMar,7\n"], "dropped.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await expect(planner.dialog).toContainText('dropped.csv was not read. Cell B3 holds "lots"');
});

test("a selection is scaled by a percentage", async ({ planner }) => {
  await planner.open(SMALL);
  await planner.cell("Demand, Feb").click();
  await planner.cell("Demand, Mar").click({ modifiers: ["Shift"] });
  await planner.button("Scale…").click();
  await planner.dialog.getByLabel("Change by").fill("-25");
  await planner.button("Apply").click();
  await expect.poll(() => planner.line("Demand")).toEqual(["310", "90", "90", "60", "70"]);
});

test("scenarios are renamed, made the baseline, and deleted with undo", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.button("Duplicate this scenario").click();
  await planner.choose("scenario", "Rename");
  await planner.dialog.getByLabel("Name").fill("Dear stock");
  await planner.button("Apply").click();
  await planner.type("Holding cost, all periods", "9");
  await planner.choose("scenario", "Make this the baseline");
  await planner.button("Small").click();
  await expect(page.locator(".change")).toHaveText("▼ 620 (31%) from baseline");
  await planner.choose("scenario", "Delete");
  await expect(page.locator(".tab")).toHaveText(["Dear stock"]);
  await planner.toast.getByRole("button", { name: "Undo" }).click();
  await expect(page.locator(".tab")).toHaveText(["Small", "BaselineDear stock"]);
});

test("a lot says what it serves, and what doing without it would cost", async ({ planner }) => {
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  await planner.cell("Make, Mar").click();
  await expect(planner.side.locator(".why dl")).toHaveText("Mar80Apr70");
  // The best is then lots in Jan and Feb, holding 150 + 70 units: 1,000 + 440.
  await expect(planner.side).toContainText("The best plan without it costs 60 more.");
  await planner.cell("Make, Jan").click();
  await expect(planner.side).toContainText("Without it there is no plan.");
});

test("one click applies the smallest remedy", async ({ planner }) => {
  await planner.open({ ...SMALL, capacity: 95 });
  await expect(planner.button("Allow lateness")).toBeVisible();
  await planner.button("Raise capacity by 20 in Feb").click();
  // Four set-ups, and 5 units held over January.
  await planner.expectOptimum("2,010");
});

test("a sweep shows values without a plan, and its slider moves the plan", async ({ planner, page }) => {
  await planner.open({ ...SMALL, capacity: 200 });
  await planner.button("Sensitivity").click();
  await page.getByLabel("Input").first().selectOption("Capacity");
  await expect(page.getByText("21 of 21 values solved")).toBeVisible();
  await page.getByText("The curves as a table").click();
  // January and February need 210.
  await expect(page.getByRole("row", { name: /^100 / })).toHaveText("100No plan");
  await expect(page.getByRole("row", { name: /^210 / })).toHaveText("2101,3802");
  await page.getByRole("slider").fill("120");
  await expect(page.locator(".preview header")).toContainText("1,760 · Proven optimal");
  await planner.button("Use this value").click();
  await planner.expectOptimum("1,760");
});

test("charts are saved as SVG and PNG, the model as LP, and names stay text in them", async ({ planner, page }) => {
  const name = '=SUM(A1) <script>"';
  await planner.open({ ...SMALL, periods: [name, "b", "c", "d"] });
  await planner.choose("export", "Report");
  const svg = await planner.download(() => planner.button("Save Production as SVG").click());
  const texts = await page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...picture.querySelectorAll("text")].map((text) => text.textContent.trim());
  }, svg.bytes.toString());
  expect(texts).toEqual(expect.arrayContaining([name, "210", "150"]));
  const png = await planner.download(() => planner.button("Save Cost by kind as PNG").click());
  expect([png.bytes.toString("latin1", 1, 4), png.bytes.readUInt32BE(16)]).toEqual(["PNG", 2160]);
  expect((await planner.download(() => planner.choose("export", "Model (LP)"))).bytes.toString()).toContain("Minimize");
  expect((await planner.download(() => planner.choose("export", "Table (CSV)"))).bytes.toString()).toContain("'=SUM(A1)");

  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("row", { name: /^Make/ })).toHaveText("Make21001500");
  await expect(planner.button("Examples")).toBeHidden();
});

test("a second forecast can go into a copy, and its dates are shown whole", async ({ planner, page }) => {
  await planner.open(SMALL);
  const weeks = Array.from({ length: 26 }, (_, week) => new Date(Date.UTC(2028, 7, 8 + 7 * week)).toISOString().slice(0, 10));
  await planner.upload("weekly.csv", `Week,North,South\n${weeks.map((week) => `${week},5,7\n`).join("")}`);
  await planner.dialog.getByLabel("Plan all 2 as items").uncheck();
  // Arrow keys pass over Demand, which North then has again.
  await planner.dialog.getByLabel("Where South goes").focus();
  const north = planner.dialog.getByLabel("Where North goes").locator(":checked");
  for (const northGoesTo of ["Demand", "Leave out", "Demand"]) {
    await page.keyboard.press("ArrowDown");
    await expect(north).toHaveText(northGoesTo);
  }
  await planner.dialog.getByLabel("Keep “Small” as it is").check();
  await planner.button("Accept").click();
  await expect(page.locator("#scenario-button")).toHaveText("weekly");
  await expect(page.locator(".labels input").first()).toHaveValue("2028-08-08");
  const isCut = (labels) => labels.some((label) => label.scrollWidth > label.clientWidth);
  expect(await page.locator(".labels input").evaluateAll(isCut)).toBe(false);
  await planner.button("Small").click();
  expect(await planner.saved()).toEqual(SMALL);
});

test("a file opened twice gives two tabs that can be told apart", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.upload("scenario.json", JSON.stringify({ ...SMALL, holding: { unit: 3 } }));
  await expect(page.locator("#scenario-button")).toHaveText("Small (2)");
  await planner.button("Compare").click();
  await expect(page.getByRole("columnheader")).toHaveText(["Small", "Small (2)"]);
  expect((await planner.saved()).name).toBe("Small");
});
