// Case files, and when two costs agree.

import { readFileSync } from "node:fs";

/** Each case's name, scenario and, where it is recorded, `expect` with the status and the optimum. */
export function readCases(file) {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines
    .filter((line) => line.trim())
    .map((line, index) => {
      const { scenario, expect = {} } = JSON.parse(line);
      return { name: scenario.name ?? `case ${index + 1}`, scenario, expect };
    });
}

/** How far two solvers' costs for one optimum may lie apart. */
export const tolerance = (cost) => 1e-6 * Math.abs(cost) + 1e-5;

/** Why a plan's cost and its proven bound cannot both be true of this optimum, or nothing if they can. */
export function contradiction({ status, cost, bound }, optimum) {
  if (typeof optimum !== "number") return undefined;
  if (status === "infeasible") return `no plan, but one costs ${optimum}`;
  if ((cost ?? Infinity) < optimum - tolerance(optimum)) return `cost ${cost} is under the optimum ${optimum}`;
  const proved = status === "optimal" ? cost : bound;
  if ((proved ?? 0) > optimum + tolerance(optimum)) return `${proved} is proved, but a plan costs ${optimum}`;
  return undefined;
}
