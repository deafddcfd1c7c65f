// The benchmark's options and sections. Run it through scripts/bench.

import { cpus } from "node:os";
import { parseArgs } from "node:util";

import { readCases } from "./cases.js";
import { early } from "./early.js";
import { items } from "./items.js";
import { large } from "./large.js";
import { limits } from "./limits.js";
import { page } from "./page.js";
import { plantPage } from "./plant-page.js";
import { plants } from "./plants.js";
import { openSite } from "./site.js";
import { size } from "./size.js";
import { speed } from "./speed.js";

// Each takes { site, cases, plantCases, filter, timeLimit }, prints its tables, and returns the wrong answers it met.
const SECTIONS = { speed, early, plants, items, large, page, "plant-page": plantPage, size, limits };

const HELP = `Usage: scripts/bench [options]

  --sections LIST       some of ${Object.keys(SECTIONS).join(",")} (default: all)
  --filter REGEX        only the cases whose names match
  --cases FILE          one {"scenario", "expect"} a line (default: tests/cases/bench.jsonl,
                        and bench-chain.jsonl and bench-rules.jsonl for plants)
  --site FOLDER         a site that is already built (default: build dist/)
  --time-limit SECONDS  the cap on each solve (default: 20)

Example: scripts/bench --site dist --sections speed,early --filter '^two-stage'

Exit status: 0 when done, 1 if an answer was wrong, 2 for a bad option. A missed target is only reported.`;

function readOptions() {
  const text = (fallback) => ({ type: "string", default: fallback });
  const inProject = (path) => new URL(`../${path}`, import.meta.url);
  const { values } = parseArgs({
    options: {
      sections: text(Object.keys(SECTIONS).join(",")),
      filter: text(""),
      cases: text(),
      site: text(),
      "time-limit": text("20"),
      help: { type: "boolean" },
    },
  });
  const sections = values.sections.split(",");
  const unknown = sections.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown !== undefined) throw new Error(`There is no section "${unknown}".`);
  const timeLimit = Number(values["time-limit"]);
  if (!(timeLimit > 0)) throw new Error("The time limit must be a number of seconds above 0.");
  const filter = new RegExp(values.filter);
  const casesOf = (...usual) =>
    (values.cases ? [values.cases] : usual.map((name) => inProject(`tests/cases/${name}.jsonl`)))
      .flatMap((file) => readCases(file))
      .filter(({ name }) => filter.test(name));
  const [cases, plantCases] = [casesOf("bench"), casesOf("bench-chain", "bench-rules")];
  const folder = values.site ?? inProject("dist");
  return { help: values.help, folder, sections, cases, plantCases, filter, timeLimit };
}

async function run({ folder, sections, ...options }) {
  const site = await openSite(folder);
  const faults = [];
  try {
    const machine = `${cpus().length} × ${cpus()[0]?.model}`;
    console.log(`Chromium ${site.browser.version()} and Node ${process.versions.node} on ${machine}.`);
    for (const name of sections) faults.push(...(await SECTIONS[name]({ site, ...options })));
  } finally {
    await site.close();
  }
  for (const fault of faults) console.error(`Wrong: ${fault}`);
  return faults.length > 0 ? 1 : 0;
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n\n${HELP}`);
  process.exit(2);
}
if (options.help) console.log(HELP);
else process.exitCode = await run(options);
