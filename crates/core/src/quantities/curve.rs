//! One period's cost as a function of quantity: the one function that the checker and every route read.

use super::piece::Piece;
use super::tolerance::DUST;

/// It never falls as the quantity grows, except on reaching a tier.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Curve {
    pub fixed: f64,
    pub unit: f64,
    /// Pairs of a threshold and the unit cost beyond it, thresholds rising.
    pub breaks: Box<[(f64, f64)]>,
    /// With `exponent`, the power part; 0 where there is none.
    pub scale: f64,
    pub exponent: f64,
    pub jumps: Option<Box<Jumps>>,
}

/// The parts of a cost that are not continuous. At a jump, the lower price holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Jumps {
    /// The size of a batch, and the charge for each one begun.
    pub batch: Option<(f64, f64)>,
    /// Pairs of a threshold and what every unit costs once it is reached, thresholds rising.
    pub tiers: Vec<(f64, f64)>,
}

impl Curve {
    pub fn price(&self, quantity: f64) -> f64 {
        if quantity <= DUST { 0.0 } else { self.fixed + self.variable(quantity) }
    }

    /// The price without its fixed part.
    pub fn variable(&self, quantity: f64) -> f64 {
        if self.jumps.is_none() {
            return self.at_price(self.unit, quantity);
        }
        let batches = self.batch().map_or(0.0, |(size, each)| each * ((quantity - DUST) / size).ceil());
        self.without_batches(quantity) + batches.max(0.0)
    }

    /// The price without its fixed part or its batches.
    pub fn without_batches(&self, quantity: f64) -> f64 {
        self.at_price(self.unit_from(quantity + DUST), quantity)
    }

    /// The breaks and the power, where the first unit costs `unit`.
    fn at_price(&self, mut unit: f64, quantity: f64) -> f64 {
        let (mut total, mut from) = (0.0, 0.0);
        for &(above, next_unit) in self.breaks.iter().take_while(|(above, _)| quantity > *above) {
            total += unit * (above - from);
            (from, unit) = (above, next_unit);
        }
        total += unit * (quantity - from);
        if self.is_curved() { total + self.scale * quantity.powf(self.exponent) } else { total }
    }

    /// The price of the highest tier that `quantity` reaches.
    fn unit_from(&self, quantity: f64) -> f64 {
        self.tiers().iter().rfind(|(from, _)| quantity >= *from).map_or(self.unit, |(_, unit)| *unit)
    }

    /// The cost from `smallest` to `largest` as straight pieces, rising, with its fixed part and without
    /// its batches. A power is replaced by its chords between `knots`, which lie below it.
    pub fn pieces(&self, smallest: f64, largest: f64, knots: &[f64]) -> impl Iterator<Item = Piece> {
        let tiers = self.tiers().iter().map(|(from, _)| *from);
        let bends = self.breaks.iter().map(|(above, _)| above).chain(knots).copied();
        let mut corners: Vec<f64> = bends.filter(|&corner| corner < largest).collect();
        // A tier that starts at the largest quantity is a piece of one point.
        corners.extend(tiers.filter(|&from| from <= largest + DUST).map(|from| from.min(largest)));
        corners.retain(|&corner| corner > smallest);
        corners.sort_by(f64::total_cmp);
        corners.dedup();
        corners.into_iter().chain([largest]).scan(smallest, move |from, to| {
            let unit = self.unit_from(*from + DUST);
            let point = |quantity: f64| (quantity, self.fixed + self.at_price(unit, quantity));
            Some(Piece::joining(point(std::mem::replace(from, to)), point(to)))
        })
    }

    /// Cuts a piece where a batch ends, and adds the charge for the batches begun.
    pub fn with_batches(&self, piece: Piece) -> impl Iterator<Item = Piece> {
        let (size, each) = self.batch().unwrap_or((f64::MAX, 0.0));
        let count = |quantity: f64| ((quantity - DUST) / size).ceil().max(1.0) as u64;
        let last = count(piece.high);
        (count(piece.low)..=last).map(move |begun| {
            let low = ((begun - 1) as f64 * size).max(piece.low);
            let high = if begun == last { piece.high } else { (begun as f64 * size).max(low) };
            piece.over(low, high).shifted(0.0, each * begun as f64)
        })
    }

    /// The quantities from `low` to `high` at which the cost bends or jumps, in no order. Batches so small
    /// that there would be more than `most` of them are left out.
    pub fn corners(&self, low: f64, high: f64, most: f64) -> impl Iterator<Item = f64> {
        let size = self.batch().map(|(size, _)| size).filter(|size| high - low <= most * size);
        let batches = size.into_iter().flat_map(move |size| {
            ((low / size).ceil() as u64..=(high / size) as u64).map(move |count| count as f64 * size)
        });
        self.breaks.iter().chain(self.tiers()).map(|(corner, _)| *corner).chain(batches)
    }

    /// No quantity costs less than this for each unit.
    pub fn least_mean_rate(&self) -> f64 {
        self.least_rate() + self.batch().map_or(0.0, |(size, each)| each / size)
    }

    /// The size of a batch and its charge, unless batches are free.
    pub fn batch(&self) -> Option<(f64, f64)> {
        self.jumps.as_ref()?.batch.filter(|(_, each)| *each > 0.0)
    }

    pub fn tiers(&self) -> &[(f64, f64)] {
        self.jumps.as_ref().map_or(&[], |jumps| &jumps.tiers)
    }

    /// From this quantity on, less never costs more.
    pub fn rises_from(&self) -> f64 {
        self.tiers().last().map_or(0.0, |(from, _)| *from)
    }

    /// No unit costs less than this, on average or beyond the last tier.
    pub fn least_rate(&self) -> f64 {
        self.breaks.iter().chain(self.tiers()).map(|(_, unit)| *unit).fold(self.unit, f64::min)
    }

    /// No further unit costs more than this.
    pub fn greatest_rate(&self) -> f64 {
        let is_steep = self.fixed > 0.0 || self.is_curved() || self.batch().is_some();
        let first = if is_steep { f64::INFINITY } else { self.unit };
        self.breaks.iter().map(|(_, unit)| *unit).fold(first, f64::max)
    }

    /// The cost of each unit, if all cost the same.
    pub fn only_rate(&self) -> Option<f64> {
        (self.least_rate() == self.greatest_rate()).then_some(self.unit)
    }

    pub fn is_curved(&self) -> bool {
        self.scale > 0.0
    }

    /// Whether the unit cost never rises with quantity.
    pub fn is_concave(&self) -> bool {
        let units = std::iter::once(self.unit).chain(self.breaks.iter().map(|(_, unit)| *unit));
        self.jumps.is_none() && units.is_sorted_by(|before, after| before >= after)
    }

    /// Whether every unit costs the same, apart from the fixed cost.
    pub fn is_straight(&self) -> bool {
        self.jumps.is_none() && !self.is_curved() && self.breaks.iter().all(|(_, unit)| *unit == self.unit)
    }
}
