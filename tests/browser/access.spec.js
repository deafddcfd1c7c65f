import AxeBuilder from "@axe-core/playwright";

import { expect, test } from "./planner.js";

const PLANNING = ["Plan", "Flows", "Compare", "Sensitivity", "Report"];
const LEARNING = ["Lessons", "Step through", "Try it", "Rank methods", "The model", "Exercises"];

async function inEveryView(planner, check) {
  await planner.example("Lee's example");
  await planner.button("Duplicate this scenario").click();
  await planner.expectOptimum("56");
  for (const view of [...PLANNING, ...LEARNING]) {
    await (PLANNING.includes(view) ? planner.button(view).click() : planner.learn(view));
    await expect(planner.page.getByText("Solving…")).toHaveCount(0);
    await check(view);
  }
}

test("axe-core finds nothing serious in any view, light or dark", async ({ planner, page }) => {
  test.slow();
  const found = [];
  await inEveryView(planner, async (view) => {
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      found.push(...serious.map(({ id, nodes }) => `${view}, ${colorScheme}: ${id} at ${nodes[0].target}`));
    }
  });
  expect(found).toEqual([]);
});

test("no view makes the page scroll sideways on a phone", async ({ planner, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await inEveryView(planner, async (view) => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(390);
  });
});
