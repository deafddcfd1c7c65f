// MRP, and the ways from a scenario to a method that takes it.

import { BAKERY, SMALL, expect, test } from "./planner.js";

test("MRP's overload is shown beside the best plan, and its lots are no plan", async ({ planner, page }) => {
  await planner.open(BAKERY);
  await planner.learn("MRP");
  // Lot for lot pays four set-ups. The oven has room for one lot of Bread only: 120 + 100.
  await expect(page.locator(".mrp h2")).toHaveText(["MRP: 300", "Planned together: 220"]);
  await expect(page.locator(".mrp .result")).toHaveText("Planning together saves 80 (26.7%).");
  await page.getByLabel("Lot rule").selectOption("wagner-whitin");
  await expect(page.locator(".mrp .result")).toHaveText("MRP's lots look 40 cheaper, but cannot be carried out.");
  await expect(page.locator(".mrp p.broken")).toContainText(/Oven.*60.*50/);
  await expect(page.getByRole("row", { name: /^Planned releases/ }).first().locator("td")).toHaveText(["40", ""]);

  const answer = await page.evaluate((chain) => window.lotplan.solve(chain, { method: "mrp", lotRule: "wagner-whitin" }), BAKERY);
  expect(answer).toMatchObject({ status: "unknown", plan: null, attempt: { production: [[40, 0], [20, 0]] } });
});

test("a textbook method nets first, and writes the MRP record", async ({ planner, page }) => {
  await planner.open({ ...SMALL, opening_stock: 100, lead_time: 1, safety_stock: 10, receipts: [0, 20, 0, 0] });
  await planner.learn("Step through");
  await planner.button("Last step").click();
  const row = (name) => page.getByRole("group", { name: "MRP record" }).locator("tr", { hasText: name }).locator("td");
  await expect(row(/^Net\srequirements/)).toHaveText(["0", "100", "80", "70"]);
  // Holding 80 once and 70 twice costs 440, which is less than a set-up.
  await expect(row(/^Planned\sreleases/)).toHaveText(["250", "0", "0", "0"]);
});

test("the opening example leads to a method in one click, and stays as it was", async ({ planner, page }) => {
  const opening = await planner.saved();
  await planner.learn("Step through");
  await planner.button(/^Use a copy with no capacity/).click();
  await expect(page.getByText(/^(Step|Chapter) 1 of/)).toBeVisible();
  await planner.button(/Garden chairs$/).click();
  await planner.button("Rank methods").click();
  await expect(planner.button(/^Use a copy with no capacity/)).toBeVisible();
  expect(await planner.saved()).toEqual(opening);
});

test("clearing Capacity removes the rule", async ({ planner, page }) => {
  await planner.open({ ...SMALL, capacity: 120 });
  // Three full lots, and 30 + 30 + 70 units held.
  await planner.expectOptimum("1,760");
  await planner.cell("Capacity, all periods").click();
  await page.keyboard.press("Delete");
  await planner.expectOptimum("1,380");
  expect(await planner.saved()).toEqual(SMALL);
});

test("The model has the scenario's own rules", async ({ planner, page }) => {
  await planner.open({ ...SMALL, min_lot: 175, storage_limit: 333 });
  await planner.learn("The model");
  await expect(page.locator(".equations").first()).toContainText("175");
  await expect(page.locator(".equations").first()).toContainText("333");
});

test("variants are printed with a key that has each one's least cost", async ({ planner, page }) => {
  await planner.learn("Exercises");
  await page.getByLabel("Seed").fill("7");
  await page.getByLabel("Variants").fill("3");
  await expect(page.getByRole("heading", { name: /^Variant/ })).toHaveText([/seed 7$/, /seed 8$/, /seed 9$/]);
  const key = page.getByRole("article").filter({ hasText: "Answer key" }).locator("tbody tr");
  await expect(key).toHaveCount(3);
  const first = await key.first().locator("td").nth(1).innerText();
  await planner.button("Try it here").click();
  await planner.button("Plan").click();
  await planner.expectOptimum(first.split(" ")[0]);
});
