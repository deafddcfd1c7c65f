// What people type and paste besides plain numbers, and their keyboards and languages.

import { SMALL, expect, test } from "./planner.js";

test.beforeEach(({ planner }) => planner.open(SMALL));

test("a signed percentage scales a cell, or all that is selected", async ({ planner, page }) => {
  await planner.type("Demand, Jan", "+10%");
  await planner.cell("Demand, Feb").click();
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.type("-25%");
  await page.keyboard.press("Enter");
  expect((await planner.saved()).demand).toEqual([99, 90, 60, 70]);
});

test("a percentage of a cost is refused by cell, and for holding is offered as a yearly rate", async ({ planner, page }) => {
  await planner.type("Set-up cost, all periods", "90%");
  await expect(planner.banner).toContainText(/Set-up cost.*"90%" is not a number here/);
  await planner.button("Undo").click();
  await planner.type("Holding cost, all periods", "20%");
  await page.getByLabel("A unit costs").fill("120");
  await page.getByLabel("Periods in a year").fill("12");
  await expect(planner.banner).toContainText("20% × 120 ÷ 12 = 2 to hold a unit for a period");
  await planner.button("Use 20% a year of the unit cost").click();
  await planner.expectOptimum("1,380");
});

test("sums, currencies and full-width digits are read", async ({ planner }) => {
  const typed = { Jan: "=30*4+5", Feb: "CHF 5.50", Mar: "5,50 zł", Apr: "１２" };
  for (const [month, text] of Object.entries(typed)) await planner.type(`Demand, ${month}`, text);
  expect((await planner.saved()).demand).toEqual([125, 5.5, 5.5, 12]);
});

test("a paste has one decimal mark, and its dash is 0", async ({ planner }) => {
  await planner.paste("Set-up cost, Jan", "950,5\t1.200\t - ");
  expect((await planner.saved()).production.fixed).toEqual([950.5, 1200, 0, 500]);
});

test("shortcuts work on a Cyrillic keyboard, with Caps Lock, and while typing", async ({ planner, page }) => {
  /** Whether the browser would go on to act on it. */
  const press = (key, code) =>
    page.evaluate(
      (init) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { ...init, ctrlKey: true, bubbles: true, cancelable: true })),
      { key, code },
    );
  await planner.cell("Demand, Feb").click();
  await page.keyboard.type("7");
  expect(await press("R", "KeyR")).toBe(false);
  await expect.poll(() => planner.line("Demand")).toEqual(["111", "90", "7", "7", "7"]);
  await press("я", "KeyZ");
  await expect.poll(() => planner.line("Demand")).toEqual(["247", "90", "7", "80", "70"]);
});

test("a sideways swipe at the table's edge is not passed on", async ({ page }) => {
  await expect(page.locator(".board")).toHaveCSS("overscroll-behavior-x", "contain");
  await expect(page.locator("html")).toHaveCSS("overscroll-behavior-x", "none");
});

test.describe("in German", () => {
  test.use({ locale: "de-DE" });

  test("the clipboard and a CSV have decimal commas, and the CSV opens again unchanged", async ({ planner, page }) => {
    await planner.type("Demand, Jan", "1,125");
    await planner.cell("Demand, Jan").click();
    await page.keyboard.press("ControlOrMeta+c");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("1,125");
    const { name, bytes } = await planner.download(() => planner.choose("export", "Table (CSV)"));
    expect(bytes.toString()).toContain("Demand;demand;;1,1250;120");
    await planner.upload(name, bytes);
    await expect(page.locator(".tab")).toHaveCount(2);
    expect((await planner.saved()).demand).toEqual([1.125, 120, 80, 70]);
  });
});
