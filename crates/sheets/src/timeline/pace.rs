//! How far apart periods are.

use chrono::{Datelike, Months, NaiveDate, TimeDelta};
use lotplan_core::{Calendar, Span};

use crate::Grouping;

/// From the first day of a period to that of the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// So many days.
    Days(u32),
    /// A day, in weeks that have only so many from Monday.
    WorkingDays(u32),
    /// So many months, to this day of the month or else to its last.
    Months(u32, u32),
}

impl From<Calendar> for Pace {
    fn from(calendar: Calendar) -> Self {
        match calendar.step {
            Span::Week => Self::Days(7),
            Span::Month => Self::Months(1, calendar.start.day()),
            Span::Quarter => Self::Months(3, calendar.start.day()),
            _ => Self::Days(1),
        }
    }
}

impl Pace {
    /// The longest that leads from each of these rising dates to the next, past any periods that are missing.
    /// `length` is what their labels say of a period.
    pub(super) fn of(dates: &[NaiveDate], length: Grouping) -> Self {
        let month = |date: &NaiveDate| 12 * date.year() + date.month() as i32;
        let months = dates.windows(2).map(|pair| (month(&pair[1]) - month(&pair[0])) as u32).min();
        let gaps = Vec::from_iter(dates.windows(2).map(|pair| (pair[1] - pair[0]).num_days() as u32));
        let are_ends = dates.iter().all(|date| date.day() == u32::from(date.num_days_in_month()));
        let day = if are_ends { 31 } else { dates.iter().map(Datelike::day).max().unwrap_or(1) };
        let is_monthly = dates.iter().all(|date| on_day(*date, day) == Some(*date));
        let working = dates.iter().map(|date| date.weekday().number_from_monday()).fold(5, u32::max);
        let skips_weekend = gaps.contains(&(8 - working))
            && dates.windows(2).any(|pair| pair[0].iso_week() != pair[1].iso_week());
        let is_weekly = gaps.iter().all(|gap| gap % 7 == 0);
        match (length, months, &gaps[..]) {
            (Grouping::Quarter, ..) => Self::Months(3, 1),
            (Grouping::Month, ..) => Self::Months(months.unwrap_or(1), 1),
            (Grouping::Day, Some(months @ 1..), _) if is_monthly => Self::Months(months, day),
            (Grouping::Day, _, []) => Self::Days(1),
            (.., [first, others @ ..])
                if others.iter().all(|gap| gap == first) && (*first == 14 || others.len() > 1) =>
            {
                Self::Days(*first)
            }
            _ if is_weekly => Self::Days(7),
            _ if working < 7 && skips_weekend => Self::WorkingDays(working),
            _ => Self::Days(1),
        }
    }

    /// The step of a calendar that goes at this pace, if one does.
    pub fn span(self) -> Option<Span> {
        match self {
            Self::Days(1) => Some(Span::Day),
            Self::Days(7) => Some(Span::Week),
            Self::Months(1, _) => Some(Span::Month),
            Self::Months(3, _) => Some(Span::Quarter),
            _ => None,
        }
    }

    /// The days in a period, on average.
    pub fn days(self) -> f64 {
        match self {
            Self::Days(days) => days.into(),
            Self::WorkingDays(working) => 7.0 / f64::from(working),
            Self::Months(months, _) => f64::from(months) * 365.0 / 12.0,
        }
    }

    /// Whether its periods are clearly shorter than another's. A working day is a day.
    pub fn is_shorter_than(self, other: Self) -> bool {
        1.5 * self.days() < other.days()
    }

    /// The next first day, or with -1 the one before.
    pub fn step(self, date: NaiveDate, way: i32) -> Option<NaiveDate> {
        let later = |date: NaiveDate, days: u32| {
            date.checked_add_signed(TimeDelta::days(i64::from(days) * i64::from(way)))
        };
        match self {
            Self::Days(days) => later(date, days),
            Self::WorkingDays(working) => (1..=7)
                .filter_map(|days| later(date, days))
                .find(|day| day.weekday().number_from_monday() <= working),
            Self::Months(months, day) if way < 0 => {
                on_day(date.checked_sub_months(Months::new(months))?, day)
            }
            Self::Months(months, day) => on_day(date.checked_add_months(Months::new(months))?, day),
        }
    }
}

fn on_day(date: NaiveDate, day: u32) -> Option<NaiveDate> {
    date.with_day(day.min(date.num_days_in_month().into()))
}
