//! Small helpers for quantities: writing and reading them, running totals, and rounding away floating-point dust.

use super::tolerance::{LAST_DIGITS, TIE};

/// The smallest size that is shown as anything but 0.
const SMALLEST_SHOWN: f64 = 1e-9;

/// A number as people write it: thousands grouped, at most `decimals` decimals, no trailing zeros.
/// A number too small for that many decimals keeps two significant digits, so it never reads as 0.
///
/// ```
/// assert_eq!(lotplan_core::show_number(29694.500000001, 2), "29,694.5");
/// assert_eq!(lotplan_core::show_number(0.00123, 2), "0.0012");
/// ```
pub fn show_number(value: f64, decimals: usize) -> String {
    let size = value.abs();
    let vanishes = size > SMALLEST_SHOWN && size < 10f64.powi(-(decimals as i32));
    let decimals = if vanishes { (1.0 - size.log10().floor()) as usize } else { decimals };
    let digits = format!("{size:.decimals$}");
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let mut shown = String::new();
    if value < 0.0 && (whole != "0" || !fraction.is_empty()) {
        shown.push('−');
    }
    for (place, digit) in whole.chars().enumerate() {
        if place > 0 && (whole.len() - place) % 3 == 0 {
            shown.push(',');
        }
        shown.push(digit);
    }
    if !fraction.is_empty() {
        shown.push('.');
        shown.push_str(fraction);
    }
    shown
}

/// Reads a number without a sign, which may have an exponent or be a percentage. Thousands may be
/// grouped by a space, an apostrophe or whichever of `.` and `,` is not `decimal`, but only properly.
///
/// ```
/// use lotplan_core::read_number;
///
/// assert_eq!(read_number("1.200,5", ','), Some(1200.5));
/// assert_eq!(read_number("7%", '.'), Some(0.07));
/// assert_eq!(read_number("1,2e3", '.'), None);
/// ```
pub fn read_number(text: &str, decimal: char) -> Option<f64> {
    let (text, shift) = text.strip_suffix('%').map_or((text, 0), |share| (share.trim_end(), -2));
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = i32::from(exponent.parse::<i16>().ok()?) + shift;
    let (whole, decimals) = digits.split_once(decimal).unwrap_or((digits, "0"));
    let groups: Vec<&str> = whole.split(|mark: char| mark.is_whitespace() || ".,'’".contains(mark)).collect();
    let is_digits = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_sound =
        !digits.is_empty() && !decimals.is_empty() && groups.iter().chain([&decimals]).all(is_digits);
    // Indian grouping has pairs in the middle: 12,34,567.
    let is_grouped = match groups.as_slice() {
        [first, middle @ .., last] => {
            let fits = |group: &&str| group.len() == 3 || (group.len() == 2 && whole.contains(','));
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && middle.iter().all(fits)
                && last.len() == 3
        }
        _ => true,
    };
    let plain = (is_sound && is_grouped).then(|| format!("{}.{decimals}e{exponent}", groups.concat()))?;
    plain.parse().ok().filter(|size: &f64| size.is_finite())
}

/// A quantity within a sentence.
pub(crate) fn amount(value: f64) -> String {
    show_number(value, 3)
}

/// Entry `t` is the sum of the first `t` values, so there is one more entry than there are values.
pub(crate) fn running_total(values: &[f64]) -> Vec<f64> {
    let mut totals = Vec::with_capacity(values.len() + 1);
    let mut sum = 0.0;
    totals.push(sum);
    for value in values {
        sum += value;
        totals.push(sum);
    }
    totals
}

/// Entry `t` is the sum of the values from `t` on; the extra last entry is 0.
pub(crate) fn remaining_total(values: &[f64]) -> Vec<f64> {
    let mut totals = vec![0.0; values.len() + 1];
    for (t, value) in values.iter().enumerate().rev() {
        totals[t] = totals[t + 1] + value;
    }
    totals
}

/// The number of at most six decimals within `tolerance` of `value`, or else `value` itself.
pub(crate) fn tidy(value: f64, tolerance: f64) -> f64 {
    let near = [1.0, 1e3, 1e6].into_iter().map(|scale| (value * scale).round() / scale);
    // Adding zero turns −0 into 0.
    near.into_iter().find(|short| (short - value).abs() <= tolerance).unwrap_or(value) + 0.0
}

/// The least number that is a whole multiple of both, where 0 is a multiple of anything.
/// Infinite if their ratio is no fraction of reasonable size.
pub(crate) fn common_multiple(one: f64, other: f64) -> f64 {
    if one == 0.0 || other == 0.0 || one.max(other).is_infinite() {
        return one.max(other);
    }
    // The denominators of the ratio's continued fraction, until one makes it whole.
    let ratio = one / other;
    let (mut rest, mut before, mut times) = (ratio, 0.0, 1.0);
    while times < TIE.recip() && rest.is_finite() {
        if (times * ratio - (times * ratio).round()).abs() <= LAST_DIGITS * times * ratio {
            return times * one;
        }
        rest = rest.fract().recip();
        (before, times) = (times, rest.floor() * times + before);
    }
    f64::INFINITY
}

#[test]
fn common_multiples_of_decimals() {
    for (one, other, least) in
        [(4.0, 10.0, 20.0), (2.5, 1.0, 5.0), (1.0, 0.35, 7.0), (0.1, 0.3, 0.3), (0.0, 3.0, 3.0)]
    {
        assert!(
            (common_multiple(one, other) - least).abs() < super::tolerance::SAME_SUM,
            "{one} and {other}"
        );
    }
    assert_eq!(common_multiple(1.0, f64::INFINITY), f64::INFINITY);
}
