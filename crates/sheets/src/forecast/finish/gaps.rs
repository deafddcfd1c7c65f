//! Says where time is squeezed, because a period has no row.

use chrono::{Datelike, Days, Months, NaiveDate, Weekday};

use crate::forecast::read::Table;
use crate::period::Period;

pub fn note(Table { labels, periods, .. }: &Table) -> Option<String> {
    let jump = |t: usize| {
        format!("The periods jump from \"{}\" to \"{}\"; none were added between.", labels[t - 1], labels[t])
    };
    let Some(dates) = periods.iter().map(|period| period.date()).collect::<Option<Vec<_>>>() else {
        let can_tell = |period: &Period| period.day == 0 || period.year.is_some();
        let jumps = |&t: &usize| {
            periods[t].span == periods[t - 1].span
                && can_tell(&periods[t])
                && !periods[t].follows(periods[t - 1])
        };
        return (1..periods.len()).find(jumps).map(jump);
    };
    let step = Step::of(&dates)?;
    let missing = |t: usize| Some((t, step.after(dates[t - 1])?)).filter(|(_, due)| *due < dates[t]);
    let (t, first) = (1..dates.len()).find_map(missing)?;
    let is_weekend = |date: &NaiveDate| matches!(date.weekday(), Weekday::Sat | Weekday::Sun);
    let working_day = |pair: &[NaiveDate]| {
        pair[0].iter_days().skip(1).find(|day| !is_weekend(day)).filter(|day| *day < pair[1])
    };
    let later =
        dates.windows(2).find_map(working_day).filter(|_| step == Step::Days(1) && is_weekend(&first));
    let later = later.map_or(String::new(), |day| format!(", and the first working day {day}"));
    Some(format!(
        "{} The first date missing is {first}{later}. Group the dates to keep every period.",
        jump(t)
    ))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Days(u64),
    Months(u32),
    MonthEnds(u32),
}

impl Step {
    /// The shortest between two dates, in months or weeks if they all allow that. Otherwise a day.
    pub fn of(dates: &[NaiveDate]) -> Option<Self> {
        let month = |date: &NaiveDate| 12 * date.year() + date.month() as i32;
        let months = dates.windows(2).map(|pair| month(&pair[1]) - month(&pair[0])).min()?.max(0) as u32;
        let days = || dates.windows(2).map(|pair| (pair[1] - pair[0]).num_days().unsigned_abs());
        let months = if months.is_multiple_of(3) { months } else { 1 };
        Some(match () {
            () if months > 0
                && dates.iter().all(|date| date.day() == u32::from(date.num_days_in_month())) =>
            {
                Self::MonthEnds(months)
            }
            () if months > 0 && dates.iter().all(|date| date.day() == dates[0].day()) => Self::Months(months),
            () if days().all(|days| days == 14) && dates.len() > 2 => Self::Days(14),
            () if days().all(|days| days % 7 == 0) => Self::Days(7),
            () => Self::Days(1),
        })
    }

    pub fn after(self, date: NaiveDate) -> Option<NaiveDate> {
        match self {
            Self::Days(days) => date.checked_add_days(Days::new(days)),
            Self::Months(months) => date.checked_add_months(Months::new(months)),
            Self::MonthEnds(months) => date.succ_opt()?.checked_add_months(Months::new(months))?.pred_opt(),
        }
    }
}
