import { readFileSync } from "node:fs";

import { Planner, SMALL, expect, test } from "./planner.js";

const fixture = (name) => readFileSync(new URL(`../format-1/${name}`, import.meta.url));

test("a half-typed bad cell is there after the page is closed straight after the keystroke", async ({ planner, page, context }) => {
  await planner.open(SMALL);
  await planner.cell("Demand, Feb").click();
  await page.keyboard.type("12o");
  await page.close();
  const again = new Planner(await context.newPage());
  await again.visit();
  await expect(again.cell("Demand, Feb")).toHaveValue("12o");
});

test("two windows edit at once, and neither's work is lost", async ({ planner, context }) => {
  await planner.open(SMALL);
  const other = new Planner(await context.newPage());
  await other.visit();
  await planner.type("Demand, Jan", "1");
  await expect(other.cell("Demand, Jan")).toHaveValue("1");
  await other.type("Demand, Apr", "4");
  await expect(planner.cell("Demand, Apr")).toHaveValue("4");
  await planner.visit();
  expect((await planner.saved()).demand).toEqual([1, 120, 80, 4]);
});

test("a window that overwrites what it has not seen leaves both versions", async ({ planner, page, context }) => {
  await planner.open(SMALL);
  const other = new Planner(await context.newPage());
  await other.page.addInitScript(() => Object.defineProperty(BroadcastChannel.prototype, "onmessage", { set() {} }));
  await other.visit();
  await planner.type("Demand, Jan", "1");
  await other.type("Demand, Apr", "4");
  await expect(planner.toast).toContainText("Both versions are kept");
  await planner.visit();
  await expect(page.locator("#scenario-button")).toHaveText("Small, second version");
  expect((await planner.saved()).demand).toEqual([1, 120, 80, 70]);
  await planner.button("Small").click();
  expect((await planner.saved()).demand).toEqual([90, 120, 80, 4]);
});

test("a link adds a tab once, and a damaged one says so", async ({ planner, page }) => {
  await planner.open(SMALL);
  const link = await planner.link();
  await planner.type("Demand, Jan", "1");
  await planner.visit(link);
  await expect(page.locator(".tab")).toHaveCount(2);
  await page.reload();
  await planner.expectOptimum("1,380");
  await expect(page.locator(".tab")).toHaveCount(2);
  await planner.visit(link.slice(0, -9));
  await expect(planner.toast).toContainText("The link is damaged");
});

test("a scenario too large for a link is offered as a file", async ({ planner }) => {
  const demand = Array.from({ length: 3000 }, (_, t) => (t * t * 7919) % 999_983);
  await planner.open({ ...SMALL, name: "Large", periods: undefined, demand });
  await planner.button("Share").click();
  const { bytes } = await planner.download(() => planner.button("Save the file").click());
  expect(JSON.parse(bytes).demand).toEqual(demand);
});

test("when storage is full the page says so, and offers a download", async ({ planner, page }) => {
  await planner.open(SMALL);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await planner.type("Demand, Jan", "1");
  const { bytes } = await planner.download(() => planner.button("Not saved. Download").click());
  expect(JSON.parse(bytes).demand[0]).toBe(1);
});

test("when storage is forbidden the page works, says so, and offers a download", async ({ planner, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
  });
  await planner.visit();
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  const { bytes } = await planner.download(() => planner.button("Not saved. Download").click());
  expect(JSON.parse(bytes)).toEqual(SMALL);
});

test("damaged and newer entries are reported and kept, and the rest opens", async ({ planner, page }) => {
  await planner.open(SMALL);
  const unreadable = { "lotplan/scenario/1": '{"form', "lotplan/scenario/2": '{"format":2}' };
  await page.evaluate((entries) => Object.assign(localStorage, entries), unreadable);
  await planner.visit();
  await expect(planner.toast).toContainText("2 saved scenarios could not be read");
  await planner.type("Demand, Feb", "100");
  await planner.expectOptimum("1,340");
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(unreadable);
});

test("undo and redo survive a reload", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.type("Demand, Jan", "1");
  await planner.type("Demand, Feb", "2");
  await planner.button("Undo").click();
  await page.reload();
  await planner.button("Redo").click();
  await expect(planner.cell("Demand, Feb")).toHaveValue("2");
  for (const step of ["Undo", "Undo"]) await planner.button(step).click();
  await planner.expectOptimum("1,380");
});

test("what an older release writes is taken in at each start, and left in place", async ({ planner, page }) => {
  const write = async (first) => {
    const entry = JSON.stringify({ format: 1, method: "auto", writes: { 7: first }, scenario: { ...SMALL, demand: [first, 120, 80, 70] } });
    const entries = { "lotplan/scenario/7": entry, "lotplan/view": '{"format":1,"active":7,"baseline":7}' };
    await page.evaluate((entries) => Object.assign(localStorage, entries), entries);
    await planner.visit();
    await expect(planner.cell("Demand, Jan")).toHaveValue(String(first));
    return entries;
  };
  await write(1);
  const entries = await write(2);
  await planner.type("Demand, Jan", "3");
  await planner.visit();
  await expect(planner.cell("Demand, Jan")).toHaveValue("3");
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual(entries);
});

test("a plant that would not fit localStorage is kept", async ({ planner, page }) => {
  await planner.open({ ...SMALL, notes: "x".repeat(6_000_000) });
  await planner.type("Demand, Jan", "1");
  await expect(page.locator("main")).toHaveAttribute("aria-busy", "false");
  await planner.visit();
  await expect(planner.cell("Demand, Jan")).toHaveValue("1");
});

test("where storage may be cleared the page says so once, and one file restores every scenario", async ({ planner, page, browser }) => {
  const warning = page.getByText("This browser may clear your work.");
  await page.addInitScript(() => (navigator.storage.persist = async () => !(window.wasAsked = true)));
  await planner.visit();
  await planner.open(SMALL);
  await planner.button("Duplicate this scenario").click();
  await planner.type("Demand, Feb", "12o");
  await expect(warning).toBeVisible();
  const { name, bytes } = await planner.download(() => planner.button("Save a backup").click());
  await planner.visit();
  await page.waitForFunction(() => window.wasAsked);
  await expect(warning).toBeHidden();

  const elsewhere = new Planner(await browser.newPage());
  await elsewhere.visit(page.url());
  await elsewhere.upload(name, bytes);
  await elsewhere.expectOptimum("1,380");
  await elsewhere.button("Small, what-if 1").click();
  await expect(elsewhere.cell("Demand, Feb")).toHaveValue("12o");
  await elsewhere.page.close();
});

test("a scenario may name its schema", async ({ planner }) => {
  const named = { $schema: "format-1.schema.json", ...SMALL };
  await planner.open(named);
  await planner.expectOptimum("1,380");
  expect(await planner.saved()).toEqual(named);
});

test("a duplicate with a bad cell shows its original's plan as the old one", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  await planner.type("Demand, Feb", "12o");
  await planner.button("Duplicate this scenario").click();
  await expect(page.locator("#scenario-button")).toHaveText("Small, what-if 1");
  await expect(planner.oldTag).toBeVisible();
  await expect(planner.chart("Production").locator("svg")).toBeVisible();
});

// These files are as format 1 wrote them. They are never regenerated: every release must open them.
for (const kind of ["json", "csv", "xlsx", "link", "storage"]) {
  test(`format 1 opens whole from ${kind}`, async ({ planner, page }) => {
    if (kind === "link") {
      await planner.visit(`./${fixture("link.txt").toString().trim()}`);
    } else if (kind === "storage") {
      await page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(fixture("storage.json")));
      await planner.visit();
    } else {
      await planner.upload(`scenario.${kind}`, fixture(`scenario.${kind}`));
    }
    const expected = JSON.parse(fixture("scenario.json"));
    await expect(page.locator("#scenario-button")).toHaveText(expected.name);
    expect(await planner.saved()).toEqual(expected);
  });
}
