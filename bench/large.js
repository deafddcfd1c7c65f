// Ten times the usual size: is there a plan and a bound, in time and within the memory?

import { tenTimesCases } from "./generate.js";
import { duration, figure, percent, table, verdict } from "./markdown.js";
import { solveOn, warmUp } from "./site.js";

const MEGABYTE = 2 ** 20;
const MOST_MEGABYTES = 512;
/** A solver looks at its clock only now and then. */
const OVERRUN = 1.05;

async function measure(page, scenario, timeLimit) {
  await warmUp(page);
  const answer = await solveOn(page, scenario, timeLimit);
  return { ...answer, megabytes: (await page.evaluate(() => globalThis.lotplan.workerMemory())) / MEGABYTE };
}

export async function large({ site, filter, timeLimit }) {
  const headings = ["Case", "Route", "Status", "Proven gap:", "Time:", "Memory:", "Plan and bound within limits"];
  const printRow = table(`Ten times the usual size, in ${timeLimit} s and ${MOST_MEGABYTES} MB`, headings);
  const faults = [];
  for (const { name, scenario } of tenTimesCases().filter(({ name }) => filter.test(name))) {
    try {
      // WebAssembly memory never shrinks, so its size in a new page is this case's peak.
      const { method, status, cost, bound, milliseconds, megabytes } = await site.withPage((page) =>
        measure(page, scenario, timeLimit),
      );
      const gap = (cost ?? NaN) / (bound ?? NaN) - 1;
      const isMet = Number.isFinite(gap) && milliseconds <= 1000 * timeLimit * OVERRUN && megabytes <= MOST_MEGABYTES;
      printRow(name, method, status, percent(gap), duration(milliseconds), `${figure(megabytes)} MB`, verdict(isMet));
      if (status === "infeasible") faults.push(`${name}: no plan, but it is generated to have one`);
    } catch (error) {
      printRow(name, "", "failed", "", "", "", verdict(false));
      faults.push(`${name}: ${error.message}`);
    }
  }
  return faults;
}
