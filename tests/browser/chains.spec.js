// Many items, and the prices and rules that came with them.

import { BAKERY, SMALL, expect, scenarioOf, test } from "./planner.js";

test("a chain shows its names, and follows a change to a shared capacity", async ({ planner, page }) => {
  await planner.open(BAKERY);
  await planner.expectOptimum("220");
  await expect(page.locator(".entry")).toHaveText([/Whole plant/, /Oven/, /Bread/, /Cake/]);
  await expect(planner.chart("Oven, hours")).toBeVisible();
  await planner.type("Oven · Capacity, all periods", "60");
  await planner.expectOptimum("180");
});

test("a chain with no plan names the resource, and its remedy gives one", async ({ planner }) => {
  await planner.open(BAKERY);
  await planner.type("Oven · Capacity, Mon", "25");
  await expect(planner.banner).toContainText("Oven is 5 hours short by Mon");
  await planner.button("Raise the capacity of Oven by 5 in Mon").click();
  await planner.expectOptimum("300");
});

test("the flows of a chain show what its components go into", async ({ planner, page }) => {
  const bread = { ...BAKERY.items[0], components: [{ item: "Flour", quantity: 3 }] };
  await planner.open({ ...BAKERY, items: [bread, { name: "Flour", production: {} }] });
  await planner.expectOptimum("120");
  await planner.button("Flows").click();
  await expect(page.locator("main svg").getByText("120", { exact: true })).toHaveCount(2);
});

test("the example chains are proved, and Learn steps through MRP on them", async ({ planner, page }) => {
  for (const name of ["Bottling line", "Paint depots", "Furniture works"]) {
    await planner.example(name);
    await expect(page.locator("#scenario-button")).toHaveText(name);
    await expect(page.locator("main")).toHaveAttribute("aria-busy", "false");
    await expect(planner.verdict).toHaveText("Proven optimal");
  }
  await planner.learn("Step through");
  await expect(page.getByRole("heading", { name: /^Level 0: / })).toBeVisible();
});

test("batches and lost sales can be added to a single item", async ({ planner }) => {
  await planner.open(SMALL);
  await planner.add("Production batch");
  await planner.type("Production batch size", "1000");
  await planner.type("Production batch cost, all periods", "10");
  // The same two lots, of one batch each.
  await planner.expectOptimum("1,400");
  await planner.add("Lost sales cost");
  await planner.type("Lost sales cost, all periods", "1");
  await planner.expectOptimum("360");
  await expect(planner.chart("Lost sales")).toBeVisible();
});

test("a script can stop at a gap, and go on from that plan", async ({ planner, page }) => {
  await planner.open(SMALL);
  const solve = (options) =>
    page.evaluate((call) => window.lotplan.solve(...call), [scenarioOf("bench-chain", "line-6x12"), options]);
  const rough = await solve({ gap: 0.2 });
  expect(rough.status).toBe("feasible");
  expect(rough.bound).toBeGreaterThanOrEqual(0.8 * rough.cost);
  const best = await solve({ start: rough.plan });
  expect(best.cost).toBeCloseTo(27332.615, 2);
  expect((await solve({ start: best.plan, timeLimit: 0 })).cost).toBeCloseTo(27332.615, 2);
  await expect(solve({ start: "yesterday" })).rejects.toThrow("The start must be the plan of an earlier answer.");
});

test("a large plant stops at 1% when that is good enough, after an edit too", async ({ planner, page }) => {
  await planner.open(scenarioOf("bench-chain", "line-100x52"));
  await planner.button("1% is good enough").click();
  await expect(planner.verdict).toHaveText("Not proven optimal");
  await expect(planner.side).toContainText("The search stopped within the gap that was asked for.");
  const cost = async () => Number((await planner.cost.innerText()).replaceAll(",", ""));
  const before = await cost();
  // More capacity leaves the old plan valid at its old cost.
  await planner.entry("Line").click();
  await planner.type("Line · Capacity, period 3", "99999");
  await expect(page.locator("main")).toHaveAttribute("aria-busy", "false");
  await expect(planner.verdict).toHaveText("Not proven optimal");
  await expect(planner.oldTag).toBeHidden();
  expect(await cost()).toBeLessThanOrEqual(before);
});

test("a search takes a second worker unless a script says not to", async ({ planner, page }) => {
  await planner.open(SMALL);
  const helpersFor = (workers) =>
    page.evaluate(
      async ([scenario, workers]) => {
        Object.defineProperty(navigator, "hardwareConcurrency", { value: 2, configurable: true });
        let helpers = 0;
        const { postMessage } = Worker.prototype;
        Worker.prototype.postMessage = function (message) {
          helpers += message.helper ?? 0;
          postMessage.call(this, message);
        };
        const { status } = await window.lotplan.solve(scenario, { timeLimit: 2, workers });
        Worker.prototype.postMessage = postMessage;
        return [status, helpers];
      },
      [scenarioOf("bench-chain", "bom-40x16"), workers],
    );
  expect(await helpersFor(1)).toEqual(["feasible", 0]);
  expect(await helpersFor(undefined)).toEqual(["feasible", 1]);
});

test("Compare gives two copies of an unproved plant one cost", async ({ planner, page }) => {
  await planner.open(scenarioOf("bench-chain", "bom-40x16"));
  await expect(page.getByText(/within [\d.]+% of the best possible/)).toBeVisible();
  await planner.button("Duplicate this scenario").click();
  await planner.button("Compare").click();
  await expect(page.getByRole("row", { name: /^Difference/ })).toContainText("No change");
});
