//! Totals that keep within given ranges, found by pushing them up or down until no range is broken.
//!
//! Each range is on a total or on a difference of two, so there is a least and a greatest solution.

/// For one link, the ranges of its level, gap and flow.
pub(super) type Ranges = [(f64, f64); 3];

/// Ranges that still disagree after this many sweeps each way are taken to have no solution.
const MOST_SWEEPS: usize = 50;

pub(super) fn least(ranges: &[Ranges], tolerance: f64) -> Option<Vec<f64>> {
    push(ranges, vec![f64::NEG_INFINITY; ranges.len()], 1.0, tolerance)
}

pub(super) fn greatest(ranges: &[Ranges], tolerance: f64) -> Option<Vec<f64>> {
    push(ranges, vec![f64::INFINITY; ranges.len()], -1.0, tolerance)
}

/// A solution close to `totals`.
pub(super) fn near(ranges: &[Ranges], totals: &[f64], tolerance: f64) -> Option<Vec<f64>> {
    let floors = least(ranges, tolerance)?;
    push(ranges, totals.iter().zip(floors).map(|(total, floor)| total.max(floor)).collect(), -1.0, tolerance)
}

/// The first solution that `totals` reach by moving only up (`sign` 1) or only down (−1).
fn push(ranges: &[Ranges], mut totals: Vec<f64>, sign: f64, tolerance: f64) -> Option<Vec<f64>> {
    // Turning everything over makes down into up.
    let turned = |(low, high): (f64, f64)| if sign > 0.0 { (low, high) } else { (-high, -low) };
    for (total, [level, ..]) in totals.iter_mut().zip(ranges) {
        *total = turned(*level).0.max(sign * *total);
    }
    for _ in 0..MOST_SWEEPS {
        let mut moved = false;
        for k in (2..ranges.len()).chain((2..ranges.len()).rev()) {
            let [_, gap, flow] = ranges[k].map(turned);
            for (to, from, margin) in
                [(k, k - 2, flow.0), (k, k - 1, -gap.1), (k - 1, k, gap.0), (k - 2, k, -flow.1)]
            {
                if totals[from] + margin > totals[to] + tolerance / 4.0 {
                    (totals[to], moved) = (totals[from] + margin, true);
                }
            }
        }
        if totals.iter().zip(ranges).any(|(total, [level, ..])| *total > turned(*level).1 + tolerance) {
            return None;
        }
        if !moved {
            return Some(totals.iter().map(|total| sign * total).collect());
        }
    }
    None
}
