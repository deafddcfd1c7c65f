// Seeded scenarios like those of tests/cases/bench.jsonl, at ten times their size, and plants of many items.
//
// Each has a plan: a capacity is above the peak demand, or else well above the mean with lateness allowed.

const PERIODS = 520;

/** Draws from Park and Miller's generator, so that every machine sees the same cases. */
function draws(seed, periods) {
  let state = seed;
  const uniform = (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
  const series = (draw) => Array.from({ length: periods }, (_, t) => draw(t));
  const cents = (value) => Math.round(100 * value) / 100;
  const around = (mean, spread) => cents(mean * uniform(1 - spread, 1 + spread));
  return {
    around,
    prices: (mean, spread = 0.3) => series(() => around(mean, spread)),
    quantities: (low, high) => series(() => Math.round(uniform(low, high))),
    /** A season of 26 periods with noise, from 0.2 to 1.8 times the mean. */
    demand(mean = 100) {
      const peak = uniform(0, 26);
      return series((t) => Math.round(mean * (uniform(0.6, 1.4) + 0.4 * Math.cos((2 * Math.PI * (t - peak)) / 26))));
    },
  };
}

const production = (draw) => ({ fixed: draw.prices(600), unit: draw.prices(8, 0.1) });
const plant = (draw) => ({ demand: draw.demand(), production: production(draw) });
const singleItem = (draw) => ({ model: "single-item", ...plant(draw), holding: { unit: draw.prices(1, 0.2) } });

const twoStage = (draw) => ({
  model: "two-stage",
  ...plant(draw),
  capacity: 237,
  shipping: { fixed: draw.prices(200), unit: draw.prices(2, 0.2) },
  holding: { unit: draw.prices(0.6, 0.2) },
  customer_holding: { unit: draw.prices(1, 0.2) },
});

function shipping(draw) {
  const scenario = { model: "shipping", ...plant(draw), capacity: 290, shipping_capacity: 165, made_on_time: true };
  scenario.demand[scenario.demand.length - 1] = 0;
  return { ...scenario, shipping: { fixed: draw.prices(150), unit: 3 }, holding: { unit: 2 }, waiting: { unit: 4 } };
}

function retailers(draw, count, hasOwnTrucks) {
  const retailer = () => ({
    demand: draw.demand(draw.around(50, 0.8)),
    holding: { unit: draw.around(1, 0.4) },
    shipping: { unit: draw.around(2, 0.5), fixed: hasOwnTrucks ? draw.prices(70, 0.8) : undefined },
  });
  return {
    model: "multi-retailer",
    production: { fixed: hasOwnTrucks ? draw.prices(200 * count) : 200 * count, unit: 8 },
    holding: { unit: 0.4 },
    dispatch: hasOwnTrucks ? undefined : { fixed: draw.prices(50 * count) },
    retailers: Array.from({ length: count }, retailer),
  };
}

function twoRegion(draw, leftover) {
  const region = (means) => ({
    production: production(draw),
    shipping: { fixed: draw.prices(120), unit: 2 },
    products: means.map((mean) => ({ demand: draw.demand(mean), holding: { unit: 0.7 } })),
  });
  const regions = [region([100, 70]), region([60, 90])];
  if (!leftover) {
    // The two products are made in equal amounts, so the one in less demand is topped up.
    const total = (product) => regions.flatMap(({ products }) => products[product].demand).reduce((a, b) => a + b);
    const excess = total(0) - total(1);
    const { demand } = regions[1].products[excess > 0 ? 1 : 0];
    for (let unit = 0; unit < Math.abs(excess); unit++) demand[unit % demand.length]++;
  }
  return { model: "two-region", leftover, regions };
}

const perishable = (draw) => ({
  model: "perishable",
  ...plant(draw),
  ages: [0.02, 0.05, 0.1, 0.2, 0.4].map((loss, age) => ({ loss, holding: { unit: [0.5, 0.8, 1.2, 2, 3][age] } })),
  delays: [4, 9, 16].map((unit) => ({ unit })),
});

const BATCHES = { capacity: 400, min_lot: 150, lot_multiple: 25, opening_stock: 260, safety_stock: 30, lead_time: 1 };
const DISCOUNTS = {
  unit: 3,
  breaks: [
    { above: 120, unit: 2.2 },
    { above: 260, unit: 1.1 },
  ],
};

/** A kind, its periods, how to draw one, and its retailers if it has any. */
const KINDS = [
  ["single-free", PERIODS, singleItem],
  ["single-free", 10_000, singleItem],
  ["single-capacity", PERIODS, (draw) => ({ ...singleItem(draw), capacity: 237 })],
  [
    "single-calendar",
    PERIODS,
    (draw) => ({ ...singleItem(draw), capacity: draw.quantities(190, 330), backlog: { unit: 4 } }),
  ],
  ["single-batches", PERIODS, (draw) => ({ ...singleItem(draw), ...BATCHES })],
  ["two-stage", PERIODS, twoStage],
  [
    "two-stage-discounts",
    PERIODS,
    (draw) => ({ ...twoStage(draw), shipping: { fixed: draw.prices(200), ...DISCOUNTS } }),
  ],
  ["shipping", PERIODS, shipping],
  ["retailers-nested", PERIODS, (draw, count) => retailers(draw, count, false), 20],
  ["retailers-nested", 52, (draw, count) => retailers(draw, count, false), 200],
  ["retailers-own-trucks", PERIODS, (draw, count) => retailers(draw, count, true), 10],
  ["retailers-own-trucks", 52, (draw, count) => retailers(draw, count, true), 200],
  ["two-region", PERIODS, (draw) => twoRegion(draw, false)],
  ["two-region-leftover", PERIODS, (draw) => twoRegion(draw, true)],
  ["perishable-free", PERIODS, perishable],
  [
    "perishable-linear",
    PERIODS,
    (draw) => ({ ...perishable(draw), production: { unit: draw.prices(10, 0.6) }, capacity: 140 }),
  ],
  ["perishable-capacity", PERIODS, (draw) => ({ ...perishable(draw), capacity: 237 })],
];

/** Items that are each worth making every two to four weeks, on one line with 12% to spare or on none. */
export function manyItems(count, sharesALine) {
  const draw = draws(1_000_003 + count, 52);
  let hours = 0;
  const item = (_, index) => {
    const [rate, hold, cycle] = [draw.around(100, 0.7), draw.around(1.75, 0.7), draw.around(3, 1 / 3)];
    const use = { resource: "Line", unit: draw.around(0.85, 0.4), setup: Math.round(draw.around(30, 2 / 3)) };
    hours += use.unit * rate + use.setup / 2.5;
    return {
      name: `Item ${index + 1}`,
      // Half have no demand yet in each of the first two weeks, or the line could not start them all.
      demand: draw.demand(rate).map((quantity, t) => (t < 2 && draw.around(1, 1) < 1 ? 0 : quantity)),
      production: { fixed: Math.round((cycle ** 2 * hold * rate) / 2) },
      holding: { unit: hold },
      uses: sharesALine ? [use] : undefined,
    };
  };
  const items = Array.from({ length: count }, item);
  const resources = sharesALine ? [{ name: "Line", capacity: Math.round(1.12 * hours) }] : undefined;
  return { format: 1, model: "supply-chain", items, resources };
}

export function tenTimesCases() {
  return KINDS.map(([kind, periods, make, count], index) => {
    const name = [kind, periods, count].filter(Boolean).join("-");
    return { name, scenario: { format: 1, name, ...make(draws(1_000_003 * (index + 1), periods), count) } };
  });
}
