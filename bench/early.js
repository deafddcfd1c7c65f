// How good the plan is that the page can show at once.

import { contradiction } from "./cases.js";
import { duration, percent, table, verdict } from "./markdown.js";
import { solveOn, warmUp } from "./site.js";

const SECONDS = 0.25;
const TARGET_GAP = 0.01;
/** A good plan that comes later than this has missed the target too. */
const LATEST_MILLISECONDS = 300;

export function early({ site, cases }) {
  const headings = [
    "Case",
    "Status",
    "Time:",
    "Above the optimum:",
    "Proven gap:",
    `Within ${100 * TARGET_GAP}%, on time`,
  ];
  const printRow = table(`The plan after ${SECONDS} s`, headings);
  return site.withPage(async (page) => {
    await warmUp(page);
    const faults = [];
    for (const { name, scenario, expect } of cases) {
      const answer = await solveOn(page, scenario, SECONDS);
      const [cost, bound] = [answer.cost ?? NaN, answer.bound ?? NaN];
      const above = (reference) => (cost === reference ? 0 : cost / reference - 1);
      // Without a recorded optimum, only the bound can show that the target is met.
      const isGood = answer.status === "infeasible" || above(expect.cost ?? bound) <= TARGET_GAP;
      const isMet = isGood && answer.milliseconds <= LATEST_MILLISECONDS;
      printRow(
        name,
        answer.status,
        duration(answer.milliseconds),
        percent(above(expect.cost)),
        percent(above(bound)),
        verdict(isMet),
      );
      const fault = contradiction(answer, expect.cost);
      if (fault) faults.push(`${name} after ${SECONDS} s: ${fault}`);
    }
    return faults;
  });
}
