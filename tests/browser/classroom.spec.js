import { Planner, SMALL, expect, test } from "./planner.js";
import { TRACED, paper, stepToEnd } from "./traces.js";

test("End is kept while Step through waits for its solver", async ({ planner, page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/solver_bg\.wasm/, (route) => released.then(() => route.continue()));
  await planner.visit();
  await planner.open(SMALL);
  await planner.learn("Step through");
  await page.keyboard.press("End");
  release();
  await expect(page.getByText(/^Step (\d\d+|[2-9]) of \1\b/)).toBeVisible();
});

test("each of the 15 methods steps to its answer's plan and cost", async ({ planner, page }) => {
  for (const [method, scenario] of TRACED) {
    await stepToEnd(planner, method, { ...scenario, name: method });
    const { cost, plan } = await page.evaluate((call) => window.lotplan.solve(...call), [scenario, { method }]);
    const numberIn = (text) => Number(text.replaceAll(",", "").match(/[\d.]*\d(?=\D*$)/)[0]);
    await expect.poll(async () => numberIn(await page.locator(".ending").innerText()), method).toBeCloseTo(cost, 1);
    if (method === "mrp") continue;
    // Where two products are made together, each lot is drawn twice.
    const drawn = new Set(await page.locator(".arrow title", { hasText: /^Make/ }).allTextContents());
    const lots = plan.production.flat().filter((lot) => lot > 0);
    expect([...drawn].map(numberIn), method).toEqual(lots.map((lot) => expect.closeTo(lot, 0)));
  }
});

test("the tables on screen hold the papers' figures", async ({ planner, page }) => {
  const figures = [
    ["lee", paper("lee"), ["56", "19", "36", "16", "37", "18"]],
    ["lee-hong", paper("lee-hong"), ["195.95", "206.5", "99.9", "63.9", "88.38", "103.95", "108"]],
    ["wakinaga-sawaki", paper("wakinaga-1"), ["2,832"]],
    ["hsu", { ...paper("isik-set-2"), capacity: undefined }, ["203.42"]],
    ["isik", paper("isik-f"), ["1,221", "4.75", "7.25", "7.36", "7.64"]],
  ];
  for (const [method, scenario, expected] of figures) {
    await stepToEnd(planner, method, scenario);
    await expect.poll(() => page.locator(".trace-table td").allTextContents(), method).toEqual(expect.arrayContaining(expected));
  }
});

test("the player moves by keys, by its slider and by itself", async ({ planner, page }) => {
  await stepToEnd(planner, "wagner-whitin", SMALL);
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText(/^Step 2 of/)).toBeVisible();
  // For February: one lot and 120 units held, against a second set-up.
  const candidates = page.getByRole("table", { name: "Candidates" }).getByRole("row");
  await expect(candidates).toHaveText([/740◀ chosen$/, /1,000$/]);
  await expect(page.locator(".formula > span math")).toBeVisible();
  await page.getByRole("slider", { name: "Step" }).fill("2");
  await planner.button("Play").click();
  await expect(page.locator(".ending")).toHaveText("The plan costs 1,380. Proven optimal.");
  await expect(planner.button("Play")).toBeVisible();
});

test("a student's plan is priced and its faults marked, with the optimum hidden until asked for", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.learn("Try it");
  await page.getByLabel("Make, Jan", { exact: true }).fill("290");
  await expect(page.locator("ul.broken")).toHaveText("In Apr, Stock is 70 short.");
  await expect(page.locator("th.broken")).toHaveText(/Apr/);
  await page.getByLabel("Drag Make, Apr").fill("70");
  // Two set-ups, and 200 + 80 units held.
  await expect(page.getByLabel("Cost of your plan")).toHaveText("1,560");
  await expect(page.locator(".holds")).toHaveText("It holds, and costs 13% more than the optimum.");
  expect(await page.locator("main").innerText()).not.toContain("1,380");
  await planner.button("Show the optimum").click();
  await expect(page.getByText("The best plan costs 1,380.")).toBeVisible();
});

test("the structure is marked on the periods, and a symbol leads to its row", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  await planner.button("Structure").click();
  const [firstRun, january] = [page.locator(".strip span").first(), planner.cell("Demand, Jan")];
  expect((await firstRun.boundingBox()).x).toBeCloseTo((await january.boundingBox()).x, 0);
  await planner.learn("The model");
  await planner.button("Holding cost").click();
  await expect(planner.cell("Holding cost, all periods")).toBeFocused();
});

test("every lesson hides each result until a prediction is made", async ({ planner, page }) => {
  await planner.learn("Lessons");
  for (let lesson = 0; lesson < 10; lesson++) {
    await page.getByRole("combobox", { name: "Lesson" }).selectOption({ index: lesson });
    for (let step = 1; ; step++) {
      await expect(page.locator(".lesson > output")).toContainText(`step ${step} of`);
      await expect(page.locator(".result")).toHaveCount(0);
      await page.locator(".options button").first().click();
      await expect(page.locator(".options .right")).toHaveCount(1);
      await expect(page.locator(".result")).toContainText(/optimal|No plan|Not solved/);
      if (await planner.button("Next").isDisabled()) break;
      await planner.button("Next").click();
    }
  }
});

test("an exercise is the same for the same seed, and prints with or without its solution", async ({ planner, page }) => {
  await planner.learn("Exercises");
  const problem = page.locator(".report table").first();
  await page.getByLabel("Seed").fill("7");
  const seventh = await problem.textContent();
  await page.getByLabel("Seed").fill("8");
  await expect(problem).not.toHaveText(seventh);
  await page.getByLabel("Seed").fill("7");
  await expect(problem).toHaveText(seventh);
  await expect(page.getByText("The cheapest plan", { exact: true })).toHaveCount(0);
  await page.getByLabel("With the worked solution").check();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("Worked solution: Wagner–Whitin")).toBeVisible();
  await expect(page.getByLabel("Seed")).toBeHidden();
});

test("a link opens a step as a presentation, in a course page's frame, and saves nothing", async ({ planner, page, browser }) => {
  await stepToEnd(planner, "wagner-whitin", SMALL);
  await page.getByRole("slider", { name: "Step" }).fill("2");
  await planner.button("Share").click();
  await planner.dialog.getByLabel("Open as a presentation").check();
  const frame = await planner.dialog.getByLabel("To embed").inputValue();

  const course = await (await browser.newContext({ viewport: { width: 1280, height: 720 } })).newPage();
  const address = new URL("/course", page.url()).href;
  await course.route(address, (route) => route.fulfill({ contentType: "text/html", body: frame }));
  await course.goto(address);
  const embedded = new Planner(course.frameLocator("iframe"));
  await expect(embedded.page.getByText(/^Step 3 of/)).toBeVisible();
  await expect(embedded.button("Present")).toHaveAttribute("aria-pressed", "true");
  await expect(embedded.button("Examples")).toBeHidden();
  await embedded.page.locator(".reason").click();
  await course.keyboard.press("ArrowRight");
  await expect(embedded.page.getByText(/^Step 4 of/)).toBeVisible();
  expect(await course.evaluate(async () => [localStorage.length, await indexedDB.databases()])).toEqual([0, []]);
});
