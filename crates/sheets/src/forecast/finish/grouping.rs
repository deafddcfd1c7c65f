//! Sums dates into days, weeks, months or quarters, from the first to the last with none missing.

use chrono::{Datelike, Days, Months, NaiveDate, Weekday};

use crate::error::MAX_CELLS;
use crate::forecast::read::{Table, sums, timeline};
use crate::period::{Period, Span};
use crate::{Error, Grouping};

/// The first day of each period, with the length that its label gives it.
pub fn starts(periods: &[Period]) -> Vec<Option<(NaiveDate, Grouping)>> {
    let mut periods = periods.to_vec();
    if periods.iter().all(|period| period.year.is_none()) {
        timeline::take_days_for_years(&mut periods);
    }
    // "2027-07" is a month, unless others like it can only be weeks.
    let are_weeks = periods.iter().any(|period| period.number > 12);
    let start = |period: &Period| {
        let (year, number) = (period.year? as i32, period.number);
        let week = || Some((NaiveDate::from_isoywd_opt(year, number, Weekday::Mon)?, Grouping::Week));
        match period.span {
            Span::Date if period.day > 0 => Some((period.date()?, Grouping::Day)),
            Span::Week => week(),
            Span::Count | Span::Lettered if are_weeks => week(),
            Span::Date | Span::Count | Span::Lettered => {
                Some((NaiveDate::from_ymd_opt(year, number, 1)?, Grouping::Month))
            }
            Span::Quarter => {
                Some((NaiveDate::from_ymd_opt(year, (3 * number).checked_sub(2)?, 1)?, Grouping::Quarter))
            }
            Span::Year => None,
        }
    };
    periods.iter().map(start).collect()
}

/// Whether its labels are dates, or months or weeks with their years.
pub fn is_possible(table: &Table) -> bool {
    !table.periods.is_empty() && starts(&table.periods).iter().all(Option::is_some)
}

pub fn apply(table: &Table, group: Grouping, notes: &mut Vec<String>) -> Result<Table, Error> {
    let checked = |(start, label): (Option<(NaiveDate, Grouping)>, &String)| {
        let refusal = |reason| Error::CannotGroup { label: label.clone(), group, reason };
        Some(start.ok_or_else(|| refusal("it is not a date with a year"))?)
            .filter(|(_, own)| *own <= group)
            .ok_or_else(|| refusal("it is a longer period"))
    };
    let starts: Vec<_> = starts(&table.periods)
        .into_iter()
        .chain(std::iter::repeat(None))
        .zip(&table.labels)
        .map(checked)
        .collect::<Result<_, _>>()?;
    let (Some(&(first, _)), Some(&(last, own))) = (starts.iter().min(), starts.iter().max()) else {
        return Err(Error::NoNumbers);
    };
    let all = std::iter::successors(Some(start_of(first, group)), |&start| {
        Some(next(start, group)).filter(|next| *next <= last)
    });
    let all = Vec::from_iter(all);
    if all.len().saturating_mul(table.series.len()) > MAX_CELLS {
        return Err(Error::TooManyCells);
    }
    let places =
        Vec::from_iter(starts.iter().map(|(date, _)| all.partition_point(|start| start <= date) - 1));
    let labels = Vec::from_iter(all.iter().map(|&start| label(start, group)));

    let (name, end) = (group.name(), all.len() - 1);
    notes.push(format!(
        "Summed by {name}, from {} to {}. A {name} with no line is 0.",
        labels[0], labels[end]
    ));
    // Dates that are all one weekday stand for weeks.
    let is_weekly = starts.len() > 1 && starts.iter().all(|(date, _)| date.weekday() == first.weekday());
    let own = if is_weekly { own.max(Grouping::Week) } else { own };
    if own == Grouping::Week && group > own {
        notes.push(format!("Each week counts wholly in the {name} in which it begins."));
    }
    if first > all[0] && own < group {
        notes.push(format!(
            "The first {name}, {}, is only part of one: the dates begin on {first}.",
            labels[0]
        ));
    }
    if next(last, own) < next(all[end], group) && own < group {
        notes
            .push(format!("The last {name}, {}, is only part of one: the dates end on {last}.", labels[end]));
    }
    let series = table
        .series
        .iter()
        .map(|series| sums::moved(series, &places, all.len()))
        .collect::<Result<_, _>>()?;
    Ok(Table { labels, periods: Vec::new(), series })
}

fn start_of(date: NaiveDate, group: Grouping) -> NaiveDate {
    let month = date - Days::new(date.day0().into());
    match group {
        Grouping::Day => date,
        Grouping::Week => date.week(Weekday::Mon).first_day(),
        Grouping::Month => month,
        Grouping::Quarter => month - Months::new(date.month0() % 3),
    }
}

fn next(start: NaiveDate, group: Grouping) -> NaiveDate {
    match group {
        Grouping::Day => start + Days::new(1),
        Grouping::Week => start + Days::new(7),
        Grouping::Month => start + Months::new(1),
        Grouping::Quarter => start + Months::new(3),
    }
}

fn label(start: NaiveDate, group: Grouping) -> String {
    match group {
        Grouping::Day | Grouping::Week => start.to_string(),
        Grouping::Month => format!("{}-{:02}", start.year(), start.month()),
        Grouping::Quarter => format!("{}-Q{}", start.year(), start.quarter()),
    }
}
