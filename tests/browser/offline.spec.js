import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";
import sirv from "sirv";

import { ONE_FILE, expect, test } from "./planner.js";

/** A server of the test's own, on the loopback address. */
async function serve(respond) {
  const server = createServer(respond).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}

test("the planner works as one file, with no server", async ({ planner }) => {
  await planner.visit(ONE_FILE);
  await planner.solveAndReadWorkbook();
});

test("a link from the one file says that it works only on this machine", async ({ planner }) => {
  const warning = planner.dialog.getByText("This link points to a file on this machine.");
  await planner.button("Share").click();
  await expect(planner.button("Copy link")).toBeVisible();
  await expect(warning).toBeHidden();
  await planner.visit(ONE_FILE);
  await planner.button("Share").click();
  await expect(warning).toBeVisible();
});

test("the first chart needs at most 600 KB, and the rest comes at the first move", async ({ planner, page }) => {
  const files = [];
  page.on("response", (response) => files.push(new URL(response.url()).pathname.split("/").at(-1) || "index.html"));
  // Keeps a slow machine from handing the first plan to the solver.
  await page.addInitScript(() => (performance.now = () => 0));
  await planner.visit();
  await expect(planner.chart("Production").locator("svg")).toBeVisible();
  await page.waitForLoadState("networkidle");
  const gzipped = files.reduce((bytes, file) => bytes + gzipSync(readFileSync(`dist/${file}`)).length, 0);
  expect(gzipped).toBeLessThanOrEqual(600_000);
  await page.mouse.move(5, 5);
  await expect.poll(() => files.join()).toMatch(/^(?=.*_rest\.wasm)(?=.*solver_bg\.wasm)/);
});

test("a part that cannot be fetched says so, and comes on a second try", async ({ planner, page }) => {
  await page.route(/_rest\.wasm/, (route) => route.abort());
  await planner.button("Examples").click();
  await expect(planner.dialog).toContainText("Part of lotplan could not be loaded");
  await page.unrouteAll();
  await planner.button("Try again").click();
  await expect(planner.dialog).toContainText("Garden chairs");
  planner.expectFaults();
});

test("the page asks for nothing but its own files", async ({ planner, context, baseURL }) => {
  const requests = [];
  context.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await planner.visit();
  await planner.solveAndReadWorkbook();
  const others = requests.filter((request) => !request.startsWith(`GET ${baseURL}`) && !request.startsWith("GET blob:"));
  expect([requests.length > 4, others]).toEqual([true, []]);
});

test("neither the page nor its worker can reach another server", async ({ planner, page }) => {
  let reached = 0;
  const other = await serve((request, response) => response.end(String(++reached)));
  const [worker] = await Promise.all([page.waitForEvent("worker"), planner.cell("Demand, Jan").click()]);
  const ask = (url) => fetch(url, { mode: "no-cors" }).then(() => "sent", () => "refused");
  expect([await page.evaluate(ask, other.url), await worker.evaluate(ask, other.url), reached]).toEqual(["refused", "refused", 0]);
  planner.expectFaults();
  other.stop();
});

test("the browser finds nothing that would stop the site being installed", async ({ baseURL, launchOptions }) => {
  // Nothing can be installed from a private window.
  const context = await chromium.launchPersistentContext(test.info().outputPath("profile"), launchOptions);
  const page = await context.newPage();
  await page.goto(baseURL);
  const session = await context.newCDPSession(page);
  const obstacles = async () => (await session.send("Page.getInstallabilityErrors")).installabilityErrors;
  expect(await obstacles()).toEqual([]);
  await page.evaluate(() => document.querySelector("link[rel=manifest]").remove());
  await expect.poll(obstacles).not.toEqual([]);
  await context.close();
});

test("a browser that is too old gets a sentence", async ({ planner, page }) => {
  const sentence = page.getByText("This browser is too old for lotplan");
  await expect(sentence).toBeHidden();
  await page.addInitScript(() => (CSS.supports = () => false));
  await page.reload({ waitUntil: "networkidle" });
  await expect(sentence).toBeVisible();
  await expect(planner.cost).toHaveCount(0);
});

test.describe("after one visit", () => {
  test.use({ serviceWorkers: "allow" });

  async function visitCopy(planner) {
    const folder = test.info().outputPath("site");
    cpSync("dist", folder, { recursive: true });
    const site = await serve(sirv(folder, { dev: true }));
    await planner.visit(site.url);
    await planner.page.waitForFunction(() => navigator.serviceWorker.controller);
    return { ...site, folder };
  }

  test("the site works with the server gone", async ({ planner }) => {
    const site = await visitCopy(planner);
    site.stop();
    await planner.visit(site.url);
    await planner.solveAndReadWorkbook();
  });

  test("the site works from object storage, which has no index page and does not know WebAssembly", async ({ planner, page }) => {
    const types = { html: "text/html", js: "text/javascript", svg: "image/svg+xml" };
    const site = await serve((request, response) => {
      const file = `dist${request.url.replace(/\?.*/, "")}`;
      if (file.endsWith("/") || !existsSync(file)) return response.writeHead(403).end();
      response.writeHead(200, { "Content-Type": types[file.split(".").at(-1)] ?? "binary/octet-stream" }).end(readFileSync(file));
    });
    await planner.visit(`${site.url}index.html`);
    await planner.solveAndReadWorkbook();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.stop();
    await planner.visit(site.url);
    await planner.expectOptimum("1,380");
  });

  test("a new release is offered, and not forced", async ({ planner, page }) => {
    const site = await visitCopy(planner);
    appendFileSync(`${site.folder}/index.html`, "<p>Next release</p>");
    const worker = `${site.folder}/service-worker.js`;
    writeFileSync(worker, readFileSync(worker, "utf8").replace('RELEASE = "', 'RELEASE = "next'));
    await planner.visit(site.url);
    await planner.type("Demand, Mar", "205");
    await expect(page.getByText("A new release of lotplan is ready.")).toBeVisible();
    await expect(page.getByText("Next release")).toHaveCount(0);
    await planner.button("Reload").click();
    await expect(page.getByText("Next release")).toHaveCount(1);
    await expect(planner.cell("Demand, Mar")).toHaveValue("205");
    site.stop();
  });
});
