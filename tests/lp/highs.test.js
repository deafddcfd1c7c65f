// HiGHS finds each recorded optimum in the LP file that `lotplan convert` writes.
// Run `cargo build -p lotplan-cli`, then `node --test tests/lp/highs.test.js`.

import assert from "node:assert/strict";
import { test } from "node:test";

import { readCases, tolerance } from "../../bench/cases.js";
import { exportLp, solveLp } from "../../bench/highs.js";

/** Far more than any of these cases needs. */
const SECONDS = 600;

const casesOf = (file) => readCases(new URL(`../cases/${file}.jsonl`, import.meta.url));

function assertOptimum({ name, scenario, expect }) {
  const lp = exportLp(scenario);
  const { status, cost } = solveLp(lp.text, SECONDS);
  assert.equal(status, expect.status, name);
  if (status !== "optimal") return;
  // A chord is up to 0.4% under its curve, and these cases have no quantity below the first chord's end.
  const least = (lp.isExact ? 1 : 0.996) * expect.cost - tolerance(expect.cost);
  assert.ok(least <= cost && cost <= expect.cost + tolerance(expect.cost), `${name}: ${cost}, not ${expect.cost}`);
}

// HiGHS takes minutes over all the awkward cases, so every fifth is tried unless LOTPLAN_ALL_CASES is set.
const awkward = ["awkward", "firm", "priced", "chain"]
  .flatMap(casesOf)
  .filter((_, index) => process.env.LOTPLAN_ALL_CASES || index % 5 === 0);
const recorded = [...casesOf("papers"), ...casesOf("textbook"), ...awkward];
for (const model of new Set(recorded.map(({ scenario }) => scenario.model))) {
  test(model, () => {
    const cases = recorded.filter(({ scenario }) => scenario.model === model);
    assert.ok(cases.length > 0);
    cases.forEach(assertOptimum);
  });
}

test("quantities that are written in thousands", () => {
  const large = casesOf("bench").find(({ name }) => name === "single-capacity-52-large");
  assert.match(exportLp(large.scenario).text, /units of 1000\./);
  assertOptimum(large);
});

test("a safety stock above the storage limit", () => {
  const scenario = { format: 1, model: "single-item", demand: [5], safety_stock: 3, storage_limit: 2 };
  assertOptimum({ name: "contradiction", scenario, expect: { status: "infeasible" } });
});

test("names that look like LP syntax", () => {
  const name = "x\nEnd\r\\* >= 東京";
  const retailers = [{ name, demand: [3, 4], shipping: { fixed: 10 }, holding: { unit: 1 } }];
  // One delivery, and 4 units held for a period.
  const expect = { status: "optimal", cost: 10 + 4 };
  assertOptimum({ name: "names", scenario: { format: 1, name, model: "multi-retailer", retailers }, expect });
});
