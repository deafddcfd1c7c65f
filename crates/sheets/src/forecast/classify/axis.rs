//! Finds the row or column that names the periods.

use crate::Direction;
use crate::forecast::grid::{Grid, Kind};
use crate::period::{Period, Span};
use crate::words::{self, DUE, QUANTITY};

/// Why cells are taken for periods, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    /// A table of one period.
    Alone,
    /// Numbers that count up.
    Run,
    /// "P1, P2", or numbers under "Year".
    Hinted,
    /// Numbers under a heading such as "Week".
    Headed,
    /// Dates, months, weeks or quarters.
    Calendar,
}

#[derive(Debug)]
pub struct Axis {
    pub direction: Direction,
    pub strength: Strength,
    /// In the grid that is turned to `direction`.
    pub column: usize,
    /// The rows that have a period there and a figure beside it. Never empty.
    pub rows: Vec<usize>,
}

impl Axis {
    /// The likeliest column of a grid, and of equals one of due dates, or else the first.
    pub fn best(grid: Grid) -> Option<Self> {
        let figures: Vec<_> = grid.rows().map(|row| Figures::of(grid, row)).collect();
        let candidates = grid
            .columns()
            .rev()
            .flat_map(|column| [labelled(grid, &figures, column), numbered(grid, &figures, column)]);
        let is_due = |axis: &Self| {
            heading_row(grid, axis.rows[0], axis.column)
                .is_some_and(|row| grid.is_down() && DUE.is_in_heading(&grid.text(row, axis.column)))
        };
        candidates.flatten().max_by_key(|axis| (axis.rank(), is_due(axis)))
    }

    /// The periods in a column that is known to have them.
    pub fn in_column(grid: Grid, column: usize) -> Option<Self> {
        let has_period = |&row: &usize| {
            grid.period(row, column).is_some() && Figures::of(grid, row).lie_beside(grid, column)
        };
        let mut rows: Vec<usize> = grid.rows().filter(has_period).collect();
        // Among dates, a number is a title's.
        if rows.iter().any(|&row| grid.kind(row, column) == Kind::Period) {
            rows.retain(|&row| grid.kind(row, column) == Kind::Period);
        }
        (!rows.is_empty()).then_some(Self {
            direction: grid.view.direction,
            strength: Strength::Headed,
            column,
            rows,
        })
    }

    /// The likelier of the best column and the best row. `grid` is the sheet as it stands.
    pub fn either(grid: Grid, down: Option<Self>, across: Option<Self>) -> Option<Self> {
        let (down, across) = match (down, across) {
            (Some(down), Some(across)) => (down, across),
            (down, across) => return down.or(across),
        };
        // A table of items by period may have a column of dates too, such as when each was updated.
        let is_heading = heading_row(grid, down.rows[0], down.column)
            .unwrap_or(down.rows[0].saturating_sub(1))
            == across.column;
        let corner = grid.text(across.column, down.column);
        let is_about_items = !corner.is_empty() && !words::is_period_heading(&corner);
        let is_years = grid.period(across.column, across.rows[0]).is_some_and(Period::is_year);
        let is_convincing = match across.strength {
            Strength::Calendar => is_about_items || across.rows.len() > 2,
            _ => is_about_items && !is_years && across.rows.len() > 2 && down.strength != Strength::Run,
        };
        Some(if (is_heading && is_convincing) || across.rank() > down.rank() { across } else { down })
    }

    fn rank(&self) -> (Strength, usize) {
        (self.strength, self.rows.len())
    }
}

/// The first and last columns in which a row has a figure.
#[derive(Clone, Copy)]
struct Figures(Option<(usize, usize)>);

impl Figures {
    fn of(grid: Grid, row: usize) -> Self {
        let mut columns = grid.find(row, Kind::is_figure);
        Self(columns.next().map(|first| (first, columns.last().unwrap_or(first))))
    }

    /// Where periods run across, only a figure below the label counts.
    fn lie_beside(self, grid: Grid, column: usize) -> bool {
        self.0.is_some_and(|(first, last)| last > column || (first < column && grid.is_down()))
    }
}

fn labelled(grid: Grid, figures: &[Figures], column: usize) -> Option<Axis> {
    let is_label = |&row: &usize| grid.kind(row, column) == Kind::Period;
    let rows: Vec<usize> =
        grid.rows().filter(|row| is_label(row) && figures[*row].lie_beside(grid, column)).collect();
    let first = *rows.first()?;
    let heading = heading_row(grid, first, column).map_or(String::new(), |row| grid.text(row, column));
    let is_lettered = rows.iter().take(20).all(|&row| {
        grid.period(row, column).is_some_and(|period| matches!(period.span, Span::Lettered | Span::Year))
    });
    let is_only_row =
        figures.iter().filter(|figures| figures.0.is_some()).count() == 1 && grid.rows().len() > 1;
    let strength = match rows.len() {
        // Items may be called "P1" or "W10". Above a row of periods, though, "Item" heads the column of names.
        _ if grid.is_down() && words::is_item_heading(&heading) => return None,
        1 if !grid.rows().any(|row| row != first && is_label(&row) && row.abs_diff(first) == 1) => {
            is_only_row.then_some(Strength::Alone)?
        }
        _ if is_lettered => Strength::Hinted,
        _ => Strength::Calendar,
    };
    Some(Axis { direction: grid.view.direction, strength, column, rows })
}

fn numbered(grid: Grid, figures: &[Figures], column: usize) -> Option<Axis> {
    let numbers_from =
        |start: usize| (start..grid.rows().end).filter(move |&row| grid.kind(row, column) == Kind::Number);
    let last = numbers_from(0).next_back()?;
    let headed = (0..last).find(|&row| {
        let is_due = || {
            DUE.heads(&grid.text(row, column))
                && grid.period(row + 1, column).and_then(Period::date).is_some()
        };
        grid.kind(row, column) == Kind::Text
            && (words::is_period_heading(&grid.text(row, column)) || is_due())
    });
    let start = numbers_from(headed.unwrap_or(0)).next()?;
    let periods: Vec<Period> =
        numbers_from(start).map(|row| grid.period(row, column)).collect::<Option<_>>()?;
    let rows: Vec<usize> = numbers_from(start).filter(|&row| figures[row].lie_beside(grid, column)).collect();
    let strength = match headed {
        _ if rows.is_empty() => return None,
        Some(_) if periods.len() == 1 => {
            (figures.iter().filter(|figures| figures.0.is_some()).count() == 1).then_some(Strength::Alone)?
        }
        Some(_) if periods[0].is_year() => Strength::Hinted,
        Some(_) => Strength::Headed,
        None => is_run(grid, figures, column, start, &periods).then_some(Strength::Run)?,
    };
    Some(Axis { direction: grid.view.direction, strength, column, rows })
}

/// Whether numbers without a heading for periods count up, at the table's edge, as quantities seldom do.
fn is_run(grid: Grid, figures: &[Figures], column: usize, start: usize, periods: &[Period]) -> bool {
    let first = periods[0];
    let counts_up = periods.len() > 1
        && periods[1].follows(first)
        && periods.windows(2).all(|pair| pair[1].follows(pair[0]) || pair[1] == first);
    let starts_well = first.number <= 1 || first.is_year() || first.year.is_some() || periods.len() > 3;
    let heading = heading_row(grid, start, column).map_or(String::new(), |row| grid.text(row, column));
    let is_at_edge = figures[start].0.is_some_and(|(left, right)| {
        left == column || (right == column && heading.is_empty() && periods.len() > 2 && grid.is_down())
    });
    let is_under_headings = !grid.is_down()
        && column > 0
        && (start..grid.rows().end).take(2).all(|row| grid.kind(row, column - 1).is_words());
    let is_named_otherwise = QUANTITY.is_in(&heading) || (grid.is_down() && words::is_item_heading(&heading));
    counts_up && starts_well && is_at_edge && !is_under_headings && !is_named_otherwise
}

/// The nearest row above that is not empty, if it has text in this column.
fn heading_row(grid: Grid, row: usize, column: usize) -> Option<usize> {
    (0..row)
        .rfind(|&row| grid.has(row, |kind| kind != Kind::Blank))
        .filter(|&row| grid.kind(row, column) == Kind::Text)
}
