//! The numbers in a block's columns.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::forecast::classify::frame::Frame;
use crate::forecast::grid::{Grid, Kind};
use crate::{DecimalMark, Error};

pub struct Values<'a> {
    grid: Grid<'a>,
    frame: &'a Frame,
    mark: DecimalMark,
    /// For each column, the rows of its merged numbers.
    merged: BTreeMap<usize, Vec<Range<usize>>>,
    /// The first merged number that was read, and how many were.
    met: Option<((usize, usize), usize)>,
}

impl<'a> Values<'a> {
    pub fn new(grid: Grid<'a>, frame: &'a Frame, mark: DecimalMark) -> Self {
        let mut merged = BTreeMap::<_, Vec<_>>::new();
        for (rows, columns) in &grid.view.sheet.looks.merged {
            let corner = grid.view.in_view(rows.start, columns.start);
            if let Some((row, column)) =
                corner.filter(|&(row, column)| grid.kind(row, column) == Kind::Number)
            {
                let height = grid.view.turn(rows.len(), columns.len()).0;
                merged.entry(column).or_default().push(row..row.saturating_add(height));
            }
        }
        Self { grid, frame, mark, merged, met: None }
    }

    /// A column's number in each row of the body. A blank or a dash is 0, and so is a row to `skip`.
    pub fn of(&mut self, column: usize, skip: &[usize]) -> Result<Vec<f64>, Error> {
        let Self { grid, frame: Frame { body, axis, .. }, mark, .. } = *self;
        let value = |row: &usize| match grid.kind(*row, column) {
            Kind::Blank | Kind::Dash => Ok(0.0),
            _ if skip.binary_search(row).is_ok() => Ok(0.0),
            _ => grid.view.number(*row, column, mark),
        };
        let mut values: Vec<f64> = body.iter().map(value).collect::<Result<_, _>>()?;
        for rows in self.merged.get(&column).into_iter().flatten() {
            let Ok(first) = body.binary_search(&rows.start) else { continue };
            for index in (first + 1..body.len()).take_while(|&index| rows.contains(&body[index])) {
                // Several lines of one period share their number.
                let label = |index: usize| axis.map(|axis| grid.text(body[index], axis));
                let is_new = label(index).is_none_or(|own| !own.is_empty() && Some(own) != label(index - 1));
                values[index] = if is_new { values[first] } else { 0.0 };
            }
            self.met.get_or_insert(((rows.start, column), 0)).1 += 1;
        }
        Ok(values)
    }

    pub fn note(&self) -> Option<String> {
        let ((row, column), count) = self.met?;
        let (cell, text) = self.grid.view.cite(row, column);
        let others = if count > 1 { format!(" So it is with {} more.", count - 1) } else { String::new() };
        Some(format!(
            "Cell {cell} is merged: its {text} counts once in every period that it spans, for its first series.{others}"
        ))
    }
}
