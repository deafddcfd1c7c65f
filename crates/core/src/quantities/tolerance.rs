//! The tolerances that more than one file needs. All but [`DUST`] are shares of what they are applied to.

/// Quantities up to this pay nothing, and one this near to a batch's or a tier's edge is on it.
/// The format fixes it, so it is the one tolerance that has a unit.
pub(crate) const DUST: f64 = 1e-6;

/// Numbers that differ by less than this share came of the same few operations in another order.
pub(crate) const LAST_DIGITS: f64 = 1e-14;

/// Numbers that differ by less than this share are the same sum of many terms.
pub(crate) const SAME_SUM: f64 = 1e-12;

/// Results that differ by less than this share are tied: far more than rounding, far less than a proof's gap.
pub(crate) const TIE: f64 = 1e-9;

/// A plan this close to the bound, as a share of its cost, is optimal.
pub(crate) const OPTIMALITY_GAP: f64 = 1e-7;

/// A solver's count this close to a whole number is that number.
pub(crate) const WHOLE: f64 = 1e-6;

/// How far a balance may be missed, where `volume` passes through it over `periods`.
///
/// Each period adds a rounding error of the volume's last digit. However large that is, it never
/// excuses a tenth of the `smallest` amount that is asked for.
pub(crate) fn dust(volume: f64, smallest: f64, periods: usize) -> f64 {
    let share = (f64::EPSILON * (32 + periods) as f64).min(SAME_SUM);
    DUST + (share * volume).min(smallest / 16.0)
}
