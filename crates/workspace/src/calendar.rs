//! Period labels from a calendar, and the label that follows another.

use chrono::{Days, Months, NaiveDate};

/// The length of a period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interval {
    /// Labelled "Mar 2027".
    Month,
    /// Labelled "2027-W09", by ISO 8601.
    Week,
    /// Labelled "2027-03-01".
    Day,
}

impl Interval {
    fn pattern(self) -> &'static str {
        match self {
            Self::Month => "%b %Y",
            Self::Week => "%G-W%V",
            Self::Day => "%Y-%m-%d",
        }
    }

    fn after(self, date: NaiveDate, count: u32) -> Option<NaiveDate> {
        match self {
            Self::Month => date.checked_add_months(Months::new(count)),
            Self::Week => date.checked_add_days(Days::new(7 * u64::from(count))),
            Self::Day => date.checked_add_days(Days::new(count.into())),
        }
    }
}

/// Labels for `count` periods from a date written as "2027-03-01"; none if that is no date.
pub fn calendar_labels(start: &str, interval: Interval, count: usize) -> Option<Vec<String>> {
    let start = NaiveDate::parse_from_str(start, Interval::Day.pattern()).ok()?;
    (0..count as u32)
        .map(|t| Some(interval.after(start, t)?.format(interval.pattern()).to_string()))
        .collect()
}

/// The next month, week or day, or else the same label with its last number one higher.
pub(crate) fn next_label(label: &str) -> Option<String> {
    // Each pattern comes with the text and pattern of whatever else a whole date needs.
    let calendars = [
        (Interval::Month, "%b", "1 2000", "%d %Y"),
        (Interval::Month, "%B", "1 2000", "%d %Y"),
        (Interval::Month, Interval::Month.pattern(), "1", "%d"),
        (Interval::Month, "%B %Y", "1", "%d"),
        (Interval::Month, "%Y-%m", "1", "%d"),
        (Interval::Week, Interval::Week.pattern(), "1", "%u"),
        (Interval::Day, Interval::Day.pattern(), "", ""),
    ];
    let by_calendar = calendars.into_iter().find_map(|(interval, pattern, rest, rest_pattern)| {
        let date =
            NaiveDate::parse_from_str(&format!("{label} {rest}"), &format!("{pattern} {rest_pattern}"));
        let date = date.ok().filter(|date| date.format(pattern).to_string() == label)?;
        Some(interval.after(date, 1)?.format(pattern).to_string())
    });
    by_calendar.or_else(|| {
        let stem = label.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
        let next = label[stem.len()..].parse::<u32>().ok()?.checked_add(1)?;
        Some(format!("{stem}{next:0width$}", width = label.len() - stem.len()))
    })
}
