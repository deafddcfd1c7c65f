//! Headings that are periods with other words: "Fcst Jan-27", "Plan W14".

use std::collections::BTreeSet;

use super::grid::{Grid, Kind};
use crate::period::{Period, Span, without_qualifiers};
use crate::words::{self, MEASURE, OPENING, QUANTITY, TOTAL};

struct Heading {
    column: usize,
    label: String,
    qualifiers: String,
}

/// Each such cell of a sheet as it stands, with its label.
pub fn labels(grid: Grid) -> Vec<((usize, usize), String)> {
    let is_over_figures = |&row: &usize| {
        let beneath = |column: usize| {
            (row + 1..grid.rows().end).take(3).any(|below| grid.kind(below, column).is_figure())
        };
        grid.find(row, Kind::is_words).filter(|&column| beneath(column)).nth(1).is_some()
    };
    let in_row =
        |row: usize| headings(grid, row).into_iter().map(move |found| ((row, found.column), found.label));
    grid.rows().filter(is_over_figures).flat_map(in_row).collect()
}

fn headings(grid: Grid, row: usize) -> Vec<Heading> {
    let texts = || grid.find(row, |kind| kind == Kind::Text);
    let heading = |column: usize| {
        let text = grid.text(row, column);
        let (label, qualifiers) = without_qualifiers(&text)
            .filter(|(_, words)| is_pivots(words) || !(TOTAL.is_in(words) || OPENING.is_in(words)))?;
        // "Store 1" and "Line P2" are names.
        let period = Period::recognise(label)?;
        let is_dated = period.span < Span::Year
            || period.year.is_some()
            || (period.span == Span::Lettered && is_measure(&qualifiers));
        is_dated.then(|| Heading { column, label: label.to_owned(), qualifiers })
    };
    let mut found: Vec<Heading> = texts().filter_map(heading).collect();
    let is_over_periods = |column: usize| {
        grid.period(row + 1, column).is_some() && words::is_period_heading(&grid.text(row, column))
    };
    if found.is_empty() || texts().any(is_over_periods) {
        return Vec::new();
    }
    // Of "Qty Jan" and "Value Jan", only one can be the period's number.
    found.sort_by_key(|heading| !is_measure(&heading.qualifiers));
    let mut taken =
        BTreeSet::from_iter(grid.find(row, |kind| kind == Kind::Period).map(|column| grid.text(row, column)));
    let (mut kept, mut tried) = (BTreeSet::new(), BTreeSet::new());
    for qualifiers in
        found.iter().map(|heading| &heading.qualifiers).filter(|&words| tried.insert(words)).take(10)
    {
        let labels = Vec::from_iter(
            found.iter().filter(|other| other.qualifiers == *qualifiers).map(|other| &other.label),
        );
        if (labels.len() > 1 || is_measure(qualifiers)) && labels.iter().all(|&label| !taken.contains(label))
        {
            taken.extend(labels.into_iter().cloned());
            kept.insert(qualifiers.clone());
        }
    }
    found.retain(|heading| taken.len() > 1 && kept.contains(&heading.qualifiers));
    found
}

fn is_measure(qualifiers: &str) -> bool {
    QUANTITY.is_in(qualifiers) || MEASURE.is_in(qualifiers)
}

/// A pivot table puts these before the name of any column that it sums.
fn is_pivots(qualifiers: &str) -> bool {
    matches!(qualifiers, "sum of" | "summe von" | "somme de" | "suma de")
}
