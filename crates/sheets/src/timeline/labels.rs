//! The first days that a row of labels stands for.

use chrono::{Datelike, NaiveDate};

use super::Pace;
use crate::forecast::starts;
use crate::period::{Period, Span};
use crate::{DateOrder, Grouping};

/// They begin on every day of the week, common years first and then leap years and those before them.
const TRIAL_YEARS: [i32; 21] = [
    2001, 2002, 2014, 2009, 2010, 2005, 2006, 2004, 2008, 2012, 2016, 2020, 2024, 2028, 2003, 2007, 2011,
    2015, 2019, 2023, 2027,
];

type Reading = (Vec<NaiveDate>, Pace);

/// None unless they can be only one rising row of dates.
pub fn with_years(labels: &[String]) -> Option<Reading> {
    in_likelier_order(labels, |found| {
        let (dates, lengths): (Vec<_>, Vec<_>) = starts(found).into_iter().collect::<Option<_>>()?;
        dates.is_sorted_by(|one, next| one < next).then_some(())?;
        let pace = Pace::of(&dates, *lengths.first()?);
        // "Jan-27, Feb-27" are months of 2027, but "22 Mar, 23 Mar" are not a year apart.
        (found[0].year.is_some() || pace.span().is_some() && is_even(&dates, pace)).then_some((dates, pace))
    })
}

/// Days such as "28 June", in the first year in which they are evenly spaced.
pub fn without_years(labels: &[String]) -> Option<Reading> {
    in_likelier_order(labels, |found| {
        let is_day = |period: &Period| period.year.is_none() && period.day > 0;
        (found.len() > 1 && found.iter().all(is_day)).then_some(())?;
        let from = |year: i32| {
            let mut dates: Vec<NaiveDate> = Vec::new();
            for Period { number: month, day, .. } in found {
                let next =
                    |last: &NaiveDate| last.year() + i32::from((*month, *day) <= (last.month(), last.day()));
                dates.push(NaiveDate::from_ymd_opt(dates.last().map_or(year, next), *month, *day)?);
            }
            let pace = Pace::of(&dates, Grouping::Day);
            (pace.days() < 32.0 && is_even(&dates, pace)).then_some((dates, pace))
        };
        TRIAL_YEARS.into_iter().find_map(from)
    })
}

fn in_likelier_order(labels: &[String], read: impl Fn(&[Period]) -> Option<Reading>) -> Option<Reading> {
    let in_order = |order| {
        // "2027 P3" is a period of an accounting year, which need be no month.
        let parse = |label: &String| Period::parse(label, order).filter(|found| found.span != Span::Lettered);
        read(&labels.iter().map(parse).collect::<Option<Vec<_>>>()?)
    };
    match [DateOrder::DayFirst, DateOrder::MonthFirst].map(in_order) {
        [Some(one), Some(other)] if one != other => {
            let is_usual = |(dates, pace): &Reading| {
                (pace.span().is_some() || matches!(pace, Pace::WorkingDays(_)))
                    && dates.len() > 1
                    && is_even(dates, *pace)
            };
            // Only a day comes first before a dot.
            match (labels[0].contains('.'), is_usual(&one), is_usual(&other)) {
                (true, ..) | (_, true, false) => Some(one),
                (_, false, true) => Some(other),
                _ => None,
            }
        }
        [one, other] => one.or(other),
    }
}

pub fn is_even(dates: &[NaiveDate], pace: Pace) -> bool {
    dates.windows(2).all(|pair| pace.step(pair[0], 1) == Some(pair[1]))
}
