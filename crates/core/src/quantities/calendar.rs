//! Dates for the periods.

use chrono::{Datelike, Days, Months, NaiveDate};
use serde_json::{Value, json};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// The length of a period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Span {
    /// Every day, weekends too.
    Day,
    /// Seven days, from any weekday.
    Week,
    /// To the same day of the next month, or to its last.
    Month,
    /// Three months.
    Quarter,
}

/// Periods of one length, from a first day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Calendar {
    /// The first day of the first period.
    pub start: NaiveDate,
    /// How long each is.
    pub step: Span,
}

impl Span {
    /// The shortest first.
    pub const ALL: [Self; 4] = [Self::Day, Self::Week, Self::Month, Self::Quarter];

    /// As the field `step` has it.
    pub fn name(self) -> &'static str {
        ["day", "week", "month", "quarter"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|span| span.name() == name)
    }
}

impl Calendar {
    /// None unless the field `calendar` is sound.
    pub(crate) fn read(field: &Value) -> Option<Self> {
        Some(Self {
            start: read_date(field["start"].as_str()?)?,
            step: Span::named(field["step"].as_str()?)?,
        })
    }

    /// As a scenario's field `calendar`.
    pub fn to_value(self) -> Value {
        json!({ "start": iso(self.start), "step": self.step.name() })
    }

    /// The first day of period `t`, counted from 0. One that is negative lies before the start.
    pub fn date(self, t: i32) -> Option<NaiveDate> {
        // Counted from the start each time, so that 31 March follows 28 February.
        let (count, start) = (t.unsigned_abs(), self.start);
        let days = |each: u64| Days::new(each * u64::from(count));
        let months = |each: u32| Months::new(each.saturating_mul(count));
        match (self.step, t < 0) {
            (Span::Day, false) => start.checked_add_days(days(1)),
            (Span::Day, true) => start.checked_sub_days(days(1)),
            (Span::Week, false) => start.checked_add_days(days(7)),
            (Span::Week, true) => start.checked_sub_days(days(7)),
            (Span::Month, false) => start.checked_add_months(months(1)),
            (Span::Month, true) => start.checked_sub_months(months(1)),
            (Span::Quarter, false) => start.checked_add_months(months(3)),
            (Span::Quarter, true) => start.checked_sub_months(months(3)),
        }
    }

    /// "Mar 2027" or "2027-Q2" for a whole month or quarter, and otherwise the first day.
    pub(crate) fn label(self, t: usize) -> Option<String> {
        let date = self.date(i32::try_from(t).ok()?)?;
        Some(match (self.step, self.start.day(), date.month0()) {
            (Span::Month, 1, month) => format!("{} {}", MONTHS[month as usize], date.year()),
            (Span::Quarter, 1, month) if month % 3 == 0 => format!("{}-Q{}", date.year(), month / 3 + 1),
            _ => iso(date),
        })
    }
}

/// Exactly as 2027-01-04. chrono's own parser and formatter would weigh on the page's first load.
pub(crate) fn read_date(text: &str) -> Option<NaiveDate> {
    let part = |range: std::ops::Range<usize>| text.get(range)?.parse::<u32>().ok();
    NaiveDate::from_ymd_opt(part(0..4)? as i32, part(5..7)?, part(8..10)?).filter(|date| iso(*date) == text)
}

fn iso(date: NaiveDate) -> String {
    format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
}
