//! What a period's label means: a date, a month, a week, a quarter, a year or a running number.

mod parse;
mod vocabulary;

use std::ops::RangeInclusive;

use chrono::NaiveDate;

use crate::DateOrder;

pub(crate) use parse::{is_week_heading, without_qualifiers};

pub(crate) const YEARS: RangeInclusive<u32> = 1950..=2100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Span {
    /// A month, or a day in one.
    Date,
    Week,
    Quarter,
    /// A year or half-year that says so: "FY27", "H1".
    Year,
    /// A number with a letter that may as well be an item's: "P1".
    Lettered,
    /// A bare number, with or without a year: "7", "2027", "2027-07".
    Count,
}

/// Periods of one span sort in order of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Period {
    pub year: Option<u32>,
    /// The month, week, quarter or running number.
    pub number: u32,
    /// The day of the month, or 0.
    pub day: u32,
    pub span: Span,
}

impl Period {
    pub fn parse(text: &str, order: DateOrder) -> Option<Self> {
        parse::period(text, order)
    }

    /// The period in whichever order of day and month makes it one.
    pub fn recognise(text: &str) -> Option<Self> {
        Self::parse(text, DateOrder::DayFirst).or_else(|| Self::parse(text, DateOrder::MonthFirst))
    }

    /// Whether this is a bare year, such as 2027.
    pub fn is_year(self) -> bool {
        self.span == Span::Count && self.year.is_none() && YEARS.contains(&self.number)
    }

    /// If it is a whole one.
    pub fn date(self) -> Option<NaiveDate> {
        NaiveDate::from_ymd_opt(self.year? as i32, self.number, self.day)
    }

    /// Whether this could come straight after `before` in a regular series.
    pub fn follows(self, before: Self) -> bool {
        if let (Some(now), Some(then)) = (self.date(), before.date()) {
            return matches!((now - then).num_days(), 1..=3 | 7 | 14 | 28..=31 | 90..=92);
        }
        let is_last = matches!(before.number, 12 | 13 | 52 | 53) || before.span == Span::Quarter;
        let is_new_year = self.number == 1 && is_last && self.year == before.year.map(|year| year + 1);
        is_new_year || (self.year == before.year && self.number == before.number + 1)
    }
}
