// What a first visit downloads, gzipped.

import { gzipSync } from "node:zlib";

import { figure, table, verdict } from "./markdown.js";
import { warmUp } from "./site.js";

const TARGET_KILOBYTES = 600;

export async function size({ site }) {
  const urls = new Set();
  const record = (response) => {
    if (response.ok() && response.url().startsWith(site.url)) urls.add(response.url());
  };
  const load = async (page) => {
    await warmUp(page);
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
  return [];
}
