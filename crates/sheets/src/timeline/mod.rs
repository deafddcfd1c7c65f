//! The dates of a scenario's periods, from its calendar or else from its labels, and how they go on at either end.

mod labels;
mod matching;
mod pace;
mod wording;

use std::ops::Range;

use chrono::{Datelike, NaiveDate};
use lotplan_core::{Calendar, Periods, Scenario, Span};

pub use matching::{Misfit, Placement, offset_between, place_in};
pub use pace::Pace;
use wording::Wording;

/// The first day of each period. None unless there is a calendar, or labels that can be only one rising row of dates.
pub fn dates_of(periods: &Periods) -> Option<Vec<NaiveDate>> {
    Timeline::dated(periods).map(|timeline| timeline.dates)
}

/// The scenario's calendar, or else that of labels which are evenly spaced dates, weeks, months or quarters.
pub fn calendar_of(periods: &Periods) -> Option<Calendar> {
    periods.calendar().or_else(|| {
        let timeline = Timeline::dated(periods).filter(Timeline::is_even)?;
        let step = timeline.pace.span().filter(|step| *step != Span::Day || periods.count() > 1)?;
        Some(Calendar { start: timeline.dates[0], step })
    })
}

/// Periods that follow one another at a known pace.
#[derive(Clone, Debug)]
pub struct Timeline {
    /// Never none.
    dates: Vec<NaiveDate>,
    pace: Pace,
    /// False for labels such as "28 June", whose year is only one that suits them.
    has_years: bool,
    wording: Option<Wording>,
}

impl Timeline {
    /// None unless the periods have a calendar, or labels that are dates, with or without years.
    pub fn of(periods: &Periods) -> Option<Self> {
        let labels = Vec::from_iter((0..periods.count()).map(|t| periods.label(t)));
        let (dates, pace, has_years) = match periods.calendar() {
            Some(calendar) => {
                let dates: Vec<_> =
                    (0..labels.len() as i32).map(|t| calendar.date(t)).collect::<Option<_>>()?;
                // A calendar that starts on 28 February cannot say that 31 March is next. Its labels can.
                let is_finer = |(own, pace): &(Vec<NaiveDate>, Pace)| {
                    let (is_monthly, is_late) =
                        (pace.span() == Some(calendar.step), calendar.start.day() >= 28);
                    is_monthly && is_late && own[0] == calendar.start
                };
                let (dates, pace) =
                    labels::with_years(&labels).filter(is_finer).unwrap_or((dates, calendar.into()));
                (dates, pace, true)
            }
            None => match labels::with_years(&labels) {
                Some((dates, pace)) => (dates, pace, true),
                None => labels::without_years(&labels).map(|(dates, pace)| (dates, pace, false))?,
            },
        };
        dates.first()?;
        Some(Self { wording: Wording::of(&labels, &dates, pace), dates, pace, has_years })
    }

    /// As [`Timeline::of`], if the dates have years.
    pub fn dated(periods: &Periods) -> Option<Self> {
        Self::of(periods).filter(|timeline| timeline.has_years)
    }

    /// How long a period is.
    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// Whether no period is missing.
    pub fn is_even(&self) -> bool {
        labels::is_even(&self.dates, self.pace)
    }

    /// The first days of periods that are counted from 0, and may lie before the first or after the last.
    pub fn dates(&self, periods: Range<isize>) -> Vec<NaiveDate> {
        let (count, known) = (self.dates.len() as isize, &self.dates);
        let mut all = Vec::from_iter(self.beyond(-1).take(periods.start.min(0).unsigned_abs()));
        let first = -(all.len() as isize);
        all.reverse();
        all.extend(known.iter().copied().chain(self.beyond(1).take((periods.end - count).max(0) as usize)));
        (first..).zip(all).filter(|(t, _)| periods.contains(t)).map(|(_, date)| date).collect()
    }

    /// The period that has a day in it. One that is very far off counts as nearer, though still past any horizon.
    pub fn period_of(&self, day: NaiveDate) -> isize {
        let far = |way| self.beyond(way).take(2 * Scenario::MAX_PERIODS);
        match self.dates.partition_point(|start| *start <= day) {
            0 => -1 - far(-1).take_while(|start| *start > day).count() as isize,
            t if t < self.dates.len() => t as isize - 1,
            t => (t + far(1).take_while(|start| *start <= day).count()) as isize - 1,
        }
    }

    /// The label of the period that starts on a day, spelled as the others are. None if that is not known.
    pub fn label(&self, start: NaiveDate) -> Option<String> {
        self.wording.as_ref().map(|wording| wording.spell(start))
    }

    /// The first days of the periods after the last, or with -1 of those before the first, the nearest first.
    fn beyond(&self, way: i32) -> impl Iterator<Item = NaiveDate> {
        let (end, pace) = (if way < 0 { self.dates.first() } else { self.dates.last() }, self.pace);
        std::iter::successors(end.copied(), move |&date| pace.step(date, way)).skip(1)
    }
}
