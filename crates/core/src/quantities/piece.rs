//! A straight piece of a cost. A list of them stands for their minimum, and forbids what none covers.

/// A straight line over a closed range, which may be one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub low: f64,
    pub high: f64,
    /// The cost at `low`.
    pub value: f64,
    pub slope: f64,
}

impl Piece {
    pub fn free(low: f64, high: f64) -> Self {
        Self { low, high, value: 0.0, slope: 0.0 }
    }

    /// The piece from one pair of quantity and cost to another.
    pub fn joining((low, value): (f64, f64), (high, last): (f64, f64)) -> Self {
        Self { low, high, value, slope: if high > low { (last - value) / (high - low) } else { 0.0 } }
    }

    pub fn at(&self, quantity: f64) -> f64 {
        self.value + self.slope * (quantity - self.low)
    }

    /// Each end, with its cost.
    pub fn ends(&self) -> [(f64, f64); 2] {
        [(self.low, self.value), (self.high, self.at(self.high))]
    }

    pub fn covers(&self, quantity: f64, tolerance: f64) -> bool {
        self.low - tolerance <= quantity && quantity <= self.high + tolerance
    }

    /// The same line over another range.
    pub fn over(&self, low: f64, high: f64) -> Self {
        Self { low, high, value: self.at(low), slope: self.slope }
    }

    /// The part from `low` to `high`. A near miss leaves the nearest end.
    pub fn clipped(&self, low: f64, high: f64, tolerance: f64) -> Option<Self> {
        let from = low.max(self.low).min(self.high);
        (low <= self.high + tolerance && self.low <= high + tolerance)
            .then(|| self.over(from, high.min(self.high).max(from)))
    }

    pub fn shifted(&self, quantity: f64, cost: f64) -> Self {
        Self { low: self.low + quantity, high: self.high + quantity, value: self.value + cost, ..*self }
    }

    /// The cost of the opposite quantity.
    pub fn mirrored(&self) -> Self {
        Self { low: -self.high, high: -self.low, value: self.at(self.high), slope: -self.slope }
    }

    /// Cut back to multiples of `step`, if it covers one.
    pub fn narrowed(&self, step: f64, tolerance: f64) -> Option<Self> {
        let (first, last) =
            (((self.low - tolerance) / step).ceil(), ((self.high + tolerance) / step).floor());
        (first <= last).then(|| self.over(first * step, last * step))
    }

    /// Drawn out to multiples of `step`.
    pub fn widened(&self, step: f64, tolerance: f64) -> Self {
        self.over(
            ((self.low + tolerance) / step).floor() * step,
            ((self.high - tolerance) / step).ceil() * step,
        )
    }
}

/// The cost of a quantity; infinite if no piece covers it.
pub(crate) fn price(pieces: &[Piece], quantity: f64, tolerance: f64) -> f64 {
    let covering = pieces.iter().filter(|piece| piece.covers(quantity, tolerance));
    covering.fold(f64::INFINITY, |least, piece| lesser(least, piece.at(quantity)))
}

/// The first of the choices with the least cost.
pub(crate) fn cheapest<T>(choices: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    choices.min_by(|one, other| one.1.total_cmp(&other.1))
}

/// The least and the greatest quantity that is covered.
pub(crate) fn extent(pieces: &[Piece]) -> (f64, f64) {
    let nothing = (f64::INFINITY, f64::NEG_INFINITY);
    pieces.iter().fold(nothing, |(low, high), piece| (low.min(piece.low), high.max(piece.high)))
}

/// How far rounding may move a sum of these costs, at quantities of up to `scale`. Bounds give up this much.
pub(crate) fn rounding_error<'a>(costs: impl Iterator<Item = &'a Vec<Piece>>, scale: f64) -> f64 {
    let steepest = |pieces: &Vec<Piece>| pieces.iter().map(|piece| piece.slope.abs()).fold(0.0, f64::max);
    2.0 * f64::EPSILON * scale * costs.map(steepest).sum::<f64>()
}

/// `f64::min` without its care for NaN, which inner loops pay dearly for.
pub(crate) fn lesser(one: f64, other: f64) -> f64 {
    if other < one { other } else { one }
}
