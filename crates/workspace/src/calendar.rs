//! Period labels from a calendar, and the dates and labels of periods that come and go.

use chrono::{Days, Months, NaiveDate};
use lotplan_core::{Calendar, Path, Periods, Scenario};
use lotplan_sheets::Timeline;
use serde_json::Value;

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

/// Whether the periods have dates that go on unbroken, so that one put in or taken out moves the later values.
pub fn has_unbroken_dates(periods: &Periods) -> bool {
    Timeline::of(periods).is_some_and(|timeline| timeline.is_even())
}

/// Mends the labels and the calendar after `added` periods took the place of `removed` ones at `at`.
///
/// At either end, the periods that stay keep their dates.
pub(crate) fn redate(scenario: &mut Scenario, old: &Periods, at: usize, removed: usize, added: usize) {
    let (path, count) = (Path::of("periods"), (old.count() + added).saturating_sub(removed));
    let is_inside = at > 0 && at + removed < old.count();
    let timeline = Timeline::of(old).filter(|timeline| !is_inside || timeline.is_even());
    let first = if at == 0 { removed as isize - added as isize } else { 0 };
    let dates =
        timeline.as_ref().map(|timeline| timeline.dates(first..first + count as isize)).unwrap_or_default();

    if let Some(labels) = scenario.get(&path).and_then(Value::as_array) {
        let kept = |t: isize| labels.get(usize::try_from(t).ok()?).cloned();
        let spelled = |date: NaiveDate| match timeline.as_ref()?.label(date) {
            None if old.calendar().is_none() => Some(date.to_string()),
            label => label,
        };
        let by_date = (first..).zip(&dates).map(|(t, date)| Some(kept(t).unwrap_or(spelled(*date)?.into())));
        let by_date = by_date.collect::<Option<Vec<Value>>>().filter(|labels| labels.len() == count);
        scenario.set(&path, by_date.unwrap_or_else(|| counted_on(labels, old, at, removed, added)).into());
    }
    // One label alone would not say how long a period is.
    let inferred = || {
        Some(timeline.as_ref()?.pace().span()?)
            .filter(|_| count == 1 && old.count() > 1 && Timeline::dated(old).is_some())
    };
    if let Some((step, &start)) =
        old.calendar().map(|calendar| calendar.step).or_else(inferred).zip(dates.first())
    {
        let calendar = Calendar { start, step };
        scenario.set(&Path::of("calendar"), calendar.to_value());
        let loses_month_ends = (0..).zip(&dates).any(|(t, date)| calendar.date(t) != Some(*date));
        if loses_month_ends && scenario.get(&path).is_none() {
            scenario.set(&path, dates.iter().map(ToString::to_string).collect());
        }
    }
}

/// For labels that are no dates. Only those added at the end can be guessed.
fn counted_on(labels: &[Value], old: &Periods, at: usize, removed: usize, added: usize) -> Vec<Value> {
    let mut label = (at > 0 && at == old.count()).then(|| old.label(at - 1));
    let new = (0..added).map(|_| {
        label = label.as_deref().and_then(next_label);
        label.clone().unwrap_or_default().into()
    });
    let (start, end) = (at.min(labels.len()), (at + removed).min(labels.len()));
    labels[..start].iter().cloned().chain(new).chain(labels[end..].iter().cloned()).collect()
}

/// The next month or quarter of no year, or else the same label with its last number one higher.
fn next_label(label: &str) -> Option<String> {
    let month = ["%b", "%B"].into_iter().find_map(|pattern| {
        let date = NaiveDate::parse_from_str(&format!("{label} 1 2000"), &format!("{pattern} %d %Y"));
        let date = date.ok().filter(|date| date.format(pattern).to_string() == label)?;
        Some(Interval::Month.after(date, 1)?.format(pattern).to_string())
    });
    month.or((label == "Q4").then(|| "Q1".to_owned())).or_else(|| {
        let stem = label.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
        let next = label[stem.len()..].parse::<u32>().ok()?.checked_add(1)?;
        Some(format!("{stem}{next:0width$}", width = label.len() - stem.len()))
    })
}
