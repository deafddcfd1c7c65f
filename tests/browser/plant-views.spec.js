// A chain's list of entries, its tables and its network; new plans; and the whole horizon.

import { BAKERY, SMALL, expect, scenarioOf, seriousFindings, test } from "./planner.js";

test("an item is found and opened by keyboard, on its record", async ({ planner, page }) => {
  await planner.open({ ...BAKERY, items: [{ ...BAKERY.items[0], components: [{ item: "Flour", quantity: 3 }] }, { name: "Flour", production: {} }] });
  await planner.expectOptimum("120");
  await page.getByRole("searchbox").fill("flo");
  await expect(planner.entry("Bread")).toBeHidden();
  for (const key of ["Tab", "Tab", "Tab", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(planner.chart("Flour")).toBeVisible();
  expect(await planner.line("Taken by parents")).toEqual(["120", "120", "0"]);
  await planner.cell("Make Flour, Mon").click();
  await expect(planner.side).toContainText(/It goes into:\s*Make Bread, Mon\s*40/);
});

test("what needs a look is named, and the list is narrowed to it", async ({ planner, page }) => {
  // Monday's oven is 5 hours short, and cake can wait.
  const cake = { ...BAKERY.items[1], backlog: { unit: 1 } };
  await planner.open({ ...BAKERY, resources: [{ name: "Oven", capacity: [25, 50] }], items: [BAKERY.items[0], cake] });
  await expect(planner.side.getByRole("listitem").filter({ hasText: "Late" })).toContainText("Cake");
  await page.getByLabel("Show", { exact: true }).selectOption("Late");
  await expect(page.locator(".entry")).toHaveText([/Whole plant/, /Cake/]);
});

test("a full resource says what another hour would save, and a lot why it is early", async ({ planner }) => {
  const bread = { ...BAKERY.items[0], demand: [0, 20], production: {}, holding: { unit: 3 } };
  await planner.open({ ...BAKERY, resources: [{ name: "Oven", capacity: 15 }], items: [bread] });
  await planner.expectOptimum("15");
  await planner.cell("Make Bread, Mon").click();
  await expect(planner.side).toContainText("It is early: Oven is full in Tue.");
  await planner.entry("Oven").click();
  await expect(planner.side).toContainText("Another hour then would save 3.");
});

test("a plant is built from nothing in its tables", async ({ planner, page }) => {
  await planner.button("New").click();
  await planner.button("Start empty: Supply chain").click();
  await planner.paste("Item 1, Name", "Stool\t\tyes\t100\t\t1\nLeg\t\tyes\t100\t\t1");
  await planner.type("Stool, Set-up cost", "30");
  await planner.cell("Stool, Set-up cost").click();
  await page.keyboard.press("ControlOrMeta+d");
  await planner.table("Demand").click();
  await planner.paste("Stool, period 1", "2\t3");
  await planner.table("Bill of materials").click();
  await planner.button("Add a component").click();
  await planner.dialog.getByLabel("Quantity").fill("4");
  await planner.button("Add").click();
  // A lot of each, and 3 stools held.
  await planner.expectOptimum("63");

  await planner.type("Stool, Quantity", "four");
  await expect(planner.cell("Stool, Quantity")).toHaveAttribute("aria-invalid", "true");
  await planner.button("Undo").click();
  await planner.table("Items").click();
  await planner.type("Leg, Name", "Foot");
  expect((await planner.saved()).items[0].components).toEqual([{ item: "Foot", quantity: 4 }]);
  await planner.cell("Foot, Name").click();
  await planner.button("Remove this line").click();
  await expect(planner.toast).toContainText("Removed Foot, and 1 line that needed it");
  await planner.expectOptimum("33");
});

test("a fault in an item that is not on show is one click away", async ({ planner }) => {
  await planner.open({ ...BAKERY, items: [BAKERY.items[0], { ...BAKERY.items[1], demand: [10, "ten"] }] });
  await planner.banner.getByRole("button", { name: "Cake · Demand, Tue" }).click();
  await expect(planner.cell("Cake · Demand, Tue")).toBeFocused();
});

test("the network has each lane's flow, takes a lane and a new name, and refuses a loop", async ({ planner, page }) => {
  await planner.example("Furniture works");
  await planner.button("Network").click();
  // The shop sells 690 stools, and 275 benches of three times the size.
  await expect(page.getByRole("row", { name: /^Works → Shop/ })).toContainText("1,515");
  await planner.button("Add a lane").click();
  await planner.dialog.getByLabel("From").selectOption("Shop");
  await planner.button("Add").click();
  await page.getByLabel("Site", { exact: true }).selectOption("Shop");
  await planner.button("Rename…").click();
  await planner.dialog.getByLabel("Name").fill("Store");
  await planner.button("Apply").click();
  await expect(page.getByRole("rowheader", { name: /→/ })).toHaveText(["Works → Store", "Store → Works"]);
  await planner.button("Add a component").click();
  await planner.dialog.getByLabel("Parent").selectOption("Leg at Works");
  await planner.button("Add").click();
  await expect(planner.dialog.getByRole("alert")).toContainText("go round in a loop");
});

test("a scenario becomes a chain at the same cost, and what another model loses is listed", async ({ planner }) => {
  await planner.open({ ...SMALL, min_lot: 10 });
  await planner.button("New").click();
  await planner.button("Convert to: Shipping schedule").click();
  await expect(planner.dialog.getByRole("listitem")).toHaveText(["Item · Minimum lot"]);
  await planner.button("Back").click();
  await planner.button("Convert to: Supply chain").click();
  await planner.button("Open beside the original").click();
  await expect(planner.entry("Item")).toBeVisible();
  await planner.expectOptimum("1,380");
});

test("thirty retailers have their plan above their inputs, a year in view, and two rows of flows", async ({ planner, page }) => {
  await planner.open(scenarioOf("bench-rules", "retailers-trucks-stock-52-30"));
  await expect(planner.cell("Make, period 1")).toBeInViewport();
  await planner.button("Whole horizon").click();
  await expect.poll(() => page.locator(".board").evaluate((board) => board.scrollWidth - board.clientWidth)).toBeLessThanOrEqual(1);
  await planner.button("Flows").click();
  await expect(page.locator(".flows figcaption strong")).toHaveText(["Plant", "30 retailers"]);
  await page.getByLabel("Place to draw apart").selectOption({ index: 2 });
  await expect(page.locator(".flows figcaption strong")).toHaveText(["Plant", /./, "29 retailers"]);
  await expect(page.locator(".flow-key li")).toHaveText(["Made", "Shipped", "Held", "Demand, or used"]);
});

test("typing stays in its row when a row of results appears above it", async ({ planner, page }) => {
  const ages = [{ loss: 0, holding: { unit: 1 } }];
  await planner.open({ format: 1, name: "Milk", model: "perishable", demand: [5, 5], production: { fixed: 100, unit: 2 }, ages });
  await planner.expectOptimum("125");
  await planner.cell("Age 1 loss, all periods").click();
  await page.keyboard.type("0.2");
  // 6.25 are kept, so that 5 are left.
  await planner.expectOptimum("128.75");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("5");
  await page.keyboard.press("Enter");
  await expect(planner.cell("Spoiled, period 1")).toHaveValue("5");
  await expect(planner.cell("Age 1 holding cost, all periods")).toBeFocused();
  expect((await planner.saved()).ages).toEqual([{ ...ages[0], loss: 0.5 }]);
});

test("a link from Compare opens both sides, and a plant too large for one is offered as a file", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.button("Duplicate this scenario").click();
  await planner.type("Demand, Feb", "100");
  await planner.button("Compare").click();
  await page.goto(await planner.link());
  await expect(page.getByRole("columnheader", { name: /^Small/ })).toHaveText(["Small (2)", "Small, what-if 1 (2)"]);
  await expect(page.getByRole("row", { name: /^Total cost/ })).toHaveText(/1,380\s*1,340/);
  await planner.open(scenarioOf("bench-chain", "line-100x52"));
  await planner.button("Share").click();
  await expect(planner.button("Save the file")).toBeVisible();
});

test("a printed chart labels its thousands", async ({ planner, page }) => {
  await planner.open({ format: 1, name: "Half a year", model: "single-item", demand: Array(26).fill(1234), holding: { unit: 1 } });
  await planner.button("Report").click();
  await expect(page.getByRole("img", { name: "Production" }).getByText("1.2k")).toHaveCount(26);
});

test("axe-core finds nothing serious in a chain's views, and none scrolls a phone sideways", async ({ planner, page }) => {
  test.slow();
  const found = [];
  await planner.open(scenarioOf("bench-chain", "web-20x24"));
  await planner.button("Stop").waitFor();
  await expect(page.getByText(/within [\d.]+% of the best possible/)).toBeVisible();
  await planner.button("Stop").click();
  const steps = [planner.button("Plan"), page.locator(".entry").last(), ...["Orders", "Data", "Network", "Flows", "New"].map((name) => planner.button(name))];
  for (const step of steps) {
    await step.click();
    found.push(...(await seriousFindings(page, String(step))));
  }
  expect(found).toEqual([]);
  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 390, height: 844 });
  for (const step of steps) {
    await step.click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), String(step)).toBeLessThanOrEqual(390);
  }
});
