// A small scenario for each method that can be stepped through.

import { BAKERY, SMALL, expect, scenarioOf } from "./planner.js";

export const paper = (name) => scenarioOf("papers", name);
const TWO_STAGE = { ...SMALL, model: "two-stage", capacity: 210, shipping: { fixed: 50 }, customer_holding: { unit: 3 } };
const RULES = ["lot-for-lot", "eoq", "period-order-quantity", "silver-meal", "least-unit-cost", "part-period", "groff"];
export const TRACED = [
  ...[...RULES, "wagner-whitin"].map((method) => [method, SMALL]),
  ["hwang", TWO_STAGE],
  ["wakinaga-sawaki", paper("wakinaga-1")],
  ["lee", paper("lee")],
  ["lee-hong", paper("lee-hong")],
  ["hsu", { ...paper("isik-set-2"), capacity: undefined }],
  ["isik", paper("isik-f")],
  ["mrp", BAKERY],
];

export async function stepThrough(planner, method, scenario) {
  await planner.open(scenario);
  await planner.learn("Step through");
  // A chain has only the one.
  if (method !== "mrp") await planner.page.getByLabel("Method to step through").selectOption(method);
  await expect(planner.page.getByText(/^(Step|Chapter) 1 of/)).toBeVisible();
}

export async function stepToEnd(planner, method, scenario) {
  await stepThrough(planner, method, scenario);
  await planner.button("Last step").click();
}
