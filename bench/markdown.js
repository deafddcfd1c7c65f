// Markdown tables, printed a row at a time so that a long run shows its progress.

/** Prints the head of a table. A heading that ends in ":" is aligned right. Returns what prints a row. */
export function table(title, headings) {
  const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  printRow(...headings.map((heading) => heading.replace(/:$/, "")));
  printRow(...headings.map((heading) => (heading.endsWith(":") ? "---:" : "---")));
  return printRow;
}

export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export const duration = (milliseconds) =>
  milliseconds < 1000 ? `${figure(milliseconds)} ms` : `${figure(milliseconds / 1000)} s`;

export const percent = (share) => (Number.isFinite(share) ? `${Math.max(0, 100 * share).toFixed(2)}%` : "none");

export const verdict = (isMet) => (isMet ? "met" : "**missed**");
