// A plant on the page: how soon its plan is on screen, how soon a key is echoed, and the longest that the page is held.

import { manyItems } from "./generate.js";
import { converted } from "./highs.js";
import { duration, table, verdict } from "./markdown.js";

const TARGETS = { plan: 2_000, echo: 50, task: 200 };
const KEYSTROKES = 15;

export async function plantPage({ site, filter }) {
  const headings = ["Case", "File to plan:", "Key to echo, median:", "Slowest:", "Longest task:", "Targets"];
  const printRow = table(`A plant's workbook on the page, over ${KEYSTROKES} keystrokes`, headings);
  for (const count of [100, 1_000]) {
    const name = `plant-${count}x52`;
    if (!filter.test(name)) continue;
    const workbook = converted(manyItems(count, true), "xlsx");
    const { plan, echoes, tasks } = await site.withPage((page) => openAndType(page, workbook));
    const [echo, task] = [echoes.sort((a, b) => a - b)[KEYSTROKES >> 1], Math.max(0, ...tasks)];
    const isMet = plan <= TARGETS.plan && echo <= TARGETS.echo && task < TARGETS.task;
    const longest = task > 0 ? duration(task) : "under 50 ms";
    printRow(name, duration(plan), duration(echo), duration(echoes.at(-1)), longest, count > 100 ? "none" : verdict(isMet));
  }
  return [];
}

async function openAndType(page, workbook) {
  // A user moves before choosing a file, which fetches the rest of the page.
  await page.mouse.move(5, 5);
  await page.waitForTimeout(1000);
  await page.evaluate(watch);
  const start = performance.now();
  await page.locator("input[type=file]").setInputFiles({ name: "plant.xlsx", mimeType: "", buffer: workbook });
  await page.locator(".entry small", { hasText: "%" }).waitFor({ timeout: 120_000 });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  const plan = performance.now() - start;

  await page.locator(".entry").nth(5).click();
  await page.locator('input[aria-label$="· Demand, period 5"]').first().click();
  const echoes = [];
  for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
    // Three digits at a typist's pace, and then time for a new plan to be drawn.
    await page.keyboard.press(String(1 + (stroke % 3 === 0 ? 0 : stroke % 9)));
    echoes.push(await page.evaluate(() => window.echoed));
    if (stroke % 3 === 2) await page.keyboard.press("Tab");
    await page.waitForTimeout(stroke % 3 === 2 ? 2000 : 120);
  }
  return { plan, echoes, tasks: await page.evaluate(() => window.longTasks) };
}

/** After each key, `window.echoed` gives the time until the next frame has been drawn. */
function watch() {
  window.longTasks = [];
  const record = (list) => window.longTasks.push(...list.getEntries().map((task) => task.duration));
  new PerformanceObserver(record).observe({ type: "longtask" });
  const time = (key, resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - key.timeStamp)));
  addEventListener("keydown", (key) => (window.echoed = new Promise((resolve) => time(key, resolve))), true);
}
