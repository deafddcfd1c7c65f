//! Finds the table in one sheet, and has it read.

use super::axis::{Axis, Strength};
use super::columns::Columns;
use super::frame::Frame;
use super::grid::{self, Grid, Kind};
use super::table::Table;
use super::{Forecast, conventions, labels, names};
use crate::sheet::Sheet;
use crate::words::QUANTITY;
use crate::{Choices, Direction, Error, Guess, inputs};

/// A first look at a sheet that holds figures.
pub(super) struct Survey {
    pub sheet: Sheet,
    kinds: Vec<Kind>,
    axis: Option<Axis>,
}

impl Survey {
    pub fn of(sheet: Sheet, direction: Option<Direction>) -> Option<Self> {
        let mut survey = Self { kinds: grid::classify(sheet.view(Direction::Down)), sheet, axis: None };
        let best = |way: Direction| {
            direction.is_none_or(|chosen| chosen == way).then(|| Axis::best(survey.grid(way))).flatten()
        };
        survey.axis =
            Axis::either(survey.grid(Direction::Down), best(Direction::Down), best(Direction::Across));
        survey.kinds.iter().any(|kind| kind.is_figure()).then_some(survey)
    }

    /// Greater for a sheet that is likelier to be the forecast.
    pub fn promise(&self) -> impl Ord {
        let has_periods = self.axis.as_ref().is_some_and(|axis| axis.strength > Strength::Alone);
        let is_named_so = self.sheet.name.as_ref().is_some_and(|name| QUANTITY.is_in(name));
        (inputs::is_scenario(&self.sheet), has_periods, is_named_so)
    }

    fn grid(&self, direction: Direction) -> Grid<'_> {
        Grid { view: self.sheet.view(direction), kinds: &self.kinds }
    }

    pub fn read(&self, choices: &Choices, forecast: &mut Forecast) -> Result<(), Error> {
        let known = self.axis.as_ref().map(|axis| axis.direction).or(choices.direction);
        let grid = self.grid(known.unwrap_or_else(|| self.guess_direction(forecast)));
        forecast.read_as.direction = Some(grid.view.direction);
        let corner = self.axis.as_ref().map(|axis| (axis.rows[0], axis.column));
        let mark = conventions::decimal_mark(grid, corner, choices, forecast);
        let frame =
            self.axis.as_ref().map_or_else(|| Frame::bare(grid), |axis| Frame::along(grid, axis, mark))?;
        let years = labels::year_column(grid, &frame);
        let columns = Columns::of(grid, &frame, years)?;

        let mut table = Table::new(grid, &frame, mark, years);
        if let Some(axis) = frame.axis {
            let order = conventions::date_order(grid, &frame, axis, choices, forecast);
            let (labels, periods) = labels::read(grid, &frame, axis, years, order)?;
            table.read_in_time(&columns, &labels, &periods, forecast)?;
        } else {
            table.read_as_it_stands(&columns, forecast)?;
        }
        names::make_distinct(&mut forecast.series);
        forecast.notes.extend(table.notes_on_the_rest());
        Ok(())
    }

    /// Without periods, series run away from their names, or else along the table's longer side.
    fn guess_direction(&self, forecast: &mut Forecast) -> Direction {
        let shape = |direction: Direction| {
            let grid = self.grid(direction);
            let rows: Vec<usize> = grid.rows().filter(|&row| grid.has(row, Kind::is_figure)).collect();
            let is_named = |first: &usize| {
                *first > 0
                    && grid
                        .find(*first, Kind::is_figure)
                        .all(|column| grid.kind(first - 1, column).is_words())
            };
            (rows.len() > 1, rows.first().is_some_and(is_named), rows.len())
        };
        let (down, across) = (shape(Direction::Down), shape(Direction::Across));
        let (direction, word) =
            if across > down { (Direction::Across, "across") } else { (Direction::Down, "down") };
        if down.0 && across.0 {
            forecast.guess(
                Guess::Direction,
                format!("No row or column names the periods; assumed that they run {word}."),
            );
        }
        direction
    }
}
