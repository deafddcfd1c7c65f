// The page as a user meets it, for every browser test.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

export function cases(file) {
  const lines = readFileSync(new URL(`../cases/${file}.jsonl`, import.meta.url), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

export const scenarioOf = (file, name) => cases(file).find(({ scenario }) => scenario.name === name).scenario;

/** Snyder and Shen's example: 2 set-ups of 500, and 120 + 70 units held at 2, cost 1,380. */
export const SMALL = {
  format: 1,
  name: "Small",
  model: "single-item",
  periods: ["Jan", "Feb", "Mar", "Apr"],
  demand: [90, 120, 80, 70],
  production: { fixed: 500 },
  holding: { unit: 2 },
};

const baked = (name, demand, fixed) => ({
  name,
  demand,
  production: { fixed },
  holding: { unit: 1 },
  uses: [{ resource: "Oven", unit: 1 }],
});

/** Bread in one lot costs 120 and in two 200. Cake in one costs 60 and in two 100. Both in one need 60 hours. */
export const BAKERY = {
  format: 1,
  name: "Bakery",
  model: "supply-chain",
  periods: ["Mon", "Tue"],
  resources: [{ name: "Oven", capacity: 50 }],
  items: [baked("Bread", [20, 20], 100), baked("Cake", [10, 10], 50)],
};

export const ONE_FILE = pathToFileURL("dist/lotplan.html").href;

export async function seriousFindings(page, where) {
  const found = [];
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    found.push(...serious.map(({ id, nodes }) => `${where}, ${colorScheme}: ${id} at ${nodes[0].target}`));
  }
  return found;
}

const PLANNING = ["Plan", "Orders", "Flows", "Compare", "Sensitivity", "Report"];
const LEARNING = ["Lessons", "Step through", "Try it", "Rank methods", "MRP", "The model", "Exercises"];

export class Planner {
  constructor(page) {
    this.page = page;
    this.cost = page.getByLabel("Total cost");
    this.verdict = page.locator(".verdict");
    this.banner = page.getByRole("alert");
    this.toast = page.locator(".toast");
    this.dialog = page.locator("dialog[open]");
    this.side = page.getByRole("complementary");
    this.faults = [];
    this.oldTag = page.getByText("Old plan");
  }

  async visit(address = "./") {
    await this.page.goto(address);
    await expect(this.cost).toBeVisible();
  }

  cell(name) {
    return this.page.getByRole("grid").getByLabel(name, { exact: true });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  /** A chain's item, resource or lane, in its list. */
  entry(name) {
    return this.page.getByRole("navigation", { name: "Items, resources and lanes" }).getByRole("button", { name, exact: true });
  }

  table(name) {
    return this.page.getByRole("navigation", { name: "Tables" }).getByRole("button", { name, exact: true });
  }

  chart(title) {
    return this.page.getByRole("img", { name: `${title} by period` });
  }

  /** The text of a line's cells, from the column for all periods on. */
  line(label) {
    const inputs = this.page.getByRole("grid").locator(`input[aria-label^="${label}, "]`);
    return inputs.evaluateAll((cells) => cells.map((cell) => cell.value));
  }

  async type(cell, text) {
    await this.cell(cell).click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  async paste(cell, text) {
    await this.cell(cell).click();
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  async choose(menu, choice) {
    await this.page.locator(`#${menu}-button`).click();
    await this.page.locator(`#${menu}`).getByRole("button", { name: choice }).click();
  }

  async add(input) {
    await this.button("Add a rule or cost").click();
    await this.dialog.getByRole("button", { name: new RegExp(`^${input}`) }).first().click();
  }

  async example(name) {
    await this.button("Examples").click();
    await this.dialog.getByRole("button", { name: new RegExp(`^${name}`) }).click();
  }

  async learn(view) {
    await this.button("Learn").click();
    await this.button(view).click();
  }

  async inEveryView(check) {
    for (const view of [...PLANNING, ...LEARNING]) {
      await (PLANNING.includes(view) ? this.button(view).click() : this.learn(view));
      await expect(this.page.getByText(/^(Solving|Loading)…$/)).toHaveCount(0);
      await check(view);
    }
  }

  async link() {
    await this.button("Share").click();
    const link = await this.dialog.getByLabel("Link").inputValue();
    await this.button("Close").click();
    return link;
  }

  async upload(name, content) {
    await this.page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  }

  async open(scenario) {
    await this.upload("scenario.json", JSON.stringify(scenario));
    await expect(this.page.locator("#scenario-button")).toHaveText(scenario.name);
  }

  /** Accepts a preview that asks for costs. */
  async acceptAt(setUp, holding) {
    await this.dialog.getByLabel("Set-up cost", { exact: true }).fill(String(setUp));
    await this.dialog.getByLabel("Holding, a unit").fill(String(holding));
    await this.button("Accept").click();
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async saved() {
    const { bytes } = await this.download(() => this.choose("export", "Scenario (JSON)"));
    return JSON.parse(bytes);
  }

  /** Needs both workers. */
  async solveAndReadWorkbook() {
    await this.open(SMALL);
    await this.expectOptimum("1,380");
    await this.upload("titled.xlsx", readFileSync(new URL("../imports/titled.xlsx", import.meta.url)));
    await expect(this.dialog).toContainText("1 series over 6 periods");
  }

  /** Takes the errors that the page has logged, which would otherwise fail the test. */
  expectFaults() {
    expect(this.faults.splice(0)).not.toEqual([]);
  }

  async expectOptimum(cost) {
    await expect(this.cost).toHaveText(cost);
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
    await expect(this.verdict).toHaveText("Proven optimal");
    await expect(this.cost).toHaveText(cost);
  }
}

export const test = base.extend({
  permissions: [["clipboard-read", "clipboard-write"], { option: true }],
  planner: async ({ page }, use) => {
    const planner = new Planner(page);
    page.on("pageerror", (error) => planner.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && planner.faults.push(message.text()));
    await planner.visit();
    await use(planner);
    expect(planner.faults).toEqual([]);
  },
});
