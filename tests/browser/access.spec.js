import { SMALL, expect, scenarioOf, seriousFindings, test } from "./planner.js";

async function openTwoScenarios(planner) {
  await planner.example("Lee's example");
  await planner.button("Duplicate this scenario").click();
  await planner.expectOptimum("56");
}

/** Presses Tab until `target` has the focus, and then `key`. */
async function reach(page, target, key = "Enter") {
  await target.waitFor();
  for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
    expect(presses, `Tab does not reach ${target}`).toBeLessThan(80);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press(key);
}

test("axe-core finds nothing serious in any view, light or dark", async ({ planner, page }) => {
  test.slow();
  const found = [];
  await openTwoScenarios(planner);
  await planner.inEveryView(async (view) => {
    for (const summary of await page.locator("summary").all()) await summary.click();
    found.push(...(await seriousFindings(page, view)));
  });
  expect(found).toEqual([]);
});

test("axe-core finds nothing serious in a dialog, a menu or a refusal", async ({ planner, page }) => {
  test.slow();
  const found = [];
  for (const name of ["Examples", "Import", "Share", "Add a rule or cost", "Scale…", "Export", "Method: Automatic"]) {
    await planner.button(name).click();
    await expect(page.getByText("Loading…")).toHaveCount(0);
    found.push(...(await seriousFindings(page, name)));
    await page.keyboard.press("Escape");
  }
  await planner.upload("forecast.csv", "Month,Demand\nJan,5\nFeb,7\n");
  await expect(planner.dialog).toContainText("1 series over 2 periods");
  found.push(...(await seriousFindings(page, "Preview")));
  await page.keyboard.press("Escape");
  await planner.type("Capacity, all periods", "10");
  await expect(planner.banner.getByRole("button").first()).toBeVisible();
  found.push(...(await seriousFindings(page, "No plan")));
  expect(found).toEqual([]);
});

// At 200% zoom, a window of 1366 × 768 has half as many CSS pixels each way.
for (const [screen, width, height] of [["a phone", 390, 844], ["a laptop at 200% zoom", 683, 384]]) {
  test(`on ${screen} a cell can be edited, and no view scrolls the page sideways`, async ({ planner, page }) => {
    await page.setViewportSize({ width, height });
    await planner.open(SMALL);
    await planner.type("Demand, Feb", "100");
    await planner.expectOptimum("1,340");
    await openTwoScenarios(planner);
    await planner.inEveryView(async (view) => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(width);
    });
  });
}

test("a what-if is made, compared and saved by keyboard alone", async ({ planner, page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await reach(page, planner.button("Import"));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), reach(page, planner.button("Choose a file"))]);
  await chooser.setFiles({ name: "small.json", mimeType: "", buffer: Buffer.from(JSON.stringify(SMALL)) });
  await planner.expectOptimum("1,380");

  await reach(page, planner.button("Duplicate this scenario"));
  await reach(page, planner.cell("Demand, Jan"), "ArrowRight");
  await press("1", "0", "0", "Enter");
  await planner.expectOptimum("1,340");

  await reach(page, planner.button("Add a rule or cost"));
  await reach(page, planner.dialog.getByRole("button", { name: /^Capacity/ }).first());
  await expect(planner.cell("Capacity, all periods")).toBeFocused();
  await press("1", "0", "0", "Enter");
  // No two periods' demand fits in one lot, and three lots cannot make 340: four set-ups.
  await planner.expectOptimum("2,000");
  await press("ArrowUp", "ControlOrMeta+z");
  await press("ControlOrMeta+z");
  await planner.expectOptimum("1,340");

  await reach(page, planner.button("Compare"));
  await reach(page, page.getByText("The charts as a table", { exact: true }));
  await expect(page.getByRole("row", { name: /^Jan/ })).toHaveText(/^Jan210190120100$/);
  await reach(page, planner.button("Export"));
  const { bytes } = await planner.download(() => reach(page, planner.button(/^Scenario \(JSON\)/)));
  expect(JSON.parse(bytes).demand).toEqual([90, 100, 80, 70]);
});

test("the keyboard skips to the table, and has somewhere to be when a button goes", async ({ planner, page }) => {
  await reach(page, planner.button("Skip to the content"));
  await expect(planner.cell("Demand, Jan")).toBeFocused();
  await planner.type("Capacity, all periods", "10");
  await planner.banner.getByRole("button").first().press("Enter");
  await expect(page.getByRole("group", { name: "Plan", exact: true })).toBeFocused();

  await planner.cell("Capacity, all periods").click();
  await planner.side.getByRole("button", { name: "Remove" }).press("Enter");
  await expect(page.getByRole("grid").locator(":focus")).toHaveCount(1);

  await planner.button("Duplicate this scenario").click();
  await planner.choose("scenario", "Rename…");
  await planner.dialog.getByLabel("Name", { exact: true }).press("Enter");
  await expect(page.locator("#scenario-button")).toBeFocused();
  await planner.choose("scenario", "Delete");
  await expect(page.locator("#scenario-button")).toBeFocused();
});

test("Escape and Tab leave a long line, for the button that adds a rule far below", async ({ planner, page }) => {
  await planner.open(scenarioOf("bench", "retailers-nested-52-20"));
  await page.getByLabel(/Demand, period 3$/).first().click();
  for (const key of ["Escape", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(planner.dialog).toHaveAccessibleName("Add a rule or cost");
});

test("the cost and the verdict are announced, and each picture's numbers are in a table", async ({ planner, page }) => {
  // A tenth of the 100 units held over from the first period spoils, and 90 are left for the second.
  const perishable = { format: 1, name: "Milk", model: "perishable", demand: [10, 90], production: { fixed: 50 } };
  await planner.open({ ...perishable, ages: [{ loss: 0.1 }] });
  await planner.expectOptimum("50");
  await expect(page.getByRole("status").filter({ hasText: /^(50|Proven optimal)$/ })).toHaveCount(2);
  await expect(planner.chart("Spoilage")).toBeVisible();
  expect(await planner.line("Spoiled")).toEqual(["10", "10", "0"]);
  await expect(page.getByRole("table", { name: "Cost by kind" }).getByRole("row").last()).toHaveText("Set-ups50");

  await planner.open(SMALL);
  await planner.learn("Step through");
  await page.keyboard.press("End");
  await page.getByText("The flows as a table", { exact: true }).click();
  await expect(page.getByRole("table", { name: "The flows as a table" })).toContainText("MakeMarMar150");
});

test("nothing moves for someone who asks for reduced motion", async ({ planner, page }) => {
  await planner.open(scenarioOf("bench", "two-stage-52"));
  await planner.choose("method", "Mixed-integer program");
  await expect(planner.button("Stop")).toBeVisible();
  const moving = () => page.evaluate(() => document.getAnimations().length);
  expect(await moving()).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect.poll(moving).toBe(0);
});
