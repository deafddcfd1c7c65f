//! Reads a period's label from its words and numbers, whatever the punctuation between them.

use std::ops::Range;

use chrono::{Datelike, Days, NaiveDate};

use super::{Period, Span, YEARS, vocabulary};
use crate::DateOrder;
use crate::words::fold;

const LONGEST_LABEL: usize = 48;
/// The serial numbers that spreadsheets give to the days of this century.
const SERIALS: Range<u32> = 36_526..73_051;

pub(super) fn period(text: &str, order: DateOrder) -> Option<Period> {
    if text.len() > LONGEST_LABEL {
        return None;
    }
    let text = fold(text);
    let text = without_time(&text);
    let (mut month, mut span, mut numbers) = (None, None, Vec::new());
    // In "Q1 27" and "FY27 Q1", the number beside the quarter's word is the quarter.
    let mut own_number = 0;
    for token in tokens(text) {
        if let Ok(number) = token.parse::<u32>() {
            numbers.push(number);
        } else if let Some(found) = vocabulary::span(token) {
            if span.is_none_or(|span| found < span) {
                (span, own_number) = (Some(found), numbers.len());
            }
        } else if !vocabulary::FILLER.has(token) && month.replace(vocabulary::month(token)?).is_some() {
            return None;
        }
    }
    match (month, span, numbers.as_slice()) {
        (Some(month), _, numbers) => named_month(month, numbers),
        (None, _, &[first, second, third]) => full_date(first, second, third, order),
        (None, Some(span), &[number]) => numbered(span, None, number),
        (None, Some(Span::Date), &[month, day]) if month <= 12 => date(None, month, day),
        (None, Some(span), &[year, number])
            if YEARS.contains(&year) || (own_number == 1 && !YEARS.contains(&number)) =>
        {
            numbered(span, Some(full_year(year)?), number)
        }
        (None, Some(span), &[number, year]) => numbered(span, Some(full_year(year)?), number),
        (None, None, &[number]) if text.trim_end_matches('.').bytes().all(|byte| byte.is_ascii_digit()) => {
            packed(number)
        }
        // A whole number that a program has written as 7.0.
        (None, None, &[number, 0]) => packed(number),
        (None, None, &[year, number] | &[number, year]) if YEARS.contains(&year) => {
            numbered(Span::Count, Some(year), number)
        }
        (None, None, &[first, second]) => {
            let (day, month) = day_and_month(first, second, order);
            date(None, month, day)
        }
        _ => None,
    }
}

/// "Fcst Jan-27" as its label, "Jan-27", and the words before and after that. None without any such words.
pub(crate) fn without_qualifiers(text: &str) -> Option<(&str, String)> {
    let is_own = |token: &&str| {
        let word = fold(token);
        token.starts_with(char::is_numeric)
            || vocabulary::month(&word).is_some()
            || vocabulary::span(&word).is_some()
    };
    let start_of = |token: &str| token.as_ptr() as usize - text.as_ptr() as usize;
    let (first, last) = (tokens(text).find(is_own)?, tokens(text).filter(is_own).last()?);
    let (start, end) = (start_of(first), start_of(last) + last.len());
    let qualifiers: Vec<&str> = tokens(&text[..start]).chain(tokens(&text[end..])).collect();
    (1..=3).contains(&qualifiers.len()).then(|| (&text[start..end], fold(&qualifiers.join(" "))))
}

pub(crate) fn is_week_heading(heading: &str) -> bool {
    tokens(&fold(heading)).any(|word| vocabulary::span(word) == Some(Span::Week))
}

/// Runs of digits, and runs of letters.
fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(|letter: char| !letter.is_alphanumeric());
        let is_digit = text.chars().next()?.is_ascii_digit();
        let end = text.find(|letter: char| !letter.is_alphanumeric() || letter.is_ascii_digit() != is_digit);
        let token;
        (token, text) = text.split_at(end.unwrap_or(text.len()));
        Some(token)
    })
}

fn without_time(text: &str) -> &str {
    let is_serial = |(days, time): &(&str, &str)| {
        days.parse().is_ok_and(|days| SERIALS.contains(&days))
            && time.bytes().all(|byte| byte.is_ascii_digit())
    };
    if let Some((days, _)) = text.split_once(['.', ',']).filter(is_serial) {
        return days;
    }
    let Some((before, _)) = text.split_once(':') else { return text };
    let date = before.trim_end_matches(|letter: char| letter.is_ascii_digit());
    if date.len() == before.len() { text } else { date.strip_suffix(['t', ' ']).unwrap_or(text) }
}

/// In "Jan-27" the 27 is taken as a day: only the other labels can show that it is a year.
fn named_month(month: u32, numbers: &[u32]) -> Option<Period> {
    match *numbers {
        [] => numbered(Span::Date, None, month),
        [number] => {
            date(None, month, number).or_else(|| numbered(Span::Date, Some(full_year(number)?), month))
        }
        [year, day] if YEARS.contains(&year) => date(Some(year), month, day),
        [day, year] => date(Some(full_year(year)?), month, day),
        _ => None,
    }
}

fn full_date(first: u32, second: u32, third: u32, order: DateOrder) -> Option<Period> {
    if YEARS.contains(&first) {
        return date(Some(first), second, third);
    }
    let (day, month) = day_and_month(first, second, order);
    date(Some(full_year(third)?), month, day)
}

fn day_and_month(first: u32, second: u32, order: DateOrder) -> (u32, u32) {
    if order == DateOrder::DayFirst { (first, second) } else { (second, first) }
}

/// One run of digits: 20270131, 202701, a spreadsheet's serial number, or a running number.
fn packed(number: u32) -> Option<Period> {
    if YEARS.contains(&(number / 10_000)) {
        date(Some(number / 10_000), number / 100 % 100, number % 100)
    } else if YEARS.contains(&(number / 100)) {
        numbered(Span::Count, Some(number / 100), number % 100)
    } else if SERIALS.contains(&number) {
        let day = NaiveDate::from_ymd_opt(2000, 1, 1)? + Days::new((number - SERIALS.start).into());
        date(Some(day.year() as u32), day.month(), day.day())
    } else {
        numbered(Span::Count, None, number)
    }
}

fn full_year(year: u32) -> Option<u32> {
    Some(if year < 100 { 2000 + year } else { year }).filter(|year| YEARS.contains(year))
}

fn date(year: Option<u32>, month: u32, day: u32) -> Option<Period> {
    // Without a year, 29 February is allowed.
    NaiveDate::from_ymd_opt(year.unwrap_or(2000) as i32, month, day).and(Some(Period {
        year,
        number: month,
        day,
        span: Span::Date,
    }))
}

fn numbered(span: Span, year: Option<u32>, number: u32) -> Option<Period> {
    let largest = match span {
        Span::Date => 12,
        _ if year.is_some() => 99,
        _ => 999_999,
    };
    (number <= largest).then_some(Period { year, number, day: 0, span })
}
