//! The cheapest way from one inventory point to the next: the paper's d.
//!
//! The two points fix how much is made and shipped (equations 8 to 11), and by Theorem 1 each amount
//! comes in one piece, so only three periods are left to choose. Once the shipment's is chosen, the
//! regions choose theirs apart.

use std::ops::Range;

use super::points::{Demand, Point};
use crate::models::two_region::TwoRegion;
use crate::quantities::Curve;

/// A lot or a shipment.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub period: usize,
    pub units: i64,
}

#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub cost: f64,
    pub from: Point,
    pub to: Point,
    pub lots: [Event; 2],
    /// From the first region to the second; negative for the other way.
    pub shipment: Event,
}

impl Stretch {
    pub fn sender(&self) -> usize {
        usize::from(self.shipment.units < 0)
    }

    pub fn periods(&self) -> Range<usize> {
        self.from.gone..self.to.gone
    }
}

pub(super) struct Pricer<'a> {
    pub demand: &'a Demand,
    production: [Vec<Curve>; 2],
    shipping: [Option<Vec<Curve>>; 2],
    holding: [[Vec<Curve>; 2]; 2],
}

impl<'a> Pricer<'a> {
    pub fn new(model: &TwoRegion, weights: &[f64], demand: &'a Demand) -> Self {
        let regions = model.regions.each_ref();
        Self {
            demand,
            production: regions.map(|region| region.production.curves(weights)),
            shipping: regions.map(|region| region.shipping.as_ref().map(|cost| cost.curves(weights))),
            holding: regions.map(|region| region.products.each_ref().map(|p| p.holding.curves(weights))),
        }
    }

    /// None if no plan joins the points without another inventory point between them.
    pub fn cheapest(&self, from: Point, to: Point) -> Option<Stretch> {
        let at_once = |units| Event { period: from.gone, units };
        let lots = [0, 1].map(|k| at_once(self.demand.made(to, k) - self.demand.made(from, k)));
        if lots.iter().any(|lot| lot.units < 0) {
            return None;
        }
        let shipment = at_once(self.demand.sent(to) - self.demand.sent(from));
        let outline = Stretch { cost: 0.0, from, to, lots, shipment };
        let receiver = 1 - outline.sender();
        // Proposition 1: any later, the receiver would not have had stock of its own just before.
        let is_in_time = |&period: &usize| {
            let still_needed = to.stock[receiver][1] + self.demand.between(receiver, 1, period, to.gone);
            period == from.gone || (1..still_needed).contains(&shipment.units.abs())
        };
        let timed = outline.periods().take_while(is_in_time).filter_map(|period| {
            let mut stretch = Stretch { shipment: Event { period, ..shipment }, ..outline };
            if shipment.units != 0 {
                stretch.cost =
                    self.price(&self.shipping[outline.sender()].as_ref()?[period], shipment.units.abs());
            }
            for k in 0..2 {
                let (cost, period) = self.cheapest_lot(&stretch, k)?;
                stretch.cost += cost;
                stretch.lots[k].period = period;
            }
            Some(stretch)
        });
        timed.min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The least that region `k` pays for making and holding, and the period of its lot.
    fn cheapest_lot(&self, stretch: &Stretch, k: usize) -> Option<(f64, usize)> {
        let (from, units) = (stretch.from, stretch.lots[k].units);
        // Proposition 2 and Table 1: the lot comes before the first product runs out.
        let is_in_time = |&period: &usize| {
            period == from.gone
                || (units > 0 && from.stock[k][0] > self.demand.between(k, 0, from.gone, period))
        };
        let priced = stretch.periods().take_while(is_in_time).filter_map(|period| {
            let holding = self.holding_cost(stretch, k, Event { period, units })?;
            Some((self.price(&self.production[k][period], units) + holding, period))
        });
        priced.min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// None if one of region `k`'s stocks runs out before the stretch ends.
    fn holding_cost(&self, stretch: &Stretch, k: usize, lot: Event) -> Option<f64> {
        let received = if k == 0 { -stretch.shipment.units } else { stretch.shipment.units };
        let mut cost = 0.0;
        for t in stretch.periods() {
            let made = if t >= lot.period { lot.units } else { 0 };
            let added = [made, made + if t >= stretch.shipment.period { received } else { 0 }];
            for (i, added) in added.into_iter().enumerate() {
                let stock =
                    stretch.from.stock[k][i] + added - self.demand.between(k, i, stretch.from.gone, t + 1);
                if stock <= 0 && t + 1 < stretch.to.gone {
                    return None;
                }
                cost += self.price(&self.holding[k][i][t], stock);
            }
        }
        Some(cost)
    }

    fn price(&self, curve: &Curve, units: i64) -> f64 {
        curve.price(self.demand.quantity(units))
    }
}
