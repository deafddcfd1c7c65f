import { cases, expect, test } from "./planner.js";

// Both optima are HiGHS's: of the example, and of it with 205 in the cell.
const EDITS = [
  ["Garden chairs", "Demand, Mar", "€40,320", "€41,410"],
  ["Gearboxes", "Demand, Mar", "€38,637.50", "€40,195"],
  ["Ski boots", "Demand, Mar", "€35,930", "€42,550"],
  ["Coffee roastery", "Harbour · Demand, Wk 3", "€12,189.70", "€13,277.70"],
  ["Air separation", "Coast · Oxygen · Demand, Mar", "€32,680", "€34,820"],
  ["Yoghurt", "Demand, Wk 3", "€17,284.71", "€18,454.69"],
];

for (const [example, cell, before, after] of EDITS) {
  test(`editing a demand of ${example} gives the new optimum and a new chart`, async ({ planner }) => {
    await planner.example(example);
    await planner.expectOptimum(before);
    const bars = () => planner.chart("Production").locator("rect").evaluateAll((all) => all.map((bar) => bar.outerHTML));
    const oldBars = await bars();
    await planner.type(cell, "205");
    await planner.expectOptimum(after);
    expect(await bars()).not.toEqual(oldBars);
  });
}

test("the page opens on a solved example", async ({ planner }) => {
  await planner.expectOptimum("€40,320");
  await expect(planner.chart("Inventory")).toBeVisible();
});

test("the model menu opens that model's story", async ({ planner }) => {
  await planner.choose("model", "Perishable goods");
  await planner.expectOptimum("€17,284.71");
  await expect(planner.chart("Spoilage")).toBeVisible();
});

test("one more unit of demand leaves Lee and Hong's example no plan, until leftover is allowed", async ({ planner, page }) => {
  await planner.example("Lee and Hong");
  await planner.expectOptimum("195.95");
  await planner.type("Region 1 · Product 1 · Demand, period 1", "3");
  await expect(planner.banner).toContainText("total demand is 9 for Product 1 and 8 for Product 2");
  await page.locator(".board").evaluate((board) => board.scrollBy(0, -150));
  await planner.cell("Allow leftover").press("Space");
  await planner.expectOptimum("217.50");
});

test("the Flows view draws each flow of the plan, thicker as it is larger", async ({ planner, page }) => {
  await planner.example("Lee's example");
  await planner.expectOptimum("56");
  await planner.button("Flows").click();
  // The paper's plan makes 3, 15, 0 and 8.
  const lots = page.locator(".arrow", { hasText: "Make" });
  await expect(lots).toHaveText(["Make, period 1: 3", "Make, period 2: 15", "Make, period 4: 8"]);
  const widths = await lots.evaluateAll((all) => all.map((lot) => Number(lot.querySelector("path").getAttribute("stroke-width"))));
  expect(widths[0]).toBeLessThan(widths[2]);
  expect(widths[2]).toBeLessThan(widths[1]);
});

test("hovering a period gives its numbers", async ({ planner }) => {
  await planner.example("Lee's example");
  await planner.expectOptimum("56");
  await planner.cell("Retailer 1 · Demand, period 2").hover();
  // 15 are made for a demand of 4 + 5, so 6 are held: a set-up of 10, a dispatch of 5 and holding of 6.
  await expect(planner.side.locator(".period")).toHaveText(/^period 2Demand9Make15.*Plant stock6.*Cost in this period21$/);
});

test("window.lotplan.solve finds the optimum of each of the papers' cases", async ({ planner, page }) => {
  const papers = cases("papers");
  const answers = await page.evaluate((all) => Promise.all(all.map(({ scenario }) => window.lotplan.solve(scenario))), papers);
  papers.forEach(({ scenario, expect: known }, index) => {
    expect(answers[index].status, scenario.name).toBe("optimal");
    expect(answers[index].cost, scenario.name).toBeCloseTo(known.cost, 4);
  });
  await planner.expectOptimum("€40,320");
});
