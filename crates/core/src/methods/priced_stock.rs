//! Retailers who pay for their own deliveries, from a plant with opening stock or pinned first lots.
//!
//! Who gets those goods is a knapsack, so they are priced instead: a plain scenario may buy any amount
//! in the first period, and the price of the real amount is refunded. With the period of the first free
//! lot fixed and its set-up paid, that is a lower bound at any price, and the price is moved to where the
//! bound is highest (Kelley's cutting planes). Each plain plan is mended into a real one. Bound and plan
//! meet unless the goods run out in the middle of a delivery; the next route then has little to close.

use super::{Brief, Search, Solver};
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::multi_retailer::MultiRetailer;
use crate::models::{Inputs, Problem};
use crate::network::{Lots, Plan};
use crate::quantities::tolerance::{OPTIMALITY_GAP, TIE};
use crate::quantities::{Path, running_total};

/// A power of one is a unit cost.
pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::MultiRetailer], fields: &[Support::RETAILERS, Support::FIRM, &["power"]] };

const MOST_PRICES: usize = 10;

struct Plant<'a> {
    problem: &'a Problem,
    model: &'a MultiRetailer,
    solver: Solver,
    /// The first lots.
    pinned: Vec<f64>,
    /// With the opening stock.
    forced: f64,
    /// The cost of holding a unit from the first period until each.
    held: Vec<f64>,
}

/// A bound at one price, and how it changes with the price.
#[derive(Clone, Copy)]
struct Tangent {
    price: f64,
    bound: f64,
    slope: f64,
}

/// None if it does not apply, or time runs out.
pub(crate) fn run(problem: &Problem, solver: Solver, search: &mut Search) -> Option<()> {
    let plant = Plant::new(problem, solver)?;
    let so_far = running_total(&problem.network().demand());
    let latest = so_far[1..].iter().position(|&wanted| wanted > plant.forced + search.dust())?;
    search.begin("priced-stock");
    let bounds = (plant.pinned.len()..=latest).rev().map(|first| plant.best_bound(first, search));
    let bound = bounds.collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::min)?;
    search.raise_bound(bound);
    Some(())
}

impl<'a> Plant<'a> {
    fn new(problem: &'a Problem, solver: Solver) -> Option<Self> {
        let Inputs::MultiRetailer(model) = &problem.model else { return None };
        let pinned: Vec<f64> = problem.pins.production[0].quantities.iter().map_while(|pin| *pin).collect();
        let pins = problem.pins.rows().flat_map(|row| row.quantities.iter().flatten()).count();
        let forced = model.opening_stock + pinned.iter().sum::<f64>();
        let applies = (forced > 0.0 || pins > 0)
            && pins == pinned.len()
            && model.retailers.iter().all(|retailer| retailer.opening_stock == 0.0)
            && problem.network().arcs().iter().all(|arc| arc.cost.breaks.is_empty() && !arc.cost.is_curved());
        let rates: Option<Vec<f64>> =
            model.holding.curves(&problem.weights).iter().map(|cost| cost.only_rate()).collect();
        Some(Self {
            problem,
            model,
            solver,
            pinned,
            forced,
            held: running_total(&rates.filter(|_| applies)?),
        })
    }

    /// On the plans whose first free lot is in period `first`.
    fn best_bound(&self, first: usize, search: &mut Search) -> Option<f64> {
        let mut last = self.tangent(first, self.par(first), search)?;
        let (mut rising, mut falling, mut bound) = (None, None, last.bound);
        for _ in 1..MOST_PRICES {
            let is_beaten =
                search.best_cost().is_some_and(|cost| bound >= cost * (1.0 - OPTIMALITY_GAP / 2.0));
            if is_beaten || last.slope.abs() <= search.dust() {
                break;
            }
            *if last.slope > 0.0 { &mut rising } else { &mut falling } = Some(last);
            let price = match (rising, falling) {
                (Some(up), Some(down)) => {
                    (down.bound - up.bound + up.slope * up.price - down.slope * down.price)
                        / (up.slope - down.slope)
                }
                (Some(up), None) => {
                    2.0 * up.price + bound.abs() / self.problem.network().demand().iter().sum::<f64>()
                }
                _ => 0.0,
            };
            // In the first period one lot stands for both, and must not be dearer than the real one.
            if !(price >= 0.0 && (price - last.price).abs() > TIE * price)
                || (first == 0 && price > self.par(0))
            {
                break;
            }
            last = self.tangent(first, price, search)?;
            bound = bound.max(last.bound);
        }
        Some(bound)
    }

    /// The price at which the goods cost the same as those of the first free lot.
    fn par(&self, first: usize) -> f64 {
        (self.model.production.curve(first, self.problem.weights[first]).unit - self.held[first]).max(0.0)
    }

    fn tangent(&self, first: usize, price: f64, search: &mut Search) -> Option<Tangent> {
        let (weights, forced) = (&self.problem.weights, self.forced);
        let lots = self.model.production.curves(weights);
        let fixed = |t: usize| if t == 0 || t == first { 0.0 } else { lots[t].fixed / weights[t] };
        // Earlier lots are no cheaper than the priced goods, so nothing is gained by them.
        let unit = |t: usize| if t < first.max(1) { price + self.held[t] } else { lots[t].unit } / weights[t];
        let [fixed, unit]: [Vec<f64>; 2] =
            [(0..lots.len()).map(fixed).collect(), (0..lots.len()).map(unit).collect()];
        let mut plain = self.problem.scenario().clone();
        plain.set(&Path::of("production"), serde_json::json!({ "fixed": fixed, "unit": unit }));
        ["pins", "opening_stock"].iter().for_each(|key| plain.remove(&Path::of(key)));
        let brief = Brief { seconds: search.seconds_left() / 4.0, ..Brief::default() };
        let answer = (self.solver)(&Problem::new(&plain).ok()?, brief, &mut |_| {});

        let plan = answer.plan?;
        let rows = plan.shipping.as_ref()?.rows();
        let sent: Vec<f64> = (0..lots.len()).map(|t| rows.iter().map(|row| row[t]).sum()).collect();
        let (sent, made) = (running_total(&sent), running_total(&plan.production.rows()[0]));
        let bought = if price == self.par(first) {
            forced.min(made[first + 1]).max(sent[first])
        } else {
            made[first.max(1)]
        };
        let due = sent[1..].iter().position(|&sent| sent > forced + search.dust())?;
        search.offer(Plan { production: self.mended(&made, first.min(due).max(self.pinned.len())), ..plan });

        let pinned = self.pinned.iter().enumerate().map(|(t, &lot)| lots[t].price(lot) - lot * self.held[t]);
        let bound = answer.bound? + lots[first].fixed + pinned.sum::<f64>() - price * forced;
        (!search.out_of_time()).then_some(Tangent { price, bound, slope: bought - forced })
    }

    /// The lots that reach the same totals `made` from period `first` on, given the forced goods.
    fn mended(&self, made: &[f64], first: usize) -> Lots {
        let free = |t: usize| if t <= first { 0.0 } else { (made[t] - self.forced).max(0.0) };
        Lots::Row(
            (0..made.len() - 1)
                .map(|t| self.pinned.get(t).copied().unwrap_or(free(t + 1) - free(t)))
                .collect(),
        )
    }
}
