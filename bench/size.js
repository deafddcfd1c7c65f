// What a first visit downloads, gzipped, before its first chart. The copy for offline use comes later.

import { gzipSync } from "node:zlib";

import { duration, figure, table, verdict } from "./markdown.js";

const TARGET_KILOBYTES = 600;

export async function size({ site }) {
  const urls = new Set();
  let firstChart;
  const record = (response) => {
    if (response.ok() && response.url().startsWith(site.url)) urls.add(response.url());
  };
  const load = async (page) => {
    await page.locator(".plot svg").first().waitFor();
    firstChart = await page.evaluate(() => performance.now());
    await page.waitForLoadState("networkidle");
  };
  await site.withPage(load, (page) => page.context().on("response", record));

  const printRow = table("First load", ["File", "Gzipped:"]);
  let total = 0;
  for (const url of urls) {
    const kilobytes = gzipSync(await (await fetch(url)).arrayBuffer()).length / 1000;
    total += kilobytes;
    printRow(url.slice(site.url.length) || "index.html", `${figure(kilobytes)} KB`);
  }
  printRow(`Total (target ${TARGET_KILOBYTES} KB: ${verdict(total <= TARGET_KILOBYTES)})`, `${figure(total)} KB`);
  console.log(`\nThe first chart is drawn after ${duration(firstChart)}, from a server on the same machine.`);
  return [];
}
