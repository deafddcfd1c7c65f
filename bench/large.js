// Ten times the usual size: is there a plan and a bound, in time and within the memory?

import { tenTimesCases } from "./generate.js";
import { duration, figure, percent, table, verdict } from "./markdown.js";
import { solveOn, warmUp } from "./site.js";

const MEGABYTE = 2 ** 20;
const MOST_MEGABYTES = 512;
/** A solver looks at its clock only now and then. */
const OVERRUN = 1.05;

/** WebAssembly memory never shrinks, so its size in a new page is this case's peak. */
export function measureAlone(site, scenario, timeLimit) {
  return site.withPage(async (page) => {
    await warmUp(page);
    const answer = await solveOn(page, scenario, timeLimit);
    const megabytes = (await page.evaluate(() => globalThis.lotplan.workerMemory())) / MEGABYTE;
    const gap = (answer.cost ?? NaN) / (answer.bound ?? NaN) - 1;
    return { ...answer, gap, megabytes, fits: megabytes <= MOST_MEGABYTES };
  });
}

export async function large({ site, filter, timeLimit }) {
  const headings = ["Case", "Route", "Status", "Proven gap:", "Time:", "Memory:", "Plan and bound within limits"];
  const printRow = table(`Ten times the usual size, in ${timeLimit} s and ${MOST_MEGABYTES} MB`, headings);
  const faults = [];
  for (const { name, scenario } of tenTimesCases().filter(({ name }) => filter.test(name))) {
    try {
      const { method, status, gap, milliseconds, megabytes, fits } = await measureAlone(site, scenario, timeLimit);
      const isMet = Number.isFinite(gap) && milliseconds <= 1000 * timeLimit * OVERRUN && fits;
      printRow(name, method, status, percent(gap), duration(milliseconds), `${figure(megabytes)} MB`, verdict(isMet));
      if (status === "infeasible") faults.push(`${name}: no plan, but it is generated to have one`);
    } catch (error) {
      printRow(name, "", "failed", "", "", "", verdict(false));
      faults.push(`${name}: ${error.message}`);
    }
  }
  return faults;
}
