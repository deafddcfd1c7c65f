//! The dates of a scenario's periods: from its calendar, or else from its labels.

use chrono::NaiveDate;
use lotplan_core::{Calendar, Periods, Span};

use crate::forecast::starts;
use crate::period::{self, Period};
use crate::{DateOrder, Grouping};

/// The first day of each period. None unless there is a calendar, or labels that can be only one rising row of dates.
pub fn dates_of(periods: &Periods) -> Option<Vec<NaiveDate>> {
    match periods.calendar() {
        Some(calendar) => (0..periods.count() as i32).map(|t| calendar.date(t)).collect(),
        None => in_labels(periods).map(|(dates, _)| dates),
    }
}

/// The scenario's calendar, or else that of labels which are evenly spaced dates, weeks, months or quarters.
pub fn calendar_of(periods: &Periods) -> Option<Calendar> {
    periods.calendar().or_else(|| match in_labels(periods)? {
        (dates, Grouping::Day) => Calendar::through(&dates),
        (dates, length) => {
            let step = Span::ALL.into_iter().find(|span| span.name() == length.name())?;
            Calendar::through(&dates).or((dates.len() == 1).then(|| Calendar { start: dates[0], step }))
        }
    })
}

/// With the length that the first label gives its period.
fn in_labels(periods: &Periods) -> Option<(Vec<NaiveDate>, Grouping)> {
    let read = |order| {
        // "2027 P3" is a period of an accounting year, which need be no month.
        let parse =
            |t| Period::parse(&periods.label(t), order).filter(|found| found.span != period::Span::Lettered);
        let found: Vec<Period> = (0..periods.count()).map(parse).collect::<Option<_>>()?;
        let (dates, lengths): (Vec<_>, Vec<_>) = starts(&found).into_iter().collect::<Option<_>>()?;
        dates.is_sorted_by(|one, next| one < next).then_some((dates, *lengths.first()?))
    };
    match [DateOrder::DayFirst, DateOrder::MonthFirst].map(read) {
        [Some(one), Some(other)] if one != other => {
            // Only a day comes first before a dot.
            let is_even = |(dates, _): &(Vec<NaiveDate>, _)| Calendar::through(dates).is_some();
            match (periods.label(0).contains('.'), is_even(&one), is_even(&other)) {
                (true, ..) | (_, true, false) => Some(one),
                (_, false, true) => Some(other),
                _ => None,
            }
        }
        [one, other] => one.or(other),
    }
}
