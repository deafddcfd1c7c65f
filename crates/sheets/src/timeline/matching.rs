//! Which periods of one horizon are which of another: by date, or else by label, and never by position.

use chrono::{Datelike, NaiveDate};
use lotplan_core::Periods;

use super::{Pace, Timeline};
use crate::period::{Period, Span};
use crate::words::fold;

/// Where a file's periods fall in a plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// For each, the plan's period. It is negative before the plan, and may lie after it.
    pub periods: Vec<isize>,
    /// Whether dates were matched, and not mere labels.
    pub is_by_date: bool,
    /// Whether any of them starts within a period of the plan, and not with it.
    pub is_within: bool,
}

/// Why a file's periods cannot be placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Misfit {
    /// One side has no dates, and they share no run of labels.
    NoDates,
    /// Each would span several of the plan's.
    Longer,
}

/// The plan's period that has the first day of each of the file's.
///
/// # Errors
/// If neither dates nor labels tell.
pub fn place_in(plan: &Periods, file: &Periods) -> Result<Placement, Misfit> {
    match [plan, file].map(Timeline::dated) {
        [Some(plan), Some(file)] if plan.pace.is_shorter_than(file.pace) => Err(Misfit::Longer),
        [Some(plan), Some(file)] => {
            let first = plan.period_of(file.dates[0]);
            let starts = plan.dates(first..plan.period_of(file.dates[file.dates.len() - 1]) + 1);
            let place =
                |day: &NaiveDate| first + starts.partition_point(|start| start <= day).max(1) as isize - 1;
            let is_within = file.dates.iter().any(|day| starts.binary_search(day).is_err());
            Ok(Placement { periods: file.dates.iter().map(place).collect(), is_by_date: true, is_within })
        }
        [own, other] => {
            let first = by_label(&keys(plan, own), &keys(file, other)).ok_or(Misfit::NoDates)?;
            Ok(Placement {
                periods: (first..).take(file.count()).collect(),
                is_by_date: false,
                is_within: false,
            })
        }
    }
}

/// The period of `one` that is the first of `other`. None unless they go on side by side from there.
pub fn offset_between(one: &Periods, other: &Periods) -> Option<isize> {
    if one == other {
        return Some(0);
    }
    let placement = place_in(one, other).ok().filter(|placement| !placement.is_within)?;
    let first = *placement.periods.first()?;
    placement.periods.iter().copied().eq((first..).take(other.count())).then_some(first)
}

/// All that is known of a period.
struct Key {
    text: String,
    period: Option<Period>,
    start: Option<(NaiveDate, Pace)>,
}

fn keys(periods: &Periods, timeline: Option<Timeline>) -> Vec<Key> {
    let key = |t: usize| Key {
        text: fold(&periods.label(t)),
        period: Period::recognise(&periods.label(t)),
        start: timeline.as_ref().map(|timeline| (timeline.dates[t], timeline.pace)),
    };
    (0..periods.count()).map(key).collect()
}

/// The offset at which most labels agree and none differs. Of two such, the later.
fn by_label(plan: &[Key], file: &[Key]) -> Option<isize> {
    let overlap = |offset: isize| {
        let pairs = plan[offset.max(0) as usize..].iter().zip(&file[offset.min(0).unsigned_abs()..]);
        let is_same = |(one, other): (&Key, &Key)| one.is(other) || other.is(one);
        pairs.clone().all(is_same).then(|| (pairs.count(), offset))
    };
    (1 - file.len() as isize..plan.len() as isize).filter_map(overlap).max().map(|(_, offset)| offset)
}

impl Key {
    /// Whether this one's label, which may have no year, names the other.
    fn is(&self, other: &Self) -> bool {
        let names = |own: Period| match (own.span, other.start) {
            (Span::Date, Some((date, _))) if own.day > 0 => {
                (own.number, own.day) == (date.month(), date.day())
            }
            (Span::Date, Some((date, Pace::Months(1, _)))) => own.number == date.month(),
            (Span::Quarter, Some((date, Pace::Months(3, _)))) => own.number == date.quarter(),
            (Span::Week, Some((date, Pace::Days(7)))) if own.number == date.iso_week().week() => true,
            _ => other.period.is_some_and(|period| Period { year: None, ..period } == own),
        };
        self.text == other.text || self.period.filter(|own| own.year.is_none()).is_some_and(names)
    }
}
