//! Finds the tables of a sheet that holds several, under or beside one another.
//!
//! Another table has a line of periods of its own, or starts the same line's periods again.

use std::collections::BTreeSet;
use std::ops::Range;

use super::classify::axis::Axis;
use super::grid::{Grid, Kind};
use crate::period::Period;
use crate::words::{self, PAGE, PLACE_RANK, TOTAL};

/// The most lines from the gap before a table to its periods.
const LEAD_IN: usize = 4;

/// In the sheet's order, and at least one. `has_one_axis` if the user has said which columns are which.
pub fn find<'a>(grid: Grid<'a>, axis: Axis, has_one_axis: bool) -> Vec<(Grid<'a>, Axis)> {
    let parts = if has_one_axis { Vec::new() } else { by_axes(grid, &axis) };
    let mut blocks = Vec::from_iter(parts.into_iter().filter_map(|(columns, column)| {
        let part = grid.part(grid.rows(), columns.clone());
        Some((part, Axis::in_column(part, column - columns.start)?))
    }));
    if blocks.len() < 2 {
        blocks = vec![(grid, axis)];
    }
    blocks.into_iter().flat_map(|(grid, axis)| by_restarts(grid, axis)).collect()
}

/// Each table's columns, with the one of them that has its periods.
fn by_axes(grid: Grid, axis: &Axis) -> Vec<(Range<usize>, usize)> {
    let lines = Lines { grid, axis };
    let mut found: Vec<(Range<usize>, usize)> = Vec::new();
    for column in grid.columns().filter(|&column| column == axis.column || lines.is_another_axis(column)) {
        let Some((columns, before)) = found.last_mut() else {
            found.push((grid.columns(), column));
            continue;
        };
        let Some(last_figures) = (*before + 1..column).rfind(|&other| lines.has_figures(other)) else {
            *before = if column == axis.column { column } else { *before };
            continue;
        };
        let is_new_page = !grid.is_down()
            && lines.is_same(column, *before)
            && lines.corner(column) == lines.corner(*before)
            && (last_figures + 1..column).all(|between| lines.is_blank(between))
            && (0..*before).all(|above| lines.is_blank(above));
        if !is_new_page {
            let gap = (*before + 2..column).rev().take(LEAD_IN).find(|&between| lines.is_blank(between));
            columns.end = gap
                .filter(|_| lines.has_title(column) || !lines.has_figures(column - 1))
                .unwrap_or(last_figures + 1);
            let rest = columns.end..grid.columns().end;
            found.push((rest, column));
        }
    }
    found
}

/// A grid's columns, as seen from its likeliest axis.
struct Lines<'a> {
    grid: Grid<'a>,
    axis: &'a Axis,
}

impl Lines<'_> {
    fn has_figures(&self, column: usize) -> bool {
        column < self.grid.columns().end
            && self.axis.rows.iter().any(|&row| self.grid.kind(row, column).is_figure())
    }

    fn is_blank(&self, column: usize) -> bool {
        self.grid.rows().all(|row| self.grid.kind(row, column) == Kind::Blank)
    }

    /// Whether the line before has no more than a title has, such as a year or a lead time.
    fn has_title(&self, column: usize) -> bool {
        let figures = self.axis.rows.iter().filter(|&&row| self.grid.kind(row, column - 1).is_figure());
        2 * figures.count() <= self.axis.rows.len()
    }

    /// What stands before its periods.
    fn corner(&self, column: usize) -> String {
        let row = (0..self.axis.rows[0])
            .rfind(|&row| column < self.grid.columns().end && self.grid.kind(row, column).is_words());
        row.map_or(String::new(), |row| self.grid.text(row, column))
    }

    /// Whether two have the same labels, as far as the first goes.
    fn is_same(&self, column: usize, other: usize) -> bool {
        let (grid, rows) = (self.grid, self.axis.rows.iter());
        let mut filled = rows.take_while(|&&row| grid.kind(row, column) != Kind::Blank);
        filled
            .try_fold(0, |count, &row| (grid.text(row, column) == grid.text(row, other)).then_some(count + 1))
            > Some(1)
    }

    fn is_another_axis(&self, column: usize) -> bool {
        let (grid, first, main) = (self.grid, self.axis.rows[0], self.axis.column);
        if grid.kind(first, column) != grid.kind(first, main)
            || !self.has_figures(column + 1) && !self.has_figures(column + 2)
        {
            return false;
        }
        let is_named_alike = |offset| {
            let corner = self.corner(column + offset);
            corner == self.corner(main + offset) && !corner.is_empty()
        };
        let is_set_apart = || {
            column == 0
                || if grid.is_down() { self.is_blank(column - 1) } else { !self.has_figures(column - 1) }
        };
        let is_certain = !grid.is_down() && grid.kind(first, main) == Kind::Period;
        if self.is_same(column, main) {
            return is_certain || is_named_alike(0) || is_named_alike(1) || is_set_apart();
        }
        let periods = self.axis.rows.iter().take(3).map(|&row| grid.period(row, column));
        let counts_up = |periods: Vec<Period>| {
            let span = grid.period(first, main).map(|period| period.span);
            periods.len() > 1
                && periods.windows(2).all(|pair| pair[1].follows(pair[0]) && Some(pair[0].span) == span)
        };
        (is_named_alike(0) || is_set_apart() && (is_certain || is_named_alike(1)))
            && counts_up(periods.map_while(|period| period).collect())
    }
}

/// What stands between two rows of periods.
#[derive(Clone, Copy, Default, PartialEq)]
struct Break {
    has_blank: bool,
    has_title: bool,
    /// The title names a year, and so may only say that time goes on.
    is_later: bool,
    has_heading: bool,
    /// The heading of the periods comes again, over other series.
    has_other_heading: bool,
}

/// Rows of periods with no break between them.
struct Run {
    /// The row at which its table would begin.
    start: usize,
    before: Break,
    periods: Vec<Period>,
}

fn by_restarts(grid: Grid, axis: Axis) -> Vec<(Grid, Axis)> {
    let is_unbroken = axis.rows.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let runs = if is_unbroken && grid.is_down() { Vec::new() } else { runs(grid, &axis) };
    let (first, column) = (axis.rows[0], axis.column);
    let has_years = column > 0 && grid.period(first, column - 1).is_some_and(Period::is_year);
    let names_items = grid.is_down() && grid.has(first, |kind| kind == Kind::Text);
    let names_products = first > 0
        && grid.is_down()
        && grid.says(first - 1, |text| words::item_rank(text) < PLACE_RANK)
        && grid.filled(first - 1) > 2;
    // The first table has a title too, under its heading or above.
    let is_title = |back: usize| {
        first
            .checked_sub(back)
            .is_some_and(|row| grid.filled(row) == 1 && grid.has(row, |kind| kind == Kind::Text))
    };
    let (is_grouped, is_titled) =
        (is_title(1) && first > 1 && grid.filled(first - 2) > 1, is_title(1) || is_title(2));
    let (mut starts, mut seen, mut has_repeats, mut latest) = (vec![0], BTreeSet::new(), false, None);
    for Run { start, before, periods } in runs {
        let own = BTreeSet::from_iter(periods.iter().copied());
        let (overlap, is_dated) = (own.intersection(&seen).count(), is_dated(&periods));
        let is_again = 2 * overlap >= own.len().min(seen.len())
            && own.len().min(seen.len()) > 1
            && own.len() == periods.len()
            && !has_repeats
            && !has_years;
        let goes_back = overlap > 0 || (is_dated && periods.first() < latest.as_ref() && periods.is_sorted());
        let is_new = match before {
            _ if seen.is_empty() => false,
            _ if !grid.is_down() => is_again,
            Break { has_other_heading: true, .. } => true,
            Break { has_title: true, is_later: false, .. }
                if is_grouped || (is_titled && (before.has_blank || before.has_heading)) =>
            {
                !names_products
            }
            Break { has_title: true, .. } => !names_products && goes_back,
            _ => !names_items && is_again && (before.has_heading || is_dated),
        };
        if is_new {
            starts.push(start);
            (seen, has_repeats) = (BTreeSet::new(), false);
        }
        has_repeats |= own.len() < periods.len() || (overlap > 0 && !is_new);
        latest = periods.last().copied();
        seen.extend(own);
    }
    if starts.len() == 1 {
        return vec![(grid, axis)];
    }
    starts.push(grid.rows().end);
    let parts = starts.windows(2).map(|pair| grid.part(pair[0]..pair[1], grid.columns()));
    parts.filter_map(|part| Some((part, Axis::in_column(part, column)?))).collect()
}

/// Whether the labels say their year, if only as "Jan 27" does.
fn is_dated(periods: &[Period]) -> bool {
    periods.iter().all(|period| period.year.is_some() || (period.day > 12 && period.day == periods[0].day))
}

fn runs(grid: Grid, axis: &Axis) -> Vec<Run> {
    let (first, column) = (axis.rows[0], axis.column);
    let heading = (0..first).rfind(|&row| grid.kind(row, column) == Kind::Text && grid.filled(row) > 1);
    let texts = |row: usize| Vec::from_iter(grid.columns().map(|column| grid.text(row, column)));
    let above = BTreeSet::from_iter((0..first).rev().take(2 * LEAD_IN).map(texts));
    let mut runs = vec![Run { start: 0, before: Break::default(), periods: Vec::new() }];
    // Across, a table may begin with a period that has no figures.
    let is_period = |&row: &usize| {
        grid.kind(row, column) == grid.kind(first, column) && grid.period(row, column).is_some()
    };
    let rows = if grid.is_down() { axis.rows.clone() } else { grid.rows().filter(is_period).collect() };
    for (&row, &previous) in rows.iter().zip(rows.iter().take(1).chain(&rows)) {
        let is_total = |&between: &usize| {
            grid.has(between, Kind::is_figure) && grid.says(between, |text| TOTAL.is_in(text))
        };
        let is_apart = |between: &usize| grid.period(*between, column).is_none() && !is_total(between);
        let (mut before, mut start) = (Break::default(), None);
        for between in (previous + 1..row).filter(is_apart) {
            let is_headed =
                heading.is_some_and(|heading| grid.text(heading, column) == grid.text(between, column));
            match grid.filled(between) {
                0 => before.has_blank = true,
                _ if heading.is_some_and(|heading| texts(heading) == texts(between)) => {
                    before.has_heading = true
                }
                2.. if is_headed && !grid.has(between, Kind::is_figure) => before.has_other_heading = true,
                _ if above.contains(&texts(between)) || grid.says(between, |text| PAGE.is_in(text)) => {}
                // With figures it is a line of the table, unless a gap sets it apart.
                _ if grid.has(between, Kind::is_figure) && !before.has_blank => continue,
                _ => {
                    let has_year = |text: &str| {
                        text.split(' ').any(|word| Period::recognise(word).is_some_and(Period::is_year))
                    };
                    (before.has_title, before.is_later) = (true, grid.says(between, has_year));
                }
            }
            start = start.or(Some(between));
        }
        let (Some(period), Some(run)) = (grid.period(row, column), runs.last_mut()) else { continue };
        // Side by side, tables may touch. December and January do too.
        let starts_again = !grid.is_down() && run.periods.first() == Some(&period) && {
            let is_titled = column > 0
                && grid.kind(row, column - 1) == Kind::Text
                && grid.kind(previous, column - 1) == Kind::Blank;
            // Weeks that are counted within months are one table.
            let is_within = column > 0 && grid.kind(row, column - 1) == Kind::Period;
            !is_within
                && (is_titled
                    || is_dated(&run.periods)
                    || run.periods.last().is_some_and(|&last| !period.follows(last)))
        };
        if before != Break::default() || starts_again {
            runs.push(Run { start: start.unwrap_or(row), before, periods: vec![period] });
        } else {
            run.periods.push(period);
        }
    }
    runs
}
