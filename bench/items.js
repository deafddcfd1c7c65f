// Hundreds of items over a year: is the gap narrow in time, and within the memory?

import { manyItems } from "./generate.js";
import { measureAlone } from "./large.js";
import { duration, figure, percent, table, verdict } from "./markdown.js";

/** Items, whether they share a line, the seconds allowed, and the gap that is due by then. */
const CASES = [
  [100, true, 1, 0.01],
  [1_000, true, 10, 0.01],
  [100, false, 1, 0],
  [1_000, false, 1, 0],
];

export async function items({ site, filter }) {
  const headings = ["Case", "Limit:", "Status", "Proven gap:", "Time:", "Memory:", "Gap and memory within targets"];
  const printRow = table("Many items over 52 weeks", headings);
  for (const [count, sharesALine, timeLimit, mostGap] of CASES) {
    const name = `${sharesALine ? "line" : "apart"}-${count}x52`;
    if (!filter.test(name)) continue;
    const { status, gap, milliseconds, megabytes, fits } = await measureAlone(site, manyItems(count, sharesALine), timeLimit);
    const isMet = fits && gap <= mostGap;
    printRow(name, `${timeLimit} s`, status, percent(gap), duration(milliseconds), `${figure(megabytes)} MB`, verdict(isMet));
  }
  return [];
}
