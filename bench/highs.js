// The baseline: HiGHS in WebAssembly, on the LP file that `lotplan convert` writes.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import loadHighs from "highs";

const root = fileURLToPath(new URL("..", import.meta.url));
const lotplan = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/lotplan");
const STATUSES = { Optimal: "optimal", Infeasible: "infeasible", "Time limit reached": "stopped" };

// Only the log has the bound of a search that was stopped. Writing it takes time, so it is off unless asked for.
const log = [];
const highs = await loadHighs({ print: (line) => log.push(line) });

/** The bytes of the file that `lotplan convert` writes, by its extension. */
export function converted(scenario, extension) {
  const folder = mkdtempSync(join(tmpdir(), "lotplan-"));
  try {
    const file = join(folder, `model.${extension}`);
    execFileSync(lotplan, ["convert", "-", file], { input: JSON.stringify(scenario), stdio: "pipe" });
    return readFileSync(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A scenario's LP file, and whether its optimum is the scenario's or only a lower bound. */
export function exportLp(scenario) {
  const text = converted(scenario, "lp").toString();
  return { text, isExact: !/^\\ A curved cost/m.test(text) };
}

/** Solves to the same relative gap as lotplan's `optimal`. The time includes reading the text. */
export function solveLp(text, timeLimit, { findsGap = false } = {}) {
  const start = performance.now();
  const result = highs.solve(text, { time_limit: timeLimit, mip_rel_gap: 1e-7, output_flag: findsGap });
  const milliseconds = performance.now() - start;
  const bound = Number(/Dual bound\s+(\S+)/.exec(log.splice(0).join("\n"))?.[1]);
  const [status, cost] = [STATUSES[result.Status] ?? result.Status, result.ObjectiveValue];
  const gap = Number.isFinite(cost) ? 1 - (bound || 0) / cost : Infinity;
  return { status, cost, gap: status === "optimal" ? 0 : gap, milliseconds };
}
