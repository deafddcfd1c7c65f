//! A plant and its customer as one chain of totals: made, shipped, made, shipped, and so on.
//!
//! Every cost and rule is on one total, or on the difference between two that are one or two apart.
//! The first two totals are those before the first period, which are 0.

use super::bounds;
use crate::methods::recursions::chords::{Chords, arcs_of, needed_at, tolerance};
use crate::network::Role;
use crate::quantities::piece::{Piece, extent, price, rounding_error};

const PLANT: usize = 0;
const CUSTOMER: usize = 1;

/// The costs that are settled once a total is known.
#[derive(Clone)]
pub(super) struct Link {
    /// On the total itself: the customer's stock or backlog, or being made on time.
    pub level: Vec<Piece>,
    /// On the previous total less this one: the plant's stock, if this is a total shipped.
    pub gap: Vec<Piece>,
    /// On this total less the one two before: the lot or the shipment.
    pub flow: Vec<Piece>,
}

pub(super) struct Chain {
    pub links: Vec<Link>,
    /// No total is greater.
    pub scale: f64,
    pub tolerance: f64,
}

impl Link {
    pub fn costs(&self) -> [&Vec<Piece>; 3] {
        [&self.level, &self.gap, &self.flow]
    }
}

/// What each of the costs of link `k` is charged on.
pub(super) fn quantities(totals: &[f64], k: usize) -> [f64; 3] {
    [totals[k], totals[k.saturating_sub(1)] - totals[k], totals[k] - totals[k.saturating_sub(2)]]
}

impl Chain {
    /// None if there is no plan.
    pub fn new(chords: &Chords) -> Option<Self> {
        let (network, horizon) = (chords.network, chords.network.periods().count());
        let (at_plant, at_customer) = (needed_at(network, PLANT), needed_at(network, CUSTOMER));
        let tally = network.places().iter().position(|place| place.is_tally);
        let tally = tally.map(|place| (place, needed_at(network, place)));
        let most_made: f64 = arcs_of(network, Role::Make).map(|(_, lot)| lot.most()).sum();
        let zero = vec![Piece::free(0.0, 0.0)];
        let mut links = vec![Link { level: zero.clone(), gap: zero.clone(), flow: zero }; 2];
        let flows = arcs_of(network, Role::Make).zip(arcs_of(network, Role::Ship));
        for (t, ((lot, _), (shipment, _))) in flows.enumerate() {
            let stock = |place: usize, needed: &[f64]| chords.of_stock(place * horizon + t, needed[t]);
            let on_time = tally.as_ref().map(|(place, needed)| stock(*place, needed));
            links.push(Link {
                level: on_time.unwrap_or_else(|| vec![Piece::free(0.0, most_made)]),
                gap: vec![Piece::free(-most_made, -at_plant[t])],
                flow: chords.of_arc(lot),
            });
            links.push(Link {
                level: stock(CUSTOMER, &at_customer),
                gap: stock(PLANT, &at_plant),
                flow: chords.of_arc(shipment),
            });
        }
        let tolerance = tolerance(network.dust(), at_customer[horizon - 1]);
        let mut chain = Self { links, scale: 0.0, tolerance };
        chain.tighten()?;
        Some(chain)
    }

    /// Cuts each total down to the range that some plan gives it.
    fn tighten(&mut self) -> Option<()> {
        let ranges = self.ranges();
        let (least, most) =
            (bounds::least(&ranges, self.tolerance)?, bounds::greatest(&ranges, self.tolerance)?);
        for (link, (&least, &most)) in self.links.iter_mut().zip(least.iter().zip(&most)) {
            link.level =
                link.level.iter().filter_map(|piece| piece.clipped(least, most, self.tolerance)).collect();
            self.scale = self.scale.max(most);
        }
        Some(())
    }

    /// What the rules allow, whatever it costs.
    pub fn ranges(&self) -> Vec<bounds::Ranges> {
        self.links.iter().map(|link| link.costs().map(|pieces| extent(pieces))).collect()
    }

    /// With every piece drawn out to multiples of `step`: a relaxation that has an optimum on them.
    pub fn widened(&self, step: f64) -> Self {
        self.map(|piece| piece.widened(step, self.tolerance))
    }

    /// With every piece cut back to multiples of `step`, except those that would vanish.
    pub fn narrowed(&self, step: f64) -> Self {
        self.map(|piece| {
            piece.narrowed(step, self.tolerance).unwrap_or_else(|| piece.widened(step, self.tolerance))
        })
    }

    fn map(&self, change: impl Fn(&Piece) -> Piece) -> Self {
        let links = self.links.iter().map(|link| {
            let [level, gap, flow] = link.costs().map(|pieces| pieces.iter().map(&change).collect());
            Link { level, gap, flow }
        });
        Self { links: links.collect(), ..*self }
    }

    pub fn price(&self, totals: &[f64]) -> f64 {
        let costs = self
            .links
            .iter()
            .enumerate()
            .flat_map(|(k, link)| link.costs().into_iter().zip(quantities(totals, k)));
        costs.map(|(pieces, quantity)| price(pieces, quantity, 4.0 * self.tolerance)).sum()
    }

    pub fn rounding_error(&self) -> f64 {
        rounding_error(self.links.iter().flat_map(Link::costs), self.scale)
    }
}
