// What the back row, and a phone, can see.

import { readFileSync } from "node:fs";

import { SMALL, expect, test } from "./planner.js";
import { TRACED, stepThrough } from "./traces.js";

const example = (file) => JSON.parse(readFileSync(new URL(`../../examples/${file}.json`, import.meta.url)));

/** Which parts of the step are cut off by the window or by a pane, or lie under a table's labels. */
function partsOutOfView() {
  const cell = document.querySelector(".trace-table .current");
  const parts = {
    question: document.querySelector(".asks"),
    sentence: document.querySelector(".reason"),
    chart: document.querySelector(".step-chart svg"),
    ...(cell && { cell, row: cell.parentElement.cells[0], column: cell.closest("table").rows[0].cells[cell.cellIndex] }),
  };
  const isInView = (element) => {
    const box = element.getBoundingClientRect();
    const panes = [{ left: 0, top: 0, right: innerWidth, bottom: innerHeight }];
    for (let pane = element.parentElement; pane !== document.body; pane = pane.parentElement) {
      if (getComputedStyle(pane).overflow !== "visible") panes.push(pane.getBoundingClientRect());
    }
    if (element === cell) {
      const [left, top] = [parts.row.getBoundingClientRect().right, parts.column.getBoundingClientRect().bottom];
      panes.push({ ...panes[0], left, top });
    }
    const holds = (pane) => Math.min(box.left - pane.left, box.top - pane.top, pane.right - box.right, pane.bottom - box.bottom) > -2;
    return panes.every(holds);
  };
  return Object.keys(parts).filter((name) => !parts[name] || !isInView(parts[name]));
}

async function expectEveryStopInView(page, name) {
  const progress = page.locator(".steps > output");
  const count = Number((await progress.innerText()).match(/\d+$/)[0]);
  for (let stop = 1; stop <= count; stop++) {
    await expect(progress).toContainText(` ${stop} of`);
    await expect.poll(() => page.evaluate(partsOutOfView), { message: `${name}, ${stop}`, timeout: 5000, intervals: [20] }).toEqual([]);
    await page.keyboard.press("ArrowRight");
  }
}

test.describe("on a projector", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("the current cell, its labels, its sentence and the chart are in view at every step", async ({ planner, page }) => {
    test.slow();
    const long = [["wagner-whitin", example("wagner-whitin")], ["hwang", example("gearboxes")], ["mrp", example("furniture-works")]];
    for (const [index, [method, scenario]] of [...long, ...TRACED].entries()) {
      await stepThrough(planner, method, { ...scenario, name: `${method} ${index}` });
      await planner.button("Present").click();
      await expectEveryStopInView(page, method);
      if (await page.getByText(/^Chapter \d+ of/).isVisible()) {
        await page.keyboard.press("Home");
        await planner.button(/^Open its/).click();
        await expectEveryStopInView(page, `${method} in detail`);
        await planner.button("Back to chapters").click();
      }
      await page.keyboard.press("Home");
      await page.keyboard.press("Escape");
    }
  });
});

test("a long trace opens in about a dozen chapters, each of which opens into its steps", async ({ planner, page }) => {
  await stepThrough(planner, "hwang", example("gearboxes"));
  await expect(page.locator(".steps > output")).toHaveText(/^Chapter 1 of (\d|1[0-6])$/);
  await page.keyboard.press("ArrowRight");
  await planner.button(/^Open its/).click();
  await expect(page.locator(".steps > output")).toHaveText(/^Step \d+ of 168$/);
  await planner.button("Back to chapters").click();
  await expect(page.locator(".steps > output")).toHaveText(/^Chapter 2 of/);
});

test("no two numbers in Flows lie on one another", async ({ planner, page }) => {
  for (const file of ["air-separation", "yoghurt", "coffee-roastery", "ski-boots"]) {
    await planner.open(example(file));
    await expect(planner.verdict).toHaveText("Proven optimal");
    await planner.button("Flows").click();
    const numbers = page.getByRole("img", { name: /^Flows by place/ }).locator("text");
    await expect(numbers.nth(5)).toBeAttached();
    const boxes = await numbers.evaluateAll((all) => all.map((text) => text.getBoundingClientRect().toJSON()));
    // A text's box is taller than its digits.
    const collide = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && Math.abs(a.top - b.top) < 9;
    expect(boxes.filter((a, index) => boxes.slice(index + 1).some((b) => collide(a, b))), file).toEqual([]);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a row is tall enough for a finger", async ({ planner }) => {
    await planner.open(SMALL);
    const [demand, setUp] = await Promise.all(["Demand, Jan", "Set-up cost, Jan"].map((name) => planner.cell(name).locator("..").boundingBox()));
    expect(Math.min(demand.height, setUp.height)).toBeGreaterThanOrEqual(35);
  });
});
