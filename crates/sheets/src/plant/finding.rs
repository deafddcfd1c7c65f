//! Where a sheet's headings are, what kind of table they show, and which column is which.

use std::collections::BTreeMap;

use super::headings::{Column, Heading, Kind};
use super::purpose::{Correction, Purpose};
use crate::period::Period;
use crate::sheet::{Cell, View};

/// Titles may come before the headings, within this many rows.
const HEADING_ROWS: usize = 30;
/// A row with more words than this is no row of a planner's headings.
const MOST_HEADINGS: usize = 200;

pub struct Found {
    pub row: usize,
    pub kind: Kind,
    pub columns: BTreeMap<Column, usize>,
    /// What the user has said that it holds.
    pub told: Option<Purpose>,
}

pub fn find(view: View, corrections: &[Correction]) -> Option<Found> {
    let corrected =
        rows(view).filter(|_| !corrections.is_empty()).find_map(|row| as_told(view, row, corrections));
    corrected.or_else(|| rows(view).find_map(|row| guessed(view, row)))
}

/// The likeliest row of headings in a sheet that is no known table.
pub fn fullest_row(view: View) -> usize {
    rows(view).rev().max_by_key(|&row| filled(view, row)).unwrap_or(0)
}

/// A row's headings that are no periods, each with its column.
pub fn words_in(view: View, row: usize) -> Vec<(usize, String)> {
    let texts = (0..view.width()).map(|place| (place, view.cell(row, place).excerpt()));
    texts
        .filter(|(_, text)| !text.is_empty() && Period::recognise(text).is_none())
        .take(MOST_HEADINGS)
        .collect()
}

pub fn filled(view: View, row: usize) -> usize {
    (0..view.width()).filter(|&column| *view.cell(row, column) != Cell::Blank).count()
}

fn rows(view: View) -> std::ops::Range<usize> {
    0..view.height().min(HEADING_ROWS)
}

fn headings_in(view: View, row: usize) -> Vec<Heading> {
    (0..view.width()).map(|column| Heading::of(&view.cell(row, column).excerpt())).collect()
}

fn guessed(view: View, row: usize) -> Option<Found> {
    let headings = headings_in(view, row);
    // "Item" alone may be a title, and a "Line" beside an item is its number.
    let is_sound = |kind| {
        filled(view, row) > 1
            && (kind != Kind::Resources
                || headings.iter().all(|heading| Column::Item.rank(heading).is_none()))
    };
    let found = |kind| Found { row, kind, columns: columns_of(kind, &headings, &[]), told: None };
    Kind::ALL.into_iter().map(found).find(|found| found.is_whole() && is_sound(found.kind))
}

fn as_told(view: View, row: usize, corrections: &[Correction]) -> Option<Found> {
    let words = words_in(view, row);
    let correction = corrections.iter().find(|correction| {
        correction.headings.iter().eq(words.iter().map(|(_, text)| text))
            && (correction.name.is_none() || correction.name == view.sheet.name)
            && filled(view, row) > 1
    })?;
    let kind = correction.purpose.kind(filled(view, row) > words.len());
    let chosen = words.iter().filter_map(|(place, text)| Some((*place, correction.column(kind, text)?)));
    let columns = columns_of(kind, &headings_in(view, row), &Vec::from_iter(chosen));
    Some(Found { row, kind, columns, told: Some(correction.purpose) })
}

impl Found {
    pub fn is_whole(&self) -> bool {
        self.kind.is_shown_by(|column| self.columns.contains_key(&column))
    }
}

/// Each column that has not been `chosen` goes to the heading that names it best.
fn columns_of(
    kind: Kind,
    headings: &[Heading],
    chosen: &[(usize, Option<Column>)],
) -> BTreeMap<Column, usize> {
    let mut columns =
        BTreeMap::from_iter(chosen.iter().filter_map(|&(place, column)| Some((column?, place))));
    for &column in kind.columns() {
        let is_free = |place: &usize| {
            !columns.values().any(|own| own == place) && chosen.iter().all(|(own, _)| own != place)
        };
        let free = headings.iter().enumerate().filter(|(place, _)| is_free(place));
        if let Some((_, place)) =
            free.filter_map(|(place, heading)| Some((column.rank(heading)?, place))).min()
        {
            columns.entry(column).or_insert(place);
        }
    }
    columns
}
