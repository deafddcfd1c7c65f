//! Gives each row its place in time. Rows of one period share a place.
//!
//! Labels without a year go round: Nov, Dec, Jan is in order, and so are 24 months of Jan to Dec.

use std::collections::{BTreeMap, BTreeSet};

use crate::period::{Period, Span};

/// The place of each row, from 0. `items` gives each row's item, also from 0.
pub fn places(periods: &[Period], items: &[usize]) -> Vec<usize> {
    let mut periods = periods.to_vec();
    if periods.iter().all(|period| period.year.is_none() && period.day == periods[0].day) {
        take_days_for_years(&mut periods);
    }
    let is_dated = periods.iter().all(|period| period.year.is_some());
    if !is_dated {
        match Cycle::of(&periods).laps(&periods, items) {
            Some(laps) => periods.iter_mut().zip(laps).for_each(|(period, lap)| period.year = Some(lap)),
            None => take_days_for_years(&mut periods),
        }
    }
    let mut seen = BTreeSet::new();
    let mut order: Vec<Period> = periods.iter().copied().filter(|period| seen.insert(*period)).collect();
    // Weeks followed by months have no order but the sheet's.
    if order.iter().all(|period| period.span == order[0].span) {
        if order.iter().all(|period| period.year.is_some()) {
            order.sort_unstable()
        } else {
            Cycle::of(&order).sort(&mut order)
        }
    }
    let place: BTreeMap<Period, usize> = order.into_iter().zip(0..).collect();
    periods.iter().map(|period| place[period]).collect()
}

/// "Dec-26, Jan-27" are months of two years, and not two days. Month ends, 28 to 31, stay days.
pub fn take_days_for_years(periods: &mut [Period]) {
    let days = || periods.iter().map(|period| period.day);
    let (least, most) = (days().min().unwrap_or(0), days().max().unwrap_or(0));
    if least > 12 && most - least <= if least < 28 { 5 } else { 1 } {
        periods.iter_mut().for_each(|period| (period.year, period.day) = (Some(2000 + period.day), 0));
    }
}

/// A year, in steps of 1/32 of a month, week or quarter, so that days fit between months.
struct Cycle(Option<u32>);

impl Cycle {
    fn of(periods: &[Period]) -> Self {
        let largest = periods.iter().map(|period| period.number).max().unwrap_or(0);
        let length = match periods.first().map(|period| period.span) {
            Some(Span::Date) => Some(12),
            Some(Span::Week) => Some(53),
            Some(Span::Quarter) => Some(4),
            _ => matches!(largest, 12 | 13 | 52 | 53).then_some(largest),
        };
        Self(length.filter(|&length| length >= largest).map(|length| 32 * length))
    }

    fn position(period: Period) -> u32 {
        32 * period.number + period.day
    }

    /// Whether `to` is later than `from` in the same year, or soon after it in the next.
    fn goes_forward(&self, from: Period, to: Period) -> bool {
        let (from, to) = (Self::position(from), Self::position(to));
        match self.0 {
            Some(length) if to < from => 3 * (to + length).saturating_sub(from) < length,
            Some(length) => to > from && 2 * (to - from) <= length,
            None => to > from,
        }
    }

    /// Each row's year, from 0, if every item starts in the same period and only goes forward.
    fn laps(&self, periods: &[Period], items: &[usize]) -> Option<Vec<u32>> {
        let mut latest = BTreeMap::new();
        let lap_of = |(&period, &item): (&Period, &usize)| {
            let lap = match latest.get(&item) {
                None => (Self::position(period) == Self::position(periods[0])).then_some(0)?,
                Some(&(before, lap)) => self
                    .goes_forward(before, period)
                    .then(|| lap + u32::from(Self::position(period) < Self::position(before)))?,
            };
            latest.insert(item, (period, lap));
            Some(lap)
        };
        periods.iter().zip(items).map(lap_of).collect()
    }

    /// Sorts distinct periods. They start after a gap of over half a year, if there is one.
    fn sort(&self, periods: &mut [Period]) {
        let steps_back = periods.windows(2).filter(|pair| pair[1] < pair[0]).count();
        if steps_back <= 1
            && periods.windows(2).all(|pair| self.goes_forward(pair[0], pair[1]))
            && (steps_back == 0 || periods.last() < periods.first())
        {
            return;
        }
        periods.sort_unstable_by_key(|&period| Self::position(period));
        let is_long_gap = |&t: &usize| {
            self.0.is_some_and(|length| {
                2 * (Self::position(periods[t]) - Self::position(periods[t - 1])) > length
            })
        };
        let is_calendar =
            periods.first().is_some_and(|period| period.span < Span::Year) || self.0 > Some(32 * 13);
        if let Some(start) = (1..periods.len()).find(is_long_gap).filter(|_| is_calendar) {
            periods.rotate_left(start);
        }
    }
}
