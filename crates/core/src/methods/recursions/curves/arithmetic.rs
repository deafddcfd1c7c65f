//! Arithmetic on piecewise-linear functions that may jump and have gaps.
//!
//! A curve is a list of pieces in rising order that share at most their ends. Where they do, the lower
//! one counts. Each operation takes time in proportion to the pieces that it is given.

use crate::quantities::piece::{Piece, cheapest};

/// Costs that differ by less than this share are equal.
const SAME_COST: f64 = 1e-14;

/// The operations, for quantities that are equal when within `tolerance`.
#[derive(Clone, Copy)]
pub(crate) struct Curves {
    pub tolerance: f64,
}

impl Curves {
    /// The least cost of each total, as a total on `before` and then a quantity on `lots`.
    pub fn after_lot(self, before: &[Piece], lots: &[Piece]) -> Vec<Piece> {
        let mut least = Vec::new();
        for (index, lot) in lots.iter().enumerate() {
            // Of a piece and a lot together, the one with the gentler slope is used up first.
            let ending_at = |quantity: f64, is_wanted: &dyn Fn(&Piece) -> bool| -> Vec<Piece> {
                let mut shifted = Vec::with_capacity(before.len());
                let wanted = before.iter().filter(|piece| is_wanted(piece));
                shifted.extend(wanted.map(|piece| piece.shifted(quantity, lot.at(quantity))));
                shifted
            };
            if lot.low == lot.high {
                least = self.minimum(least, ending_at(lot.low, &|_| true));
                continue;
            }
            let is_line = |piece: &Piece| piece.high > piece.low;
            // The previous piece has dealt with a quantity that it shares, and at no greater cost
            // unless a tier starts there.
            if index == 0
                || lots[index - 1].high < lot.low
                || lots[index - 1].at(lot.low) > lot.value * (1.0 + SAME_COST * lot.value.signum())
            {
                least = self
                    .minimum(least, ending_at(lot.low, &|piece| is_line(piece) && piece.slope < lot.slope));
            }
            let full = ending_at(lot.high, &|piece| is_line(piece) && piece.slope >= lot.slope);
            least = self.minimum(least, self.minimum(self.part_lots(before, lot), full));
        }
        least
    }

    /// How [`Self::after_lot`] reaches `total`: the total before, the lot and its cost; and the cost of it all.
    pub fn best_lot(self, before: &[Piece], lots: &[Piece], total: f64) -> Option<((f64, f64, f64), f64)> {
        cheapest(lots.iter().flat_map(|lot| {
            let starts = before
                .iter()
                .filter_map(move |piece| piece.clipped(total - lot.high, total - lot.low, self.tolerance));
            starts.flat_map(|piece| piece.ends()).map(move |(start, value)| {
                let quantity = (total - start).max(lot.low).min(lot.high);
                ((start, quantity, lot.at(quantity)), value + lot.at(quantity))
            })
        }))
    }

    /// The least cost of each total when any quantity of `lot` follows the best end of a piece.
    fn part_lots(self, before: &[Piece], lot: &Piece) -> Vec<Piece> {
        let mut least: Vec<Piece> = Vec::with_capacity(before.len());
        for piece in before {
            let end = if piece.slope < lot.slope { piece.high } else { piece.low };
            let new = lot.shifted(end, piece.at(end));
            // All are parallel and each reaches further than the last, so `least` steps upwards from `new.low`.
            while let Some(last) = least.last_mut()
                && last.high > new.low
                && last.at(last.high) >= new.at(last.high)
            {
                if last.low < new.low {
                    last.high = new.low;
                } else {
                    least.pop();
                }
            }
            let from = least.last().map_or(new.low, |last| last.high.max(new.low));
            least.push(new.over(from.min(new.high), new.high));
        }
        least
    }

    pub fn minimum(self, one: Vec<Piece>, other: Vec<Piece>) -> Vec<Piece> {
        if one.is_empty() || other.is_empty() {
            return if one.is_empty() { other } else { one };
        }
        let mut least = Vec::with_capacity(one.len() + other.len());
        let (mut curves, mut next) = ([one, other], [0, 0]);
        while let (Some(&one), Some(&other)) = (curves[0].get(next[0]), curves[1].get(next[1])) {
            let (side, first, second) = if (one.low, one.high) <= (other.low, other.high) {
                (0, one, other)
            } else {
                (1, other, one)
            };
            if first.high <= second.low {
                self.push(&mut least, first);
                next[side] += 1;
                continue;
            }
            if first.low < second.low {
                self.push(&mut least, Piece { high: second.low, ..first });
            }
            let (low, high) = (second.low, first.high.min(second.high));
            self.push_lower(&mut least, first.over(low, high), second.over(low, high));
            for (side, piece) in [one, other].iter().enumerate() {
                if piece.high > high {
                    curves[side][next[side]] = piece.over(high, piece.high);
                } else {
                    next[side] += 1;
                }
            }
        }
        for &piece in curves[0][next[0]..].iter().chain(&curves[1][next[1]..]) {
            self.push(&mut least, piece);
        }
        least
    }

    /// Appends the lower of two pieces over one range.
    fn push_lower(self, curve: &mut Vec<Piece>, one: Piece, other: Piece) {
        let (at_low, at_high) = (one.value - other.value, one.at(one.high) - other.at(one.high));
        let noise = SAME_COST * one.value.abs();
        if at_low <= noise && at_high <= noise {
            self.push(curve, one);
        } else if at_low >= -noise && at_high >= -noise {
            self.push(curve, other);
        } else {
            let crossing = (one.low + (one.high - one.low) * at_low / (at_low - at_high)).min(one.high);
            let (first, second) = if at_low < 0.0 { (one, other) } else { (other, one) };
            self.push(curve, Piece { high: crossing, ..first });
            self.push(curve, second.over(crossing, second.high));
        }
    }

    /// The sum of two curves where both have a value. With a `multiple`, only at its multiples.
    pub fn sum(self, curve: &[Piece], costs: &[Piece], multiple: Option<f64>) -> Vec<Piece> {
        let mut sum = Vec::with_capacity(curve.len() + costs.len());
        for cost in costs {
            let first = curve.partition_point(|piece| piece.high + self.tolerance < cost.low);
            let parts =
                curve[first..].iter().map_while(|piece| piece.clipped(cost.low, cost.high, self.tolerance));
            for part in parts {
                let part =
                    Piece { value: part.value + cost.at(part.low), slope: part.slope + cost.slope, ..part };
                if let Some(part) = multiple.map_or(Some(part), |step| part.narrowed(step, self.tolerance)) {
                    self.push(&mut sum, part);
                }
            }
        }
        sum
    }

    /// Appends a piece, dropping points that a neighbour undercuts and joining pieces of one line.
    fn push(self, curve: &mut Vec<Piece>, piece: Piece) {
        let noise = SAME_COST * piece.value.abs();
        while let Some(last) = curve.last_mut()
            && piece.low <= last.high + self.tolerance
        {
            let rise = piece.value - last.at(last.high);
            if piece.high - piece.low <= self.tolerance && rise >= -noise {
                return;
            } else if last.high - last.low <= self.tolerance && rise <= noise {
                curve.pop();
            } else if last.slope == piece.slope && rise.abs() <= noise {
                last.high = piece.high;
                return;
            } else {
                break;
            }
        }
        curve.push(piece);
    }
}
