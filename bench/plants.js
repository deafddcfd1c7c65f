// Many items, and one item under awkward rules: plans and gaps against the clock, beside HiGHS.

import { contradiction, tolerance } from "./cases.js";
import { exportLp, solveLp } from "./highs.js";
import { duration, figure, percent, table, verdict } from "./markdown.js";
import { solveOn, warmUp } from "./site.js";

/** The time limits, in seconds, at which a first plan, a good plan and a narrow gap are due. */
const [FIRST, GOOD, NARROW] = [0.25, 1, 5];
/** The limit counts as kept within this many milliseconds, which reading and messages take too. */
const GRACE = 100;
const NO_DEARER = 1e-3;
const TARGET_RATIO = 10;

const gapOf = ({ cost, bound }) => (typeof cost === "number" ? 1 - (bound ?? 0) / cost : Infinity);

async function compare(page, { scenario, expect }, timeLimit) {
  const lp = exportLp(scenario);
  const theirs = solveLp(lp.text, timeLimit, { findsGap: true });
  const isProved = theirs.status === "optimal";
  const runs = [];
  // A proof needs no longer run, and is sought in full only where there is one to compare with.
  for (const limit of [FIRST, GOOD, isProved ? timeLimit : NARROW]) {
    runs.push(runs.at(-1)?.status === "optimal" ? runs.at(-1) : await solveOn(page, scenario, limit));
  }
  const [first, good, last] = runs;
  const helped = good.status === "optimal" ? good : await solveOn(page, scenario, GOOD, 2);
  const optima = [expect.status === "optimal" && expect.cost, isProved && lp.isExact && theirs.cost];
  const isAboveTheirPlan = lp.isExact && last.bound > theirs.cost + tolerance(theirs.cost);
  const fault =
    [...runs, helped].flatMap((run) => optima.map((optimum) => contradiction(run, optimum))).find(Boolean) ??
    (isAboveTheirPlan ? `${last.bound} is proved, but a plan costs ${theirs.cost}` : undefined);
  const ourTime = last.status === "optimal" ? last.milliseconds : 1000 * timeLimit;
  return {
    fault,
    hasFirstPlan: typeof first.cost === "number" && first.milliseconds <= 1000 * FIRST + GRACE,
    ratio: isProved ? theirs.milliseconds / ourTime : undefined,
    times: [last.status === "optimal" ? duration(ourTime) : "no", isProved ? duration(theirs.milliseconds) : "no"],
    dearer: [good, helped].map(({ cost }) => (cost ?? Infinity) / theirs.cost - 1),
    gain: 1 - helped.cost / good.cost,
    gaps: [gapOf(last), theirs.gap],
  };
}

function against(dearer) {
  if (dearer === -1) return "no plan of theirs";
  return Number.isFinite(dearer) ? `${(100 * dearer).toFixed(2)}%` : "no plan of ours";
}

export async function plants({ site, plantCases, timeLimit }) {
  const results = [];
  const printCase = table("Many items, and awkward rules", [
    "Case",
    `Plan in ${FIRST} s`,
    "lotplan proves:",
    "highs-js proves:",
    `Our cost at ${GOOD} s, over theirs:`,
    "With two workers:",
    `Our gap at ${NARROW} s:`,
    "Their gap:",
  ]);
  await site.withPage(async (page) => {
    await warmUp(page);
    for (const each of plantCases) {
      const result = await compare(page, each, timeLimit);
      const costs = result.dearer.map(against);
      printCase(each.name, verdict(result.hasFirstPlan), ...result.times, ...costs, ...result.gaps.map(percent));
      results.push({ ...result, name: each.name });
    }
  });

  const proved = results.filter((result) => result.ratio !== undefined);
  const others = results.filter((result) => result.ratio === undefined);
  const printTarget = table("Against the targets", ["Target", "Result:"]);
  const count = (list, isMet) => `${list.filter(isMet).length} of ${list.length}`;
  const mean = Math.exp(proved.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / proved.length);
  printTarget(`A plan within ${FIRST} s`, count(results, (result) => result.hasFirstPlan));
  printTarget(`Where highs-js proves: ${TARGET_RATIO} times faster, geometric mean`, proved.length ? figure(mean) : "none");
  printTarget("Where highs-js proves: no slower", count(proved, ({ ratio }) => ratio >= 1));
  printTarget(`Elsewhere: no dearer at ${GOOD} s`, count(others, ({ dearer }) => dearer[0] <= NO_DEARER));
  printTarget("The same, with two workers", count(others, ({ dearer }) => dearer[1] <= NO_DEARER));
  printTarget("Their mean saving on one", percent(others.reduce((sum, { gain }) => sum + gain, 0) / others.length));
  printTarget(`Elsewhere: no wider a gap at ${NARROW} s`, count(others, ({ gaps }) => gaps[0] <= gaps[1]));
  return results.filter((result) => result.fault).map(({ name, fault }) => `${name}: ${fault}`);
}
