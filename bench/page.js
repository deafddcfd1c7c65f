// The wait from a keystroke to the redrawn chart, and the longest that the page's thread is held.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

import { duration, table, verdict } from "./markdown.js";

const TARGET_MILLISECONDS = 50;
const KEYSTROKES = 15;
const LARGEST_SHEET = "largest-sheet";
const POLYNOMIAL = /^(single-free|single-capacity|two-stage|retailers-nested|perishable-free)-52/;

export async function page({ site, cases, filter }) {
  const headings = ["Case", "Median:", "Slowest:", "Target", "Longest task:", "Target"];
  const printRow = table(`Keystroke to redrawn chart, over ${KEYSTROKES} keystrokes`, headings);
  for (const { name, scenario } of cases.filter(({ name }) => POLYNOMIAL.test(name))) {
    const { waits, tasks } = await site.withPage((page) => typeInto(page, scenario));
    const median = waits.sort((a, b) => a - b)[waits.length >> 1];
    // The browser reports only tasks of over 50 ms.
    const longest = tasks.length > 0 ? duration(Math.max(...tasks)) : "under 50 ms";
    const isQuick = median <= TARGET_MILLISECONDS;
    printRow(name, duration(median), duration(waits.at(-1)), verdict(isQuick), longest, verdict(tasks.length === 0));
  }
  if (filter.test(LARGEST_SHEET)) {
    const { milliseconds, tasks } = await site.withPage(readLargestSheet);
    const printSheet = table("A forecast of 2,000 × 2,000 cells", ["Case", "To the preview:", "Longest task:"]);
    printSheet(LARGEST_SHEET, duration(milliseconds), tasks.length > 0 ? duration(Math.max(...tasks)) : "under 50 ms");
  }
  return [];
}

async function readLargestSheet(page) {
  const row = (name, cell) => [name, ...Array.from({ length: 1_999 }, (_, t) => cell(t))].join();
  const rows = Array.from({ length: 1_999 }, (_, item) => row(`Item ${item}`, (t) => (item * t) % 97));
  const file = join(mkdtempSync(join(tmpdir(), "lotplan-")), "largest.csv");
  writeFileSync(file, [row("Item", (t) => t + 1), ...rows].join("\n"));
  await page.evaluate(watch);
  const start = performance.now();
  await page.locator("input[type=file]").setInputFiles(file);
  // Asking by role would itself hold the page's thread.
  await page.locator(".found").waitFor({ timeout: 120_000 });
  const milliseconds = performance.now() - start;
  await page.waitForTimeout(500);
  rmSync(dirname(file), { recursive: true });
  return { milliseconds, tasks: await page.evaluate(() => window.longTasks) };
}

async function typeInto(page, scenario) {
  const file = { name: "case.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(scenario)) };
  await page.locator("input[type=file]").setInputFiles(file);
  await page.locator("#scenario-button", { hasText: scenario.name }).waitFor();
  await page.locator("main[aria-busy=false]").waitFor();
  // The first moments go to compiling the page and its worker.
  await page.waitForTimeout(1000);
  const cell = page.getByLabel(/Demand, period 3$/).first();
  await cell.click();
  const start = Math.floor(Number((await cell.inputValue()).replaceAll(",", "")) / 10) || 1;
  await page.evaluate(watch);
  const waits = [];
  for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
    // Only the last digit is timed, so that the demand is of its usual size.
    await page.keyboard.type(String(start));
    await page.locator("main[aria-busy=false]").waitFor();
    await page.waitForTimeout(100);
    await page.keyboard.press(String(stroke % 10));
    waits.push(await page.evaluate(() => window.redrawn));
    await page.keyboard.press("Escape");
  }
  return { waits, tasks: await page.evaluate(() => window.longTasks) };
}

/** After each key, `window.redrawn` gives the time until the frame with the proven plan has been drawn. */
function watch() {
  window.longTasks = [];
  const record = (list) => window.longTasks.push(...list.getEntries().map((task) => task.duration));
  new PerformanceObserver(record).observe({ type: "longtask" });
  const main = document.querySelector("main");
  const time = (key, resolve) => {
    const observer = new MutationObserver(() => {
      if (main.ariaBusy === "true") return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - key.timeStamp)));
    });
    observer.observe(main, { attributeFilter: ["aria-busy"] });
  };
  addEventListener("keydown", (key) => (window.redrawn = new Promise((resolve) => time(key, resolve))), true);
}
