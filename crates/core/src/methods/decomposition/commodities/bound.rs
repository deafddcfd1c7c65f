//! The bound at one set of prices, and how far each priced row is missed there.

use super::lot::Lot;
use super::routes::{Rates, Table, Trip, Use};
use super::{Commodities, Commodity};
use crate::methods::decomposition::ascent::Tally;
use crate::methods::decomposition::prices::Prices;

/// A lot at the trial prices.
#[derive(Clone, Copy)]
struct Offer {
    size: f64,
    /// Before any shares.
    cost: f64,
    /// The sum of its shares, and of the parts of them that demands pay on their cheapest ways.
    shared: f64,
    paid: f64,
}

impl Commodities<'_> {
    pub(super) fn rates(&self, prices: &Prices) -> Rates {
        let (plant, market) = (self.plant, &self.market);
        let starting = |(lot, price): (&Lot, &f64)| {
            lot.arc.map_or(f64::INFINITY, |arc| lot.rate + market.of_claims(plant, prices, arc).1 + price)
        };
        Rates {
            starting: self.lots.iter().zip(&prices.all[self.first_lot..]).map(starting).collect(),
            keeping: (0..market.first_load).map(|node| plant.hold(node).cost.least_rate()).collect(),
            on_hand: self
                .needs
                .iter()
                .zip(&prices.all)
                .map(|(&need, &price)| if need < 0.0 { price } else { f64::INFINITY })
                .collect(),
        }
    }

    /// The bound at the trial prices. It leaves how far each priced row is missed in `missed`.
    pub(super) fn evaluate(&mut self) -> f64 {
        let (mut offers, mut tally) = (self.share_out(), Tally::default());
        self.missed.fill(0.0);
        tally.add(self.constant);
        self.route_demands(&mut offers, &mut tally);
        for (node, &need) in self.needs.iter().enumerate().filter(|(_, need)| **need < 0.0) {
            tally.add(self.ascent.trial.all[node] * need);
            self.missed[node] += need;
        }
        self.open_lots(&offers, &mut tally);
        self.market.settle_loads(self.plant, &self.ascent.trial, &mut tally, &mut self.missed);
        tally.bound()
    }

    /// Scales each lot's shares so that they add up to its cost: less would waste it, and more would be given back.
    fn share_out(&mut self) -> Vec<Offer> {
        let (prices, first_share) = (&self.ascent.trial, self.first_lot + self.lots.len());
        let mut offers =
            Vec::from_iter(self.lots.iter().zip(&prices.all[self.first_lot..]).map(|(lot, &price)| {
                let (size, cost) = lot.offer(price);
                let claimed = lot.arc.map_or(0.0, |arc| self.market.of_claims(self.plant, prices, arc).0);
                Offer { size, cost: cost + claimed, shared: 0.0, paid: 0.0 }
            }));
        let (shares, mut scales) = (&mut self.ascent.trial.all[first_share..], vec![0.0; offers.len()]);
        self.owners.iter().zip(&*shares).for_each(|(&lot, share)| scales[lot as usize] += share);
        for (offer, scale) in offers.iter_mut().zip(&mut scales) {
            let ratio = offer.cost.max(0.0) / *scale;
            (offer.shared, *scale) =
                if ratio.is_finite() { (offer.cost.max(0.0), ratio) } else { (0.0, 0.0) };
        }
        self.owners.iter().zip(shares).for_each(|(&lot, share)| *share *= scales[lot as usize]);
        offers
    }

    /// Sends each demand by its cheapest way.
    fn route_demands(&mut self, offers: &mut [Offer], tally: &mut Tally) {
        let (horizon, nodes, rates) = (self.plant.horizon, self.needs.len(), self.rates(&self.ascent.trial));
        let (prices, missed) = (&self.ascent.trial, &mut self.missed);
        let (mut common, mut table) = (Table::default(), Table::default());
        let everything = Trip { span: 0..horizon, quantity: 1.0, shares: &[] };
        self.whole.search(&everything, &rates, horizon, &[], &mut common);
        let (mut earlier, mut wanted_earlier) = (vec![0.0; nodes], vec![0.0; nodes]);
        for (stop, costs) in self.whole.stops.iter().zip(common.costs.chunks(horizon)) {
            earlier[stop.place * horizon..][..horizon].copy_from_slice(costs);
        }
        let mut note = |first: usize, wanted_earlier: &mut [f64], what: Use, amount: f64| match what {
            Use::Lot { part, start, share } => {
                missed[self.first_lot + part * horizon + start] += amount;
                if let Some((share, part_of)) = share {
                    missed[first + share] += part_of;
                    offers[part * horizon + start].paid += part_of * prices.all[first + share];
                }
            }
            Use::OnHand { node } => missed[node] += amount,
            Use::Earlier { node } => wanted_earlier[node] += amount,
        };
        for Commodity { route, span, quantity, shares } in &self.commodities {
            let (route, trip) = (
                &self.routes[*route],
                Trip { span: span.clone(), quantity: *quantity, shares: &prices.all[shares.clone()] },
            );
            route.search(&trip, &rates, horizon, &earlier, &mut table);
            let last = table.costs.len() - 1;
            tally.add(quantity * table.costs[last]);
            let wanted = [(last, *quantity)].into_iter();
            route.follow(&trip, horizon, wanted, &mut table, |what, amount| {
                note(shares.start, &mut wanted_earlier, what, amount)
            });
        }
        let wanted =
            self.whole.stops.iter().flat_map(|stop| &wanted_earlier[stop.place * horizon..][..horizon]);
        self.whole.follow(&everything, horizon, wanted.copied().enumerate(), &mut common, |what, amount| {
            note(0, &mut [], what, amount)
        });
    }

    /// A lot whose shares just cover it may be open to any degree, and is so as far as they are paid.
    fn open_lots(&mut self, offers: &[Offer], tally: &mut Tally) {
        let (market, missed, mut open) = (&self.market, &mut self.missed, vec![0.0; offers.len()]);
        for (index, (lot, &Offer { size, cost, shared, paid })) in self.lots.iter().zip(offers).enumerate() {
            let (Some(arc), row) = (lot.arc, self.first_lot + index) else { continue };
            let flow = missed[row];
            tally.add(cost.min(0.0));
            open[index] = if shared > 0.0 {
                paid / shared
            } else {
                f64::from(cost < 0.0 || (cost == 0.0 && flow > 0.0))
            };
            let is_any_size_best = cost >= 0.0 && self.ascent.trial.all[row] == 0.0;
            missed[row] -=
                open[index] * if is_any_size_best { size.max(flow.min(lot.largest())) } else { size };
            for (share, claim) in (market.first_share[arc]..).zip(&self.plant.claims[arc]) {
                missed[market.first_load + claim.load] += claim.unit * flow + claim.setup * open[index];
                missed[share] = open[index];
            }
            self.usage[index] += self.ascent.freshness * (open[index] - self.usage[index]);
        }
        let shares = &mut missed[self.first_lot + offers.len()..];
        self.owners.iter().zip(shares).for_each(|(&lot, missed)| *missed -= open[lot as usize]);
    }
}
