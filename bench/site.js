// A built site, served on the loopback interface and open in Chromium.

import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";

import { chromium } from "@playwright/test";
import sirv from "sirv";

export async function openSite(folder) {
  const serve = sirv(folder instanceof URL ? fileURLToPath(folder) : folder);
  const server = createServer(serve).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

  /** Runs `work` on the page in a clean profile. `prepare` sees the page before it loads. */
  async function withPage(work, prepare = () => {}) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    try {
      await prepare(page);
      const response = await page.goto(url);
      if (!response.ok()) throw new Error(`There is no index.html in ${folder}.`);
      await page.waitForFunction(() => globalThis.lotplan);
      return await work(page);
    } finally {
      await page.close();
    }
  }

  async function close() {
    await browser.close();
    server.close();
  }
  return { url, browser, withPage, close };
}

/** The answer without its plan, and the time that the page waited for it, messages included. */
export function solveOn(page, scenario, timeLimit, workers = 1) {
  const solve = async ([json, options]) => {
    const scenario = JSON.parse(json);
    const start = performance.now();
    const { status, cost, bound, method } = await globalThis.lotplan.solve(scenario, options);
    return { status, cost, bound, method, milliseconds: performance.now() - start };
  };
  // Playwright passes one string far faster than a large object.
  return page.evaluate(solve, [JSON.stringify(scenario), { timeLimit, workers }]);
}

/** Starts the worker, so that no case pays for that. */
export function warmUp(page) {
  return solveOn(page, { format: 1, model: "single-item", demand: [1] }, 1);
}
