// A student's place in the Learn views: kept across views and reloads, and passed on in links.

import { Planner, SMALL, expect, test } from "./planner.js";

async function chooseExercise(planner, seed) {
  await planner.learn("Exercises");
  await planner.page.getByRole("combobox", { name: "Topic" }).selectOption("perishable");
  await planner.page.getByLabel("Periods, 3 to 12").fill("4");
  await planner.page.getByLabel("Seed").fill(seed);
}

test("an exercise outlasts trying it and a reload, and is what its link opens", async ({ planner, page, browser }) => {
  const title = (page) => page.getByRole("heading", { name: "Perishable goods: 4 periods, seed 9876543210" });
  await chooseExercise(planner, "9876543210");
  await planner.button("Try it here").click();
  await page.getByLabel(/^Make, /).first().fill("7");
  await planner.button("Exercises").click();
  await expect(title(page)).toBeVisible();
  await planner.button("Try it here").click();
  await expect(page.getByLabel(/^Make, /).first()).toHaveValue("7");

  await planner.button("Exercises").click();
  const elsewhere = new Planner(await (await browser.newContext()).newPage());
  await elsewhere.page.goto(await planner.link());
  await expect(title(elsewhere.page)).toBeVisible();

  await page.waitForFunction(() => history.state?.includes("seed"));
  await page.reload();
  await expect(title(page)).toBeVisible();
});

test("a seed that cannot be used is refused, and not taken as another", async ({ planner, page }) => {
  await chooseExercise(planner, "1");
  for (const seed of ["-1", "1.5", "1000000000000000", ""]) {
    await page.getByLabel("Seed").fill(seed);
    await expect(planner.banner).toContainText("a whole number of up to 15 digits");
    await expect(planner.button("Print")).toBeDisabled();
  }
});

test("a remote steps through a lesson that was just chosen, which keeps its step", async ({ planner, page }) => {
  const progress = page.locator(".lesson > output");
  await planner.learn("Lessons");
  await page.getByRole("combobox", { name: "Lesson" }).focus();
  for (const key of ["ArrowDown", "PageDown", "PageDown", "ArrowRight"]) await page.keyboard.press(key);
  await expect(progress).toContainText("step 2 of");
  await planner.button("Change the numbers yourself").click();
  await expect(page.locator("#model-button")).toHaveText("Two-stage supply chain");
  await planner.button("Learn").click();
  await expect(progress).toContainText("step 2 of");
  await expect(page.getByRole("combobox", { name: "Lesson" })).toHaveValue("two-stage");
});

test("stepping in a frame leaves the course page where it is", async ({ planner, page }) => {
  await planner.open(SMALL);
  await planner.learn("Step through");
  await planner.button("Last step").click();
  const body = `<p style="height: 600px"></p><iframe src="${await planner.link()}" width="800" height="680"></iframe>`;
  const address = new URL("/course", page.url()).href;
  await page.route(address, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(address);
  const ending = page.frameLocator("iframe").locator(".ending");
  await expect(ending).toBeVisible();
  await ending.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  expect([await page.evaluate(() => scrollY), await ending.evaluate(() => scrollY)]).toEqual([0, 0]);
});

test("Escape in a cell cancels its edit, and then ends a presentation", async ({ planner, page }) => {
  await planner.button("Present").click();
  await planner.cell("Demand, Jan").click();
  for (const key of ["5", "Escape"]) await page.keyboard.press(key);
  await expect(planner.button("Present")).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("Escape");
  await expect(planner.button("Present")).toHaveAttribute("aria-pressed", "false");
});
