//! Sorts a table's columns into those of numbers and those of words.

use super::frame::Frame;
use crate::Error;
use crate::forecast::grid::{Grid, Kind};
use crate::words::{self, CONTACT, PRODUCT, QUANTITY, REMARK, SETTING, STATUS};

#[derive(Default)]
pub struct Columns {
    pub numbers: Vec<usize>,
    /// Text, and codes under a heading such as "SKU".
    pub words: Vec<usize>,
}

impl Columns {
    /// `years` is the column, if any, that completes the periods' labels.
    pub fn of(grid: Grid, frame: &Frame, years: Option<usize>) -> Self {
        // Above a row of periods there are only titles.
        let start = frame.axis.filter(|_| !grid.is_down()).unwrap_or(0);
        let mut columns = Self::default();
        for column in
            (start..grid.columns().end).filter(|&column| Some(column) != frame.axis && Some(column) != years)
        {
            let heading = frame.heading_of(grid, column);
            // Dashes without a name are a ruled line.
            let counts = |kind: Kind| kind.is_figure() && (kind != Kind::Dash || !heading.is_empty());
            let has_figures = frame.count(grid, column, counts) > 0;
            if repeats_axis(grid, frame, column) {
                continue;
            } else if !grid.is_down()
                && !columns.numbers.is_empty()
                && starts_something_else(grid, frame, column, &heading)
            {
                break;
            } else if holds_words(grid, frame, column, &heading) {
                columns.words.push(column);
            } else if (has_figures && !is_counter(grid, frame, column, &heading))
                || is_item_without_demand(grid, frame, column)
            {
                columns.numbers.push(column);
            }
        }
        columns
    }

    /// Refuses words where numbers were surely meant, and numbers that an unquoted comma has split.
    pub fn check(&self, grid: Grid, frame: &Frame) -> Result<(), Error> {
        let first_filled = |column: usize| {
            frame
                .body
                .iter()
                .find(|&&row| grid.kind(row, column) != Kind::Blank)
                .map(|&row| grid.view.cite(row, column))
        };
        let is_among_series = |column: usize| {
            let is_full = frame.count(grid, column, |kind| kind == Kind::Text) == frame.body.len();
            let is_named = frame.heading_of(grid, column);
            let is_meant = if grid.is_down() {
                QUANTITY.heads(&is_named) && !words::UNIT.heads(&is_named)
            } else {
                self.numbers.first() < Some(&column) && !is_named.is_empty() && !REMARK.heads(&is_named)
            };
            self.numbers.is_empty() || (is_full && is_meant)
        };
        if let Some((cell, text)) = self
            .words
            .iter()
            .rev()
            .filter(|&&column| is_among_series(column))
            .find_map(|&column| first_filled(column))
        {
            return Err(Error::NotANumber { cell, text });
        }
        let last_heading = frame.heading.and_then(|row| grid.find(row, |kind| kind != Kind::Blank).last());
        let may_be_split = grid.is_down() && grid.view.sheet.separator == Some(',') && frame.axis.is_some();
        let beyond = self
            .numbers
            .iter()
            .find(|&&column| may_be_split && last_heading.is_some_and(|last| column > last));
        beyond
            .and_then(|&column| first_filled(column))
            .map_or(Ok(()), |(cell, text)| Err(Error::NoHeading { cell, text }))
    }
}

/// Whether a row after a gap, under periods that run across, heads another kind of table or gives one setting.
fn starts_something_else(grid: Grid, frame: &Frame, column: usize, label: &str) -> bool {
    let (words, figures) =
        (frame.count(grid, column, |kind| kind == Kind::Text), frame.count(grid, column, Kind::is_figure));
    let is_heading = words > 0 && figures == 0 && (words::is_item_heading(label) || words < frame.body.len());
    let is_setting = figures == 1
        && frame.body.len() > 2
        && SETTING.is_in(label)
        && grid.kind(frame.body[0], column).is_figure();
    let is_over_figures =
        || column + 1 < grid.columns().end && frame.count(grid, column + 1, Kind::is_figure) > 0;
    frame.axis.is_some()
        && (is_setting || is_heading && is_over_figures())
        && grid.rows().all(|row| grid.kind(row, column - 1) == Kind::Blank)
}

fn repeats_axis(grid: Grid, frame: &Frame, column: usize) -> bool {
    let is_same = |axis: usize| frame.body.iter().all(|&row| grid.text(row, column) == grid.text(row, axis));
    let is_series = frame.count(grid, column, Kind::is_words) == 0
        && frame.axis.is_some_and(|axis| frame.heading_of(grid, axis) != frame.heading_of(grid, column));
    !is_series && frame.heading.is_some() && frame.axis.is_some_and(is_same)
}

/// Whether numbers under "Item" or "Store 1" are codes. They are if periods repeat, if they never change, or if
/// they are a product's and another column is the quantity.
fn is_code(grid: Grid, frame: &Frame, column: usize) -> bool {
    let heading = frame.heading_of(grid, column);
    let is_beside_quantity =
        || grid.columns().any(|other| QUANTITY.is_in_heading(&frame.heading_of(grid, other)));
    has_other_numbers(grid, frame, column, 0)
        && frame.axis.is_some()
        && !heading.contains(char::is_numeric)
        && ((PRODUCT.heads(&heading) && is_beside_quantity())
            || frame.distinct(grid, column) == 1
            || frame.axis.is_some_and(|axis| frame.distinct(grid, axis) < frame.body.len()))
}

fn has_other_numbers(grid: Grid, frame: &Frame, column: usize, more_than: usize) -> bool {
    let mut others = grid.columns().filter(|&other| other != column && Some(other) != frame.axis);
    others.any(|other| frame.count(grid, other, Kind::is_figure) > more_than)
}

/// Whether a column is one of names or remarks, rather than one of numbers with some words by mistake.
fn holds_words(grid: Grid, frame: &Frame, column: usize, heading: &str) -> bool {
    let numbers = frame.count(grid, column, |kind| kind == Kind::Number);
    let text = frame.count(grid, column, Kind::is_words);
    if REMARK.heads(heading) {
        return true;
    } else if !grid.is_down() {
        return text > 0 && frame.count(grid, column, Kind::is_figure) == 0;
    } else if words::is_item_heading(heading) {
        return text > 0 || is_code(grid, frame, column);
    } else if text > 0 && numbers == 0 {
        return true;
    }
    // "Phone cases" may be a product, and "State" a region's demand.
    let is_headed_so = CONTACT.heads(heading)
        || (text > 0 && [CONTACT, REMARK, STATUS].iter().any(|list| list.is_in_heading(heading)));
    let has_phones = || {
        frame
            .body
            .iter()
            .any(|&row| grid.kind(row, column) == Kind::Text && is_phone_number(&grid.text(row, column)))
    };
    let is_other = is_headed_so || text > 2 * numbers || (text > 0 && has_phones());
    is_other && !QUANTITY.is_in_heading(heading) && has_other_numbers(grid, frame, column, text / 2)
}

fn is_phone_number(text: &str) -> bool {
    let is_spelt_so = text.chars().all(|symbol| symbol.is_ascii_digit() || " +-./()".contains(symbol));
    is_spelt_so && text.chars().filter(char::is_ascii_digit).count() >= 7
}

/// Whether a column only numbers the rows, or names the periods a second time.
fn is_counter(grid: Grid, frame: &Frame, column: usize, heading: &str) -> bool {
    let counts_from = |start: usize| {
        frame.body.iter().zip(start..).all(|(&row, count)| grid.text(row, column) == count.to_string())
    };
    let is_index = counts_from(0) || counts_from(1);
    match frame.axis {
        None => is_index && words::is_period_heading(heading),
        Some(_) if words::is_period_heading(heading) => true,
        Some(_) => {
            grid.is_down()
                && (words::is_identifier_heading(heading)
                    || (is_index && heading.is_empty() && frame.heading.is_some()))
        }
    }
}

/// Whether a row under periods that run across is an item with every period blank, and no title or footnote.
fn is_item_without_demand(grid: Grid, frame: &Frame, column: usize) -> bool {
    let has_figures =
        |column: usize| column < grid.columns().end && frame.count(grid, column, Kind::is_figure) > 0;
    let described = |column: usize| {
        grid.rows()
            .filter(|row| frame.body.binary_search(row).is_err() && grid.kind(*row, column) != Kind::Blank)
            .count()
    };
    let follows_items = column > 0 && Some(column - 1) != frame.axis && has_figures(column - 1);
    let is_like_them = || {
        described(column) > 1
            || (described(column) == described(column - 1) && !frame.heading_of(grid, column).contains(':'))
    };
    !grid.is_down()
        && frame.axis.is_some()
        && follows_items
        && frame.heading_of(grid, column) != "```"
        && described(column) > 0
        && is_like_them()
}
