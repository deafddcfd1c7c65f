// The page as a user meets it, for every browser test.

import { readFileSync } from "node:fs";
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

const PLANNING = ["Plan", "Orders", "Flows", "Compare", "Sensitivity", "Report"];
const LEARNING = ["Lessons", "Step through", "Try it", "Rank methods", "The model", "Exercises"];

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
