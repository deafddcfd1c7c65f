//! The columns to which the user has given a role.

use super::grid::Grid;
use crate::sheet::{Cell, Sheet, column_letters, column_of_letters};
use crate::words::fold;
use crate::{Choices, Direction, Error};

/// The column of periods, and those of their years and days.
type PeriodColumns = (usize, [Option<usize>; 2]);

/// The filled rows in which a heading is looked for.
const HEADING_ROWS: usize = 30;

/// Columns of the sheet, as [`Choices`] has them by name.
#[derive(Default)]
pub struct Chosen {
    pub item: Vec<usize>,
    pub period: Vec<usize>,
    pub quantity: Vec<usize>,
    pub ignored: Vec<usize>,
}

impl Chosen {
    pub fn in_sheet(sheet: &Sheet, choices: &Choices) -> Result<Self, Error> {
        let mut seen = Vec::new();
        let mut columns = |names: &[String]| -> Result<Vec<usize>, Error> {
            let column =
                |name: &String| match find(sheet, name).ok_or_else(|| Error::NoSuchColumn(name.clone()))? {
                    column if seen.contains(&column) => Err(Error::TwoRoles(column_letters(column))),
                    column => Ok(column).inspect(|&column| seen.push(column)),
                };
            names.iter().map(column).collect()
        };
        let Choices { item, period, quantity, ignored, .. } = choices;
        Ok(Self {
            item: columns(item)?,
            period: columns(period)?,
            quantity: columns(quantity)?,
            ignored: columns(ignored)?,
        })
    }

    /// Whether the periods must run down.
    pub fn has_lines(&self) -> bool {
        !self.period.is_empty() || !self.quantity.is_empty()
    }

    pub fn axis(&self, grid: Grid) -> Result<Option<PeriodColumns>, Error> {
        let holds_years = |column| {
            let mut periods =
                grid.rows().filter_map(|row| grid.period(row, column)).take(HEADING_ROWS).peekable();
            periods.peek().is_some() && periods.all(|period| period.is_year())
        };
        let years = self.period.iter().copied().find(|&column| self.period.len() > 1 && holds_years(column));
        match Vec::from_iter(self.period.iter().copied().filter(|&column| Some(column) != years))[..] {
            [] => Ok(None),
            [only] => Ok(Some((only, [years, None]))),
            [months, days] if years.is_some() => Ok(Some((months, [years, Some(days)]))),
            _ => Err(Error::TooManyPeriodColumns),
        }
    }
}

/// Those of the sheet's columns that a block has, as its columns, or its rows if its periods run across.
pub fn within(block: Grid, columns: &[usize]) -> Vec<usize> {
    let view = block.view.turned(Direction::Down);
    let top = view.in_sheet(0, 0).0;
    columns.iter().filter_map(|&column| Some(view.in_view(top, column)?.1)).collect()
}

/// By heading, or else by letter. A spreadsheet's `B:B` is never taken for a heading.
fn find(sheet: &Sheet, name: &str) -> Option<usize> {
    let (view, wanted) = (sheet.view(Direction::Down), fold(name.trim()));
    let lettered = |letters: &str| column_of_letters(letters).filter(|&column| column < view.width());
    if let Some((letters, _)) = name.split_once(':').filter(|(first, last)| first == last) {
        return lettered(letters);
    }
    let cells = |row: usize| (0..view.width()).map(move |column| view.cell(row, column));
    let filled =
        (0..view.height()).filter(|&row| cells(row).any(|cell| *cell != Cell::Blank)).take(HEADING_ROWS);
    // Under the first row of figures are items, and one of them may be called "A".
    let has_figures = |row: usize| cells(row).any(|cell| crate::number::is_number(&cell.excerpt()));
    let rows = filled.take_while(|&row| lettered(name).is_none() || name.len() > 2 || !has_figures(row));
    { rows }
        .find_map(|row| cells(row).position(|cell| fold(&cell.text_within(200)) == wanted))
        .or_else(|| lettered(name))
}
