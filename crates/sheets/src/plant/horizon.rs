//! The periods of the demand, which every other table is fitted to.

use chrono::{Days, NaiveDate};

use crate::forecast::{Step, starts};
use crate::period::Period;
use crate::words::fold;
use crate::{DateOrder, Forecast, Grouping};

pub struct Horizon {
    pub labels: Vec<String>,
    pub order: Option<DateOrder>,
    periods: Vec<Option<Period>>,
    /// The first day of each period, and how long one is. None without dates.
    calendar: Option<(Vec<NaiveDate>, Step)>,
}

/// Where a date or a label falls.
#[derive(PartialEq)]
pub enum When {
    Before,
    In(usize),
    After,
}

pub fn is_overdue(text: &str) -> bool {
    ["past due", "overdue", "late"].contains(&fold(text).as_str())
}

impl Horizon {
    pub fn of(forecast: &Forecast) -> Self {
        let order = forecast.read_as.date_order;
        let periods = Vec::from_iter(
            forecast.periods.iter().map(|label| Period::parse(label, order.unwrap_or(DateOrder::DayFirst))),
        );
        let calendar = || {
            let (dates, lengths): (Vec<_>, Vec<_>) =
                starts(&periods.iter().copied().collect::<Option<Vec<_>>>()?)
                    .into_iter()
                    .collect::<Option<_>>()?;
            let step = match forecast.read_as.group.max(lengths.first().copied())? {
                Grouping::Day => Step::of(&dates)?,
                Grouping::Week => Step::Days(7),
                Grouping::Month => Step::Months(1),
                Grouping::Quarter => Step::Months(3),
            };
            Some((dates, step))
        };
        Self { labels: forecast.periods.clone(), order, calendar: calendar(), periods }
    }

    /// The grouping that would put back the periods which no line mentions, if any are missing.
    pub fn mending(&self) -> Option<Grouping> {
        let (dates, step) = self
            .calendar
            .as_ref()
            .filter(|(dates, step)| dates.windows(2).any(|pair| step.after(pair[0]) != Some(pair[1])))?;
        Some(match step {
            Step::Days(1) => Grouping::Day,
            Step::Days(_) => Grouping::Week,
            Step::Months(3) | Step::MonthEnds(3) if dates.len() > 2 => Grouping::Quarter,
            Step::Months(_) | Step::MonthEnds(_) => Grouping::Month,
        })
    }

    pub fn count(&self) -> usize {
        self.labels.len()
    }

    pub fn first_day(&self) -> Option<NaiveDate> {
        self.calendar.as_ref()?.0.first().copied()
    }

    /// On average. None without dates.
    pub fn days_in_a_period(&self) -> Option<f64> {
        Some(match self.calendar.as_ref()?.1 {
            Step::Days(days) => days as f64,
            Step::Months(months) | Step::MonthEnds(months) => f64::from(months) * 365.0 / 12.0,
        })
    }

    /// The whole periods that so many days take, from the first.
    pub fn periods_in(&self, days: f64) -> Option<f64> {
        let (first, step) = (self.first_day()?, self.calendar.as_ref()?.1);
        let end = first.checked_add_days(Days::new(days.ceil().min(40_000.0) as u64))?;
        Some(
            std::iter::successors(Some(first), |&start| step.after(start))
                .take_while(|start| *start < end)
                .count() as f64,
        )
    }

    /// None if it cannot be placed.
    pub fn when(&self, text: &str, order: DateOrder) -> Option<When> {
        let period = Period::parse(text, order);
        let same = self
            .labels
            .iter()
            .position(|label| fold(label) == fold(text))
            .or_else(|| period.and_then(|_| self.periods.iter().position(|own| *own == period)));
        if let Some(t) = same {
            return Some(When::In(t));
        } else if is_overdue(text) {
            return Some(When::Before);
        }
        let (period, first, last) = (period?, (*self.periods.first()?)?, (*self.periods.last()?)?);
        let Some(((dates, step), (date, _))) = self.calendar.as_ref().zip(starts(&[period])[0]) else {
            // Without dates only running numbers can be told to lie outside.
            let is_numbered = period.year.is_none()
                && period.day == 0
                && first.day == 0
                && first.number + self.count() as u32 == last.number + 1;
            return match period.number.checked_sub(first.number).filter(|_| is_numbered) {
                Some(t) if (t as usize) < self.count() => Some(When::In(t as usize)),
                Some(_) => Some(When::After),
                None => is_numbered.then_some(When::Before),
            };
        };
        Some(match dates.partition_point(|start| *start <= date) {
            0 => When::Before,
            t if t == dates.len() && step.after(dates[t - 1])? <= date => When::After,
            t => When::In(t - 1),
        })
    }
}
