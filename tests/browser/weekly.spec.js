// A plan from one Monday to the next.

import { SMALL, expect, seriousFindings, test } from "./planner.js";

const asFile = ([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) });

const PLANT = {
  format: 1,
  name: "Bakery",
  model: "supply-chain",
  periods: ["21.12.2026", "28.12.2026", "04.01.2027", "11.01.2027", "18.01.2027"],
  resources: [{ name: "Oven", capacity: 100 }],
  items: [
    {
      name: "Bread",
      demand: [20, 20, 20, 20, 20],
      production: { fixed: 100 },
      holding: { unit: 1 },
      uses: [{ resource: "Oven", unit: 1 }],
      components: [{ item: "Flour", quantity: 1 }],
    },
    { name: "Flour", production: {}, holding: { unit: 1 }, lead_time: 2, opening_stock: 60 },
  ],
};

async function expectDatesKept(planner) {
  const { periods, resources, pins } = await planner.saved();
  expect(periods.filter((_, t) => resources[0].capacity[t] === 0)).toEqual(["04.01.2027"]);
  expect(pins.production[0][periods.indexOf("11.01.2027")]).toBe(50);
}

test("three Mondays across a new year, with a shutdown and a firm order that keep their dates", async ({ planner, page }) => {
  test.slow();
  const [found, changes] = [[], page.locator(".revisions tbody tr")];
  await planner.open(PLANT);
  await planner.choose("replan", "Shutdown or holiday");
  await planner.dialog.getByLabel("First day").fill("2027-01-04");
  await planner.dialog.getByLabel("Last day").fill("2027-01-08");
  await expect(planner.dialog).toContainText("Closed in 04.01.2027.");
  found.push(...(await seriousFindings(page, "Shutdown")));
  await planner.button("Close it").click();
  await planner.type("Make Bread, 11.01.2027", "50");
  // Lots of 60 and 50, which leave 40, 20, 0, 30 and 10.
  await planner.expectOptimum("300");

  await planner.choose("replan", "Roll forward");
  await expect(planner.dialog.getByRole("row", { name: /^Bread: in stock/ })).toContainText("40");
  await planner.dialog.getByLabel("Bread: in stock").fill("many");
  await expect(planner.dialog.getByRole("alert")).toContainText("“many” for Bread is not a quantity.");
  await planner.dialog.getByLabel("Bread: in stock").fill("45");
  found.push(...(await seriousFindings(page, "Roll")));
  await planner.button("Roll forward").click();
  await expect(planner.side).toContainText("There is none yet for 25.01.2027");
  await planner.toast.getByRole("button", { name: "Undo" }).click();
  await planner.expectOptimum("300");
  await planner.button("Redo").click();
  await planner.upload("week 53.csv", "Item,2026-12-28,2027-01-04,2027-01-11,2027-01-18,2027-01-25\nBread,20,25,20,20,40");
  await expect(planner.dialog.getByRole("row", { name: /^Bread · Demand, 04.01.2027/ })).toHaveText(/20\s*25$/);
  await planner.button("Update").click();
  // The firm lot and one of 30 at the end, which leave 25, 0, 30, 10 and 0.
  await planner.expectOptimum("265");
  await expect(planner.side).not.toContainText("Needs a forecast");
  await expectDatesKept(planner);
  await planner.button("Changes").click();
  await expect(changes).toHaveText([/^NewBuy Flour\s*––2027-01-1130$/, /^NewMake Bread\s*––2027-01-2530$/]);

  await page.reload();
  const files = { "forecast.csv": "Item,4 Jan 2027,11 Jan 2027,18 Jan 2027,25 Jan 2027,1 Feb 2027\nBread,25,20,20,40,10", "count.csv": "Item,On hand\nBread,25" };
  await planner.expectOptimum("265");
  await page.locator("input[type=file]").setInputFiles(Object.entries(files).map(asFile));
  await expect(planner.dialog.getByLabel("Roll forward first, past 28.12.2026")).toBeChecked();
  await expect(planner.dialog).toContainText("Added: 01.02.2027.");
  found.push(...(await seriousFindings(page, "Update")));
  await planner.button("Update").click();
  // The last lot grows to 40, and stock is 0, 30, 10, 10 and 0.
  await planner.expectOptimum("250");
  await expectDatesKept(planner);
  expect((await planner.saved()).items[1].receipts).toEqual([0, 50, 0, 0, 0]);

  await planner.button("Changes").click();
  await expect(changes).toHaveText([/^ResizedBuy Flour/, /^ResizedMake Bread/]);
  found.push(...(await seriousFindings(page, "Changes")));
  const { bytes } = await planner.download(() => planner.button("Save CSV").click());
  expect(bytes.toString().split("\r\n")[1]).toBe("Resized,Buy,Flour,,2027-01-11,30,2027-01-11,40");
  await planner.button("Freeze…").click();
  // With the flour held at 30, February needs a lot of its own, and saves holding 10.
  await expect(planner.dialog).toContainText("That steadiness costs 90.");
  await planner.button("Freeze").click();
  await planner.expectOptimum("340");
  await planner.button("Compare").click();
  await expect(page.getByRole("columnheader", { name: /^Bakery/ })).toHaveText(["Bakery, as of 28.12.2026", "Bakery"]);
  await expect(page.getByRole("row", { name: /^Paid in 04.01.2027 to 25.01.2027/ })).toHaveText(/240\s*240$/);
  expect(found).toEqual([]);
});

test("“By week” sums the days, after saying what is not exact", async ({ planner }) => {
  const demand = [2659, 2400, 2400, 2400, 2400, 2400, 2341, 5];
  await planner.open({ ...SMALL, periods: undefined, demand, calendar: { start: "2027-03-01", step: "day" } });
  await planner.choose("periods", "Length and calendar");
  await planner.dialog.getByLabel("Labels").selectOption("By week");
  await planner.button("Regroup…").click();
  await expect(planner.dialog).toContainText("only a part of the week of 2027-03-08");
  await planner.button("Regroup").click();
  expect(await planner.saved()).toMatchObject({ demand: [17000, 5], holding: { unit: [14, 2] } });
});

test("removing the first period rolls, and a file with no dates is asked about", async ({ planner }) => {
  await planner.open(SMALL);
  await planner.expectOptimum("1,380");
  await planner.choose("periods", "Remove Jan");
  await planner.dialog.getByLabel(/^Keep 4 periods/).uncheck();
  await planner.button("Roll forward").click();
  // January's lot and its holding have been paid.
  await planner.expectOptimum("640");

  await planner.choose("replan", "Update from a file");
  await planner.upload("next.csv", "Units\n80\n100");
  await expect(planner.dialog).toContainText("no dates or labels in common");
  await planner.dialog.getByLabel("The file's first period is").selectOption("Mar");
  await planner.dialog.getByLabel("Roll forward first").uncheck();
  await planner.button("Update").click();
  await planner.expectOptimum("700");
});

test("a lead time shows when lots arrive, with the open orders, and a closing stock is offered", async ({ planner, page }) => {
  await planner.open({ ...SMALL, lead_time: 1, receipts: [90, 0, 0, 0] });
  // One lot of 270 leaves 150 and 70.
  await planner.expectOptimum("940");
  expect(await planner.line("Arrives")).toEqual(["270", "0", "270", "0", "0"]);
  await expect(page.locator("figure", { has: planner.chart("Arrivals") })).toContainText("Open orders due");
  await planner.side.getByText("From Jan on, the horizon's end shapes the plan").click();
  await planner.button("Keep a closing stock").click();
  expect((await planner.saved()).safety_stock).toEqual([0, 0, 0, 90]);
});
