import { SMALL, expect, scenarioOf, test } from "./planner.js";

/** While `window.holding` is set, workers' replies wait until `window.release()`. */
async function controlWorkers(planner) {
  await planner.page.addInitScript(() => {
    const held = [];
    window.workers = [];
    window.heldReplies = () => held.length;
    window.release = () => held.splice(0).forEach((deliver) => deliver());
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        window.workers.push(this);
        this.addEventListener("message", (event) => {
          if (window.holding && typeof event.data !== "string") {
            event.stopImmediatePropagation();
            held.push(() => this.dispatchEvent(new MessageEvent("message", { data: event.data })));
          }
        });
      }
    };
  });
  await planner.visit();
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
}

test("the result of an older edit never shows", async ({ planner, page }) => {
  await controlWorkers(planner);
  await page.evaluate(() => (window.holding = true));
  await planner.type("Holding cost, all periods", "0");
  await page.waitForFunction(() => window.heldReplies() > 0);
  await expect(planner.oldTag).toBeVisible();
  await expect(planner.cost).toHaveText("1,380");

  await page.evaluate(() => (window.holding = false));
  await planner.type("Holding cost, all periods", "9");
  // Holding any period's demand now costs over 500, so there are four set-ups.
  await planner.expectOptimum("2,000");
  await page.evaluate(async () => {
    window.release();
    await new Promise(requestAnimationFrame);
  });
  await planner.expectOptimum("2,000");
  await expect(planner.oldTag).toBeHidden();
});

test("a bad cell is marked, keeps its text, and leaves the last plan as old", async ({ planner }) => {
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  await planner.type("Demand, Feb", "lots");
  await expect(planner.cell("Demand, Feb")).toHaveValue("lots");
  await expect(planner.cell("Demand, Feb")).toHaveAttribute("aria-invalid", "true");
  await expect(planner.banner).toHaveText('Demand, Feb: "lots" is not a number.');
  await expect(planner.oldTag).toBeVisible();
  await expect(planner.cost).toHaveText("1,380");

  await planner.type("Demand, Feb", "100");
  await planner.expectOptimum("1,340");
  await expect(planner.banner).toBeHidden();
});

test("a scenario with no plan says why, and marks the cells at fault", async ({ planner }) => {
  await planner.open({ ...SMALL, capacity: 200 });
  await planner.type("Capacity, all periods", "95");
  await expect(planner.verdict).toHaveText("No plan");
  // 90 + 120 against 2 × 95.
  await expect(planner.banner).toContainText("By Feb, demand is 20 more than can be made");
  await expect(planner.cell("Demand, Feb").locator("..")).toHaveClass(/blamed/);
});

test("a long solve shows its progress, leaves the page free, and can be stopped", async ({ planner, page }) => {
  // Far beyond what the general solver can prove within the time limit.
  await planner.open(scenarioOf("bench", "two-stage-52"));
  await planner.choose("method", "Mixed-integer program");
  await expect(page.locator(".summary .detail")).toHaveText(/^\d+ s · within [\d.]+% of the best possible$/);
  await planner.button("Flows").click();
  await planner.button("Stop").click();
  await expect(planner.verdict).toHaveText("Not proven optimal");
  await expect(planner.side).toContainText("The search was stopped.");
});

const FAULTS = {
  // It cannot read such a request.
  panics: (page) => page.evaluate(() => window.workers.forEach((worker) => worker.postMessage(7))),
  "is killed": (page) => page.evaluate(() => window.workers.forEach((worker) => worker.terminate())),
};

for (const [fault, cause] of Object.entries(FAULTS)) {
  test(`after the worker ${fault}, there is a message, the edits are kept and the next solve works`, async ({ planner, page }) => {
    await controlWorkers(planner);
    await page.evaluate(() => (window.holding = true));
    await planner.type("Holding cost, all periods", "9");
    await page.waitForFunction(() => window.heldReplies() > 0);
    await page.evaluate(() => (window.holding = false));
    await cause(page);
    await expect(planner.banner).toContainText("Your edits are kept");
    await planner.button("Try again").click();
    await planner.expectOptimum("2,000");
  });
}

test("after the worker runs out of memory, there is a message and the next solve works", async ({ planner, page }) => {
  await controlWorkers(planner);
  await expect.poll(() => page.workers().length).toBe(2);
  // Pages that are never touched cost nothing, so each worker can take all that WebAssembly allows.
  const exhaust = `(async () => {
    while (early.length > 0) await new Promise((resolve) => setTimeout(resolve, 10));
    const { memory } = wasm_bindgen.initSync();
    memory.grow(65536 - memory.buffer.byteLength / 65536);
  })()`;
  await Promise.all(page.workers().map((worker) => worker.evaluate(exhaust)));
  // Stock is dear, so each of the 5,000 periods has a set-up of 1.
  const demand = Array(5000).fill(1);
  await planner.open({ ...SMALL, name: "Long", periods: undefined, demand, production: { fixed: 1 } });
  await expect(planner.banner).toContainText("perhaps for lack of memory");
  await planner.button("Try again").click();
  await planner.expectOptimum("5,000");
});

test("window.lotplan.solve answers in order, and no edit cancels it", async ({ planner, page }) => {
  await controlWorkers(planner);
  await page.evaluate((scenario) => {
    window.holding = true;
    window.costs = [];
    const solve = (unit) => window.lotplan.solve({ ...scenario, holding: { unit } }, { method: "wagner-whitin" });
    window.calls = Promise.all([9, 0].map((unit) => solve(unit).then((answer) => window.costs.push(answer.cost))));
  }, SMALL);
  await page.waitForFunction(() => window.heldReplies() > 0);
  await page.evaluate(() => (window.holding = false));
  await planner.type("Demand, Feb", "100");
  await planner.expectOptimum("1,340");
  const costs = await page.evaluate(async () => {
    window.release();
    await window.calls;
    return window.costs;
  });
  expect(costs).toEqual([2000, 500]);
});

test("window.lotplan.solve returns the answer's fields, and rejects bad input", async ({ planner }) => {
  const solve = (scenario, options) =>
    planner.page.evaluate((call) => window.lotplan.solve(...call).catch((error) => error.message), [scenario, options]);
  expect(await solve(SMALL, { method: "mip", timeLimit: 60 })).toEqual({
    status: "optimal",
    cost: 1380,
    bound: 1380,
    method: "mip",
    seconds: expect.any(Number),
    plan: { production: [210, 0, 150, 0] },
  });
  expect(await solve({ ...SMALL, capacity: 1 })).toMatchObject({ status: "infeasible", cost: null, plan: null });
  expect(await solve({ ...SMALL, demand: [1, -2, 3, 4] })).toBe("demand[1] (Demand, Feb): -2 is negative; it must be 0 or more.");
  expect(await solve({ ...SMALL, capacity: NaN })).toBe('capacity (Capacity): "NaN" is not a number.');
  expect(await solve(SMALL, { method: "guess" })).toContain('There is no method "guess"');
  expect(await solve(SMALL, { timeLimit: -1 })).toContain("The time limit must be");
  expect(await solve(undefined)).toContain("A scenario must be a JSON object");
});
