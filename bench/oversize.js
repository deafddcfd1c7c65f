// Inputs on either side of the limits. Each is made only when it is needed, as some take 100 MB.

import { workbook } from "./workbook.js";

const list = (length, entry) => Array.from({ length }, (_, index) => entry(index));
const demand = (periods, shift = 0) => list(periods, (t) => 20 + (((t + shift) * 7919) % 160));
const costs = { production: { fixed: 600, unit: 2 }, holding: { unit: 1 } };

const single = (periods, more = {}) => ({ model: "single-item", demand: demand(periods), ...costs, ...more });
const priceBreak = (index) => ({ above: 10 * (index + 1), unit: 1 / (index + 1) });
const breaks = (count) => ({ fixed: 150, unit: 2, breaks: list(count, priceBreak) });

function retailers(count, periods, shipping = { fixed: 150 }) {
  const retailer = (index) => ({ demand: demand(periods, index), shipping, holding: { unit: 2 } });
  return { model: "multi-retailer", ...costs, retailers: list(count, retailer) };
}

function perishable(periods, ages) {
  const lists = { ages: list(ages, () => ({ holding: { unit: 1 }, loss: 0.02 })), delays: [{ unit: 3 }, { unit: 4 }] };
  return { model: "perishable", demand: demand(periods), production: costs.production, ...lists };
}

function twoRegions(periods) {
  const products = list(2, (index) => ({ demand: demand(periods, index), holding: costs.holding }));
  const region = { production: costs.production, shipping: { fixed: 50 }, products };
  return { model: "two-region", leftover: true, regions: [region, region] };
}

function plant(count, periods) {
  const uses = (index) => [{ resource: `Line ${index % 200}`, unit: 1, setup: 20 }];
  const item = (index) => ({ name: `Item ${index}`, demand: demand(periods, index), ...costs, uses: uses(index) });
  const resources = list(200, (index) => ({ name: `Line ${index}`, capacity: count }));
  return { model: "supply-chain", items: list(count, item), resources };
}

const NUMBER = "<c><v>1</v></c>";
const rows = (count, cells) => `<row>${cells}</row>`.repeat(count);
const corners = (row, column) => `${rows(1, NUMBER)}<row r="${row}"><c r="${column}${row}"><v>1</v></c></row>`;
const strings = (xml) => ({ "xl/sharedStrings.xml": `<sst>${xml}</sst>` });
const day = (index) => new Date(Date.UTC(2027, 0, 1 + index)).toISOString().slice(0, 10);
const HEADINGS = "Input,Field,All periods";

/** `limit` is what the refusal must say. */
const input = (command, extension) => (name, make, limit) => ({ name, command, extension, make, limit });
const [json, scenarioTable] = [input("solve", "json"), input("solve", "csv")];
const [csv, xlsx] = [input("inspect", "csv"), input("inspect", "xlsx")];
const scenario = (name, make, limit) => json(name, () => JSON.stringify({ format: 1, ...make() }), limit);
const lpFile = (...parts) => ({ ...scenario(...parts), command: "convert" });

export const OVER = [
  json("File of 200 MB", () => Buffer.alloc(200e6, " "), "20 MB"),
  xlsx("Workbook with one part of 300 MB", () => workbook([], { part: Buffer.alloc(300e6, " ") }), "100 MB"),
  xlsx(
    "Workbook with 60,000 parts of 2 KB",
    () => workbook([], Object.fromEntries(list(60_000, (index) => [index, " ".repeat(2000)]))),
    "100 MB",
  ),
  xlsx("Workbook with 7 million cells", () => workbook([rows(7000, NUMBER.repeat(1000))]), "100 MB"),
  xlsx(
    "One long string shown in 10,000 cells",
    () => workbook([rows(10_000, '<c t="s"><v>0</v></c>')], strings(`<si><t>${"a".repeat(30_000)}</t></si>`)),
    "100 MB",
  ),
  xlsx("Sheet of 2,001 × 2,000 numbers", () => workbook([rows(2001, NUMBER.repeat(2000))]), "4,000,000"),
  xlsx("Sheet with only A1 and XFD1048576", () => workbook([corners(1_048_576, "XFD")]), "4,000,000"),
  xlsx("3,000 sheets with only A1 and ALL1000", () => workbook(list(3000, () => corners(1000, "ALL"))), "4,000,000"),
  xlsx(
    "Workbook with 10 million formats",
    () => workbook([], { "xl/styles.xml": `<styleSheet><cellXfs>${"<xf/>".repeat(10e6)}</cellXfs></styleSheet>` }),
    "500,000",
  ),
  csv("CSV of 10 million rows", () => "1\n".repeat(10e6), "4,000,000"),
  csv("CSV of 10 million columns", () => "1;".repeat(10e6), "4,000,000"),
  json("JSON nested 10 million deep", () => "[".repeat(10e6), "32 levels"),
  scenario("JSON with 9 million numbers", () => single(1, { capacity: Array(9e6).fill(0) }), "1,500,000"),
  scenario("JSON with 4 million lists", () => single(1, { capacity: Array(4e6).fill([0]) }), "100,000"),
  scenarioTable(
    "Scenario table of 2 million values",
    () => `${HEADINGS}${",P".repeat(20_000)}\n${list(100, (row) => `,ages[${row}].loss,0,1`).join("\n")}`,
    "1,500,000",
  ),
  scenarioTable(
    "Scenario table of 200,000 rows",
    () => `${HEADINGS}\n${list(200_000, (row) => `,ages[${row}].loss,0`).join("\n")}`,
    "100,000",
  ),
  scenario("20,001 periods", () => single(20_001), "20,000"),
  scenario("1.4 million periods", () => single(1.4e6), "20,000"),
  scenario("2,001 retailers", () => retailers(2001, 100), "2,000"),
  scenario("2,000 retailers × 600 periods", () => retailers(2000, 600), "250,000"),
  scenario("20,000 periods × 20,000 ages", () => perishable(20_000, 20_000), "250,000"),
  scenario("51 price breaks", () => single(52, { production: breaks(51) }), "at most 50"),
  scenario("250,000 numbers of 1e16", () => retailers(2000, 125, { unit: Array(125).fill(1e16) }), "1e15"),
  json("Number of 10 million digits", () => `{ "capacity": ${"9".repeat(10e6)} }`, "1e15"),
  scenario("Name of 10 million letters", () => single(52, { name: "a".repeat(10e6) }), "1,000"),
  lpFile("LP file of 20,000 periods × 50 breaks", () => single(20_000, { production: breaks(50) }), "1,000,000"),
];

export const WITHIN = [
  scenario("Single item, 20,000 periods", () => single(20_000)),
  scenario("Single item with a capacity and 50 breaks", () => single(20_000, { capacity: 400, production: breaks(50) })),
  scenario("Two stages, 20,000 periods", () =>
    single(20_000, { model: "two-stage", capacity: 237, shipping: { fixed: 200 }, customer_holding: { unit: 2 } }),
  ),
  scenario("Shipping, 20,000 periods", () =>
    single(20_000, { model: "shipping", capacity: 237, shipping: { fixed: 200 }, shipping_capacity: 300 }),
  ),
  scenario("Two regions, 20,000 periods", () => twoRegions(20_000)),
  scenario("2,000 retailers × 125 periods", () => retailers(2000, 125)),
  scenario("12 retailers × 20,000 periods", () => retailers(12, 20_000)),
  scenario("500 retailers × 500 periods, 50 breaks", () => retailers(500, 500, breaks(50))),
  scenario("2,000 items on 200 lines × 104 periods", () => plant(2000, 104)),
  scenario("10,000 items on 200 lines × 104 periods", () => plant(10_000, 104)),
  scenario("20,000 periods × 12 ages and delays", () => perishable(20_000, 10)),
  scenario("500 periods × 500 ages and delays, capacity", () => ({ ...perishable(500, 498), capacity: 237 })),
  lpFile("LP file of 2,000 retailers × 125 periods", () => retailers(2000, 125)),
  csv("CSV of 4 million rows", () => "1\n".repeat(4e6)),
  csv("CSV of 900,000 order lines", () => {
    const line = (index) => `P${index % 2000},${day(index % 365)},${index % 50}\n`;
    return `Item,Date,Qty\n${list(900_000, line).join("")}`;
  }),
  xlsx("Sheet of 2,000 × 2,000 numbers", () => workbook([rows(2000, NUMBER.repeat(2000))])),
  xlsx("Workbook with 5 million strings", () => workbook([rows(2, NUMBER)], strings("<si><t>a</t></si>".repeat(5e6)))),
];
