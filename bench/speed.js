// Time to a proven optimum, against HiGHS.

import { contradiction } from "./cases.js";
import { exportLp, solveLp } from "./highs.js";
import { duration, figure, table, verdict } from "./markdown.js";
import { solveOn, warmUp } from "./site.js";

const FAMILIES = [
  {
    name: "Polynomial",
    target: 100,
    cases: /^(single-free|single-capacity|two-stage|retailers-nested|perishable-free)/,
  },
  { name: "Single item with rules", target: 30, cases: /^single-(calendar|batches)/ },
  { name: "Hard", target: 5, cases: /^(shipping|retailers-own-trucks|two-region|perishable-(linear|capacity))/ },
  { name: "Other", target: 1, cases: /^/ },
];

const WARM_UP_SECONDS = 5;
const MOST_RUNS = 7;
const REPEAT_WITHIN_MILLISECONDS = 2000;
/** The step of Chromium's clock. */
const TICK_MILLISECONDS = 0.1;

/** The run of median time. Both solvers are repeated alike, so both are timed with their code compiled. */
async function medianRun(solve) {
  const runs = [];
  const spent = () => runs.reduce((sum, run) => sum + run.milliseconds, 0);
  while (runs.length < MOST_RUNS && spent() < REPEAT_WITHIN_MILLISECONDS) runs.push(await solve());
  return runs.sort((a, b) => a.milliseconds - b.milliseconds)[(runs.length - 1) >> 1];
}

async function compare(page, { scenario, expect }, timeLimit) {
  const lp = exportLp(scenario);
  const ours = await medianRun(() => solveOn(page, scenario, timeLimit));
  const theirs = await medianRun(() => solveLp(lp.text, timeLimit));

  // A solver that proves nothing counts as having taken the whole limit.
  const isProved = (run) => run.status === "optimal" || run.status === "infeasible";
  const counted = (run) => (isProved(run) ? Math.max(run.milliseconds, TICK_MILLISECONDS) : 1000 * timeLimit);
  const shown = (run) => `${isProved(run) ? "" : "over "}${duration(counted(run))}`;

  const optima = { HiGHS: lp.isExact && theirs.status === "optimal" ? theirs.cost : undefined, record: expect.cost };
  const witnesses = Object.keys(optima).filter((name) => typeof optima[name] === "number");
  const fault =
    theirs.status === "infeasible" && typeof ours.cost === "number"
      ? "HiGHS finds that there is no plan"
      : witnesses.map((name) => contradiction(ours, optima[name])).find(Boolean);
  return {
    cells: [ours.method, shown(ours), shown(theirs)],
    ratio: counted(theirs) / counted(ours),
    check: fault ? "**no**" : (ours.status === "optimal" && witnesses.join(", ")) || "nothing to compare",
    fault,
  };
}

export async function speed({ site, cases, timeLimit }) {
  const results = [];
  const printCase = table("Time to a proven optimum", [
    "Case",
    "Route",
    "lotplan:",
    "highs-js:",
    "Ratio:",
    "Cost agrees with",
  ]);
  await site.withPage(async (page) => {
    await warmUp(page);
    // HiGHS's code is compiled as it first runs, which no case should pay for either.
    if (cases.length > 0) solveLp(exportLp(cases[0].scenario).text, WARM_UP_SECONDS);
    for (const each of cases) {
      const result = await compare(page, each, timeLimit);
      printCase(each.name, ...result.cells, figure(result.ratio), result.check);
      results.push({ ...result, name: each.name, family: FAMILIES.find((family) => family.cases.test(each.name)) });
    }
  });

  const printFamily = table("By family", [
    "Family",
    "Cases:",
    "Geometric mean:",
    "Target:",
    "Result",
    "Worst ratio:",
    "None slower",
  ]);
  for (const family of FAMILIES) {
    const ratios = results.filter((result) => result.family === family).map((result) => result.ratio);
    if (ratios.length === 0) continue;
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    const worst = Math.min(...ratios);
    printFamily(
      family.name,
      ratios.length,
      figure(mean),
      family.target,
      verdict(mean >= family.target),
      figure(worst),
      verdict(worst >= 1),
    );
  }
  return results.filter((result) => result.fault).map(({ name, fault }) => `${name}: ${fault}`);
}
