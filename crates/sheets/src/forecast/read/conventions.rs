//! The decimal mark and the order of day and month, each decided once for a whole sheet.

use crate::Forecast;
use crate::forecast::grid::{Grid, Kind};
use chrono::Datelike;

use crate::DateOrder::{self, DayFirst, MonthFirst};
use crate::number::Evidence;
use crate::period::Period;
use crate::{Choices, DecimalMark, Guess};

/// `corner` is the table's first row and its column of periods, if it has one.
pub fn decimal_mark(
    grid: Grid,
    corner: Option<(usize, usize)>,
    choices: &Choices,
    forecast: &mut Forecast,
) -> DecimalMark {
    let (first, axis) = corner.map_or((0, None), |(row, column)| (row, Some(column)));
    let in_rows = |rows: std::ops::Range<usize>| {
        let cells =
            rows.flat_map(|row| grid.find(row, |kind| kind == Kind::Number).map(move |column| (row, column)));
        Evidence::gather(grid.view, cells.filter(|&(_, column)| Some(column) != axis))
    };
    let table = in_rows(first..grid.rows().end);
    let settled = choices.decimal_mark.or(table.mark).or_else(|| table.unclear.and(in_rows(0..first).mark));
    let Some((row, column)) = table.unclear.filter(|_| settled.is_none()) else {
        forecast.read_as.decimal_mark = settled;
        return settled.unwrap_or(DecimalMark::Point);
    };
    // Semicolons and dates with dots come from countries that write a decimal comma.
    let has_dotted_dates = axis.is_some_and(|axis| grid.text(first, axis).matches('.').count() == 2);
    let mark = if grid.view.sheet.separator == Some(';') || has_dotted_dates {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    };
    let ((cell, text), value) = (grid.view.cite(row, column), grid.amount(row, column, mark));
    forecast.guess(
        Guess::DecimalMark,
        format!("Assumed a decimal {}, so \"{text}\" in {cell} is {value}.", mark.name()),
    );
    forecast.read_as.decimal_mark = Some(mark);
    mark
}

/// For one block's labels, in the sheet that is `grid`.
pub fn date_order(grid: Grid, labels: &[String], choices: &Choices, forecast: &mut Forecast) -> DateOrder {
    let Some(example) =
        labels.iter().find(|label| Period::parse(label, DayFirst) != Period::parse(label, MonthFirst))
    else {
        return DayFirst;
    };
    let elsewhere = || {
        grid.rows().flat_map(|row| grid.find(row, Kind::is_words).map(move |column| grid.text(row, column)))
    };
    // Outside the labels only a whole date counts, and it may be one word of a title.
    let in_words = |text: String| text.split(' ').filter(|word| word.len() >= 8).find_map(only_order);
    let settled = (choices
        .date_order
        .or(forecast.read_as.date_order)
        .or_else(|| labels.iter().find_map(|label| only_order(label))))
    .or_else(|| elsewhere().find_map(in_words));
    let order = settled.unwrap_or_else(|| {
        let order = likelier_order(labels);
        let first = if order == DayFirst { "day" } else { "month" };
        forecast.guess(
            Guess::DateOrder,
            format!("Assumed that the {first} comes first in dates such as \"{example}\"."),
        );
        order
    });
    forecast.read_as.date_order = Some(order);
    order
}

/// The order in which a text is a date, if it is one in only one order.
fn only_order(text: &str) -> Option<DateOrder> {
    match (Period::parse(text, DayFirst), Period::parse(text, MonthFirst)) {
        (Some(_), None) => Some(DayFirst),
        (None, Some(_)) => Some(MonthFirst),
        _ => None,
    }
}

/// Firsts of months are likelier than the first days of January. Otherwise the dates that lie closer are.
fn likelier_order(labels: &[String]) -> DateOrder {
    let oddness = |order: DateOrder| {
        let periods: Vec<Period> = labels.iter().filter_map(|label| Period::parse(label, order)).collect();
        let days = || {
            periods.iter().map(|period| {
                period.date().map_or((31 * period.number + period.day) as i32, |date| date.num_days_from_ce())
            })
        };
        (periods.iter().any(|period| period.day > 1), days().max().unwrap_or(0) - days().min().unwrap_or(0))
    };
    let has_dots = labels.iter().any(|label| label.contains('.'));
    if !has_dots && oddness(MonthFirst) < oddness(DayFirst) { MonthFirst } else { DayFirst }
}
