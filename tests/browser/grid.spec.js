import { SMALL, expect, test } from "./planner.js";

test.beforeEach(async ({ planner }) => {
  await planner.open(SMALL);
  await planner.expectOptimum(/^1[,.]380$/);
});

test("keys move, replace, edit in place and cancel as in a spreadsheet", async ({ planner, page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await planner.cell("Demand, Jan").click();
  await press("7", "Tab", "8", "ArrowRight", "F2", "ArrowLeft", "5", "Tab", "9", "Escape");
  await expect.poll(() => planner.line("Demand")).toEqual(["935", "7", "8", "850", "70"]);
  await press("Enter");
  await expect(planner.cell("Set-up cost, Apr")).toBeFocused();
  await press("Home");
  await expect(planner.cell("Set-up cost, all periods")).toBeFocused();
  await press("Control+z", "Control+z");
  await expect.poll(() => planner.line("Demand")).toEqual(["277", "7", "120", "80", "70"]);
  await press("Control+y");
  await expect.poll(() => planner.line("Demand")).toEqual(["165", "7", "8", "80", "70"]);
});

test("a range is copied, cut, and filled to the right", async ({ planner, page }) => {
  await planner.cell("Demand, Feb").hover();
  await page.mouse.down();
  await planner.cell("Set-up cost, Mar").hover();
  await page.mouse.up();
  await page.keyboard.press("Control+x");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("120\t80\n500\t500");
  await expect.poll(() => planner.line("Demand")).toEqual(["160", "90", "0", "0", "70"]);

  await planner.cell("Demand, Jan").click();
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("Control+r");
  await expect.poll(() => planner.line("Demand")).toEqual(["340", "90", "90", "90", "70"]);
});

test("a pasted row that is longer than the horizon adds periods", async ({ planner }) => {
  await planner.paste("Demand, Jan", "1,000\t0\t0\t0\t0\t2,000\r\n");
  await expect(planner.cell("Demand, Jun")).toHaveValue("2,000");
  // Two set-ups and no stock.
  await planner.expectOptimum("1,000");
});

test("periods are added, removed and labelled by a calendar", async ({ planner }) => {
  await planner.choose("periods", "Add a period at the end");
  await expect(planner.cell("Demand, May")).toBeFocused();
  await planner.cell("Demand, Feb").click();
  await planner.choose("periods", "Remove Feb");
  await planner.choose("periods", "Length and calendar");
  await planner.dialog.getByLabel("Labels").selectOption("By week");
  await planner.dialog.getByLabel("Starting on").fill("2026-12-21");
  await planner.button("Apply").click();
  const { periods, demand } = await planner.saved();
  expect(periods).toEqual(["2026-W52", "2026-W53", "2027-W01", "2027-W02"]);
  expect(demand).toEqual([90, 80, 70, 0]);
});

test("a rule is added, typed in and removed", async ({ planner, page }) => {
  await planner.add("Capacity");
  await expect(planner.cell("Capacity, all periods")).toBeFocused();
  await page.keyboard.type("120");
  // Three lots would have to be 120 each, holding 30 + 30 + 70 units at 2; four set-ups cost more.
  await planner.expectOptimum("1,760");
  await planner.button("Remove Capacity").click();
  await planner.expectOptimum("1,380");
});

test("a retailer is added and named, and its name stays text", async ({ planner, page }) => {
  const name = "<img src=x onerror=alert(1)> & Co";
  await planner.example("Lee's example");
  await planner.add("Retailer");
  await expect(planner.cell("Retailer 3")).toBeFocused();
  await page.keyboard.type(name);
  await planner.type(`${name} · Demand, period 1`, "5");
  await expect(page.locator(".legend").last()).toContainText(`To ${name}`);
  await planner.button("Flows").click();
  await expect(page.locator(".arrow title", { hasText: name })).toHaveText(`To ${name}, period 1: 5`);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a scenario is saved as it was opened, and a broken file changes nothing", async ({ planner }) => {
  expect(await planner.saved()).toEqual(SMALL);
  await planner.upload("broken.json", '{ "format": 1,\n  "model" }');
  await expect(planner.toast).toContainText(/broken.json was not opened.*line 2 column 11/);
  await planner.upload("typo.json", JSON.stringify({ ...SMALL, capcity: 3 }));
  await expect(planner.toast).toContainText('Did you mean "capacity"?');
  await planner.expectOptimum("1,380");
});

test("only the cells in view exist, and the last of 520 periods can be reached", async ({ planner, page }) => {
  await planner.open({ ...SMALL, name: "Long", periods: undefined, demand: Array(520).fill(1000) });
  await planner.expectOptimum("260,000");
  await planner.cell("Demand, period 1").click();
  await page.keyboard.press("End");
  await expect(planner.cell("Demand, period 520")).toBeInViewport({ ratio: 0.9 });
  await expect(page.getByRole("rowheader", { name: "Demand" })).toBeInViewport();
  expect(await page.getByRole("gridcell").count()).toBeLessThan(200);
});

test.describe("in German", () => {
  test.use({ locale: "de-DE" });

  test("numbers are read and shown with a decimal comma", async ({ planner }) => {
    await planner.type("Set-up cost, all periods", "1.000,25");
    await planner.type("Holding cost, all periods", "0,5");
    // One run holds 270 + 150 + 70 units.
    await planner.expectOptimum("1.245,25");
  });
});

test("the cursor keeps the keyboard while it is scrolled out of view", async ({ planner, page }) => {
  const retailers = Array.from({ length: 60 }, () => ({ demand: Array(60).fill(1) }));
  await planner.open({ format: 1, name: "Many", model: "multi-retailer", retailers });
  await planner.cell("Retailer 1 · Demand, period 2").click();
  for (const [right, down] of [[0, 900], [900, 900], [-400, -500]]) {
    await page.mouse.wheel(right, down);
    await expect(planner.cell("Retailer 1 · Demand, period 2")).not.toBeInViewport();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  }
  await page.keyboard.type("999");
  await expect(planner.cell("Retailer 1 · Demand, period 2")).toHaveValue("999");
  await expect(planner.cell("Retailer 1 · Demand, period 2")).toBeInViewport();
});
