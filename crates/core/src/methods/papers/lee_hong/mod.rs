//! Lee and Hong's backward recursion over inventory points, for two regions and two products.
//!
//! Exact for concave costs and whole demands. Some optimal plan then has whole stocks, and between
//! two inventory points, periods that end with some stock at zero, it has at most one lot in each
//! region and one shipment (Theorem 1). With R units of demand a period has O(R²) points, so the
//! recursion prices O(T²R⁴) stretches, each in O(T³) time at worst.
//!
//! The paper's example ships one way and its demands are positive; here either region may ship, and
//! demand may be zero. Stock is counted in the demands' greatest common divisor.

mod points;
mod story;
mod stretch;

use points::{Demand, Point};
use stretch::{Pricer, Stretch};

use crate::methods::Support;
use crate::methods::papers::assumptions::{concave, within_reach};
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::two_region::TwoRegion;
use crate::network::{Lots, Plan};
use crate::quantities::Path;

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::TwoRegion], fields: &[Support::BENDS, &["shipping"]] };

pub(crate) fn accepts(model: &TwoRegion) -> Result<(), Unmet> {
    let horizon = model.regions[0].products[0].demand.len();
    for (k, region) in model.regions.iter().enumerate() {
        let path = Path::of("regions").index(k);
        concave(&region.production, &path.key("production"), horizon)?;
        region.shipping.iter().try_for_each(|cost| concave(cost, &path.key("shipping"), horizon))?;
        for (i, product) in region.products.iter().enumerate() {
            let path = path.key("products").index(i);
            concave(&product.holding, &path.key("holding"), horizon)?;
            if let Some(t) = product.demand.iter().position(|demand| demand.fract() != 0.0) {
                return Err(Unmet::at(path.key("demand").index(t), "it assumes whole-number demands"));
            }
        }
    }
    let demand = Demand::new(model);
    let (mut points, mut stretches) = (1.0, 0.0);
    for count in (1..=horizon).map(|gone| demand.most_points(gone)) {
        stretches += points * count;
        points += count;
    }
    // The second term keeps the points themselves within memory.
    within_reach(stretches * 3.0 * horizon as f64 + points * 5e3, "whole stock levels")
}

/// An inventory point, with the cheapest way on from it.
#[derive(Clone, Copy)]
struct Visit {
    point: Point,
    /// The paper's f.
    cost: f64,
    /// The next inventory point, as its period and its place in that period's list.
    next: Option<(usize, usize)>,
}

struct Recursion<'a> {
    model: &'a TwoRegion,
    pricer: Pricer<'a>,
    /// The points after each number of periods.
    visits: Vec<Vec<Visit>>,
}

pub(crate) fn run(model: &TwoRegion, weights: &[f64], search: &mut Search) {
    let (horizon, demand) = (weights.len(), Demand::new(model));
    let pricer = Pricer::new(model, weights, &demand);
    let visits = (0..=horizon).map(|gone| {
        let cost = if gone == horizon { 0.0 } else { f64::INFINITY };
        demand.points(gone).into_iter().map(|point| Visit { point, cost, next: None }).collect()
    });
    let mut recursion = Recursion { model, visits: visits.collect(), pricer };
    for gone in (0..horizon).rev() {
        search.record(|trace| story::table(trace, gone, horizon));
        for index in 0..recursion.visits[gone].len() {
            if search.out_of_time() {
                search.offer(all_at_once(model));
                return;
            }
            recursion.choose_next(gone, index);
            search.record(|trace| story::next_point(trace, &recursion, gone, index));
        }
    }
    search.record(|trace| story::trace_back(trace, &recursion));
    search.offer(recursion.plan(&recursion.route(0, 0)));
    search.raise_bound(recursion.visits[0][0].cost);
}

/// Each region makes all of its first product in the first period, and sends on what it has over of the second.
fn all_at_once(model: &TwoRegion) -> Plan {
    let row = |k: usize, quantity: fn([f64; 2]) -> f64| {
        let products = &model.regions[k].products;
        let mut row = vec![0.0; products[0].demand.len()];
        row[0] = quantity([0, 1].map(|i| products[i].demand.iter().sum()));
        row
    };
    let rows = |quantity| Lots::Rows(vec![row(0, quantity), row(1, quantity)]);
    Plan::shipping(rows(|[first, _]| first), rows(|[first, second]| (first - second).max(0.0)))
}

impl Recursion<'_> {
    /// Every point after `gone` periods, with its address.
    fn later(&self, gone: usize) -> impl Iterator<Item = ((usize, usize), &Visit)> {
        let periods = self.visits.iter().enumerate().skip(gone + 1);
        periods.flat_map(|(v, visits)| visits.iter().enumerate().map(move |(j, visit)| ((v, j), visit)))
    }

    /// Recursion 6.
    fn choose_next(&mut self, gone: usize, index: usize) {
        let mut best = self.visits[gone][index];
        self.later(gone).for_each(|(address, later)| {
            if later.cost < best.cost
                && let Some(stretch) = self.pricer.cheapest(best.point, later.point)
                && stretch.cost + later.cost < best.cost
            {
                (best.cost, best.next) = (stretch.cost + later.cost, Some(address));
            }
        });
        self.visits[gone][index] = best;
    }

    /// The stretches of the cheapest way from a point to the end.
    fn route(&self, gone: usize, index: usize) -> Vec<Stretch> {
        let mut visit = &self.visits[gone][index];
        let mut stretches = Vec::new();
        while let Some(next) = visit.next.map(|(v, j)| &self.visits[v][j]) {
            stretches.extend(self.pricer.cheapest(visit.point, next.point));
            visit = next;
        }
        stretches
    }

    fn plan(&self, stretches: &[Stretch]) -> Plan {
        let mut production = vec![vec![0.0; self.visits.len() - 1]; 2];
        let mut shipping = production.clone();
        for stretch in stretches {
            for (k, lot) in stretch.lots.iter().enumerate() {
                production[k][lot.period] = self.pricer.demand.quantity(lot.units);
            }
            let shipment = stretch.shipment;
            shipping[stretch.sender()][shipment.period] = self.pricer.demand.quantity(shipment.units.abs());
        }
        Plan::shipping(Lots::Rows(production), Lots::Rows(shipping))
    }
}
