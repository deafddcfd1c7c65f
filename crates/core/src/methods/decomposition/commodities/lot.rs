//! What a part's lot costs in one period, as a rate that every unit pays and a rest that demands share.

use crate::network::Arc;
use crate::quantities::tolerance::SAME_SUM;

/// A lot's cost is taken by its corners if it has at most about this many batches.
const MOST_BATCHES: f64 = 8.0;

#[derive(Clone, Default)]
pub(super) struct Lot {
    /// None if there can be no lot.
    pub arc: Option<usize>,
    pub rate: f64,
    /// Sizes above 0 at which its cost may be least, each with what that is beyond `rate`.
    corners: Vec<(f64, f64)>,
}

impl Lot {
    pub fn of(index: usize, arc: &Arc) -> Self {
        let (rate, most) = (arc.cost.least_mean_rate(), arc.most().max(arc.floor));
        let mut corners: Vec<(f64, f64)> =
            if arc.cost.batch().is_none_or(|(size, _)| most <= MOST_BATCHES * size) {
                let pieces = arc.pieces(&[]).into_iter().filter(|piece| piece.high > 0.0);
                pieces
                    .flat_map(|piece| {
                        [piece.low, piece.high].map(|size| (size, piece.at(size) - rate * size))
                    })
                    .collect()
            } else {
                vec![(most, arc.cost.fixed)]
            };
        // The price of a lot's size is never negative, so a larger one that costs no more is better.
        let mut least = f64::INFINITY;
        corners.reverse();
        corners.retain(|&(_, cost)| {
            cost < least - SAME_SUM * cost.abs() && {
                least = cost;
                true
            }
        });
        corners.reverse();
        Self { arc: (most > 0.0).then_some(index), rate, corners }
    }

    /// The best size when each unit earns `price`, and what that costs beyond the rate.
    pub fn offer(&self, price: f64) -> (f64, f64) {
        let sizes = self.corners.iter().map(|&(size, cost)| (size, cost - price * size));
        sizes.fold((0.0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
    }

    pub fn largest(&self) -> f64 {
        self.corners.last().map_or(0.0, |&(size, _)| size)
    }
}
