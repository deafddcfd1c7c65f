//! One sheet, from a first look to its forecast.

use std::ops::Range;

use super::chosen::Chosen;
use super::classify::Shape;
use super::classify::axis::{Axis, Strength};
use super::finish::{gaps, grouping, join, returns};
use super::grid::{Grid, Kind, Kinds};
use super::ledger::{self, Ledger, Role};
use super::read::{Reader, Setting, Table, conventions, names};
use super::{Forecast, Picture, blocks, worded};
use crate::sheet::{Sheet, column_letters};
use crate::words::QUANTITY;
use crate::{Choices, Direction, Error, Guess, inputs};

/// A first look at a sheet that holds figures.
pub struct Survey {
    pub sheet: Sheet,
    kinds: Kinds,
    /// An error if the sheet has no such columns.
    chosen: Result<Chosen, Error>,
    axis: Option<Axis>,
}

impl Survey {
    pub fn of(sheet: Sheet, choices: &Choices) -> Option<Self> {
        let (mut kinds, chosen) = (Kinds::of(&sheet), Chosen::in_sheet(&sheet, choices));
        (kinds.figures() > 0).then_some(())?;
        chosen.iter().flat_map(|chosen| &chosen.ignored).for_each(|&column| kinds.blank_out(column));
        let direction =
            chosen.as_ref().is_ok_and(Chosen::has_lines).then_some(Direction::Down).or(choices.direction);
        if direction != Some(Direction::Down) {
            let labels = worded::labels(Grid { view: sheet.view(Direction::Down), kinds: &kinds });
            labels.into_iter().for_each(|(cell, label)| kinds.relabel(cell, label));
        }
        let grid = |way| Grid { view: sheet.view(way), kinds: &kinds };
        let best =
            |way| direction.is_none_or(|chosen| chosen == way).then(|| Axis::best(grid(way))).flatten();
        let axis = match chosen.as_ref().map(|chosen| chosen.axis(grid(Direction::Down))) {
            Ok(Ok(Some((column, _)))) => Axis::in_column(grid(Direction::Down), column),
            _ => Axis::either(grid(Direction::Down), best(Direction::Down), best(Direction::Across)),
        };
        Some(Self { sheet, kinds, chosen, axis })
    }

    pub fn has_periods(&self) -> bool {
        self.axis.as_ref().is_some_and(|axis| axis.strength > Strength::Alone)
    }

    /// Greater for a sheet that is likelier to be the forecast.
    pub fn promise(&self) -> impl Ord {
        let has_periods = self.has_periods();
        // A cover sheet may have a number or two.
        let is_shown = !self.sheet.looks.is_hidden && (has_periods || self.kinds.figures() > 2);
        let is_named_so = self.sheet.name.as_ref().is_some_and(|name| QUANTITY.is_in(name));
        (self.chosen.is_ok(), is_shown, inputs::is_scenario(&self.sheet), has_periods, is_named_so)
    }

    fn grid(&self, direction: Direction) -> Grid<'_> {
        Grid { view: self.sheet.view(direction), kinds: &self.kinds }
    }

    /// Draws the `picture`, if one is wanted, whether or not the sheet is refused.
    pub fn read(
        mut self,
        choices: &Choices,
        forecast: &mut Forecast,
        picture: Option<&mut Picture>,
    ) -> Result<(), Error> {
        let (axis, mut ledgers) = (self.axis.take(), Vec::new());
        let result = self
            .read_blocks(axis, choices, forecast, &mut ledgers)
            .and_then(|table| finish(table, choices, forecast));
        ledgers.retain(|_| result.is_ok());
        forecast.notes.extend(self.notes_on_looks(&ledgers).into_iter().chain(ledger::notes(&ledgers)));
        if let Some(picture) = picture {
            *picture = Picture::of(
                &self.sheet,
                &ledgers,
                self.chosen.as_ref().map_or(&[], |chosen| &chosen.ignored),
            );
        }
        result
    }

    fn read_blocks<'a>(
        &'a self,
        axis: Option<Axis>,
        choices: &'a Choices,
        forecast: &mut Forecast,
        ledgers: &mut Vec<Ledger<'a>>,
    ) -> Result<Table, Error> {
        let chosen = self.chosen.as_ref().map_err(Error::clone)?;
        let known = axis
            .as_ref()
            .map(|axis| axis.direction)
            .or(chosen.has_lines().then_some(Direction::Down))
            .or(choices.direction);
        let sheet = self.grid(known.unwrap_or_else(|| self.guess_direction(forecast)));
        forecast.read_as.direction = Some(sheet.view.direction);
        let corner = axis.as_ref().map(|axis| (axis.rows[0], axis.column));
        let setting = Setting {
            sheet,
            choices,
            chosen,
            mark: conventions::decimal_mark(sheet, corner, choices, forecast),
        };

        let found = axis.map(|axis| blocks::find(sheet, axis, chosen.has_lines()));
        let blocks = found.map_or(vec![(sheet, None)], |found| {
            found.into_iter().map(|(grid, axis)| (grid, Some(axis))).collect()
        });
        let (is_alone, mut tables) = (blocks.len() == 1, Vec::<(Table, Option<String>)>::new());
        for (grid, axis) in blocks {
            let mut ledger = Ledger::new(grid);
            let read = Shape::of(grid, axis.as_ref(), chosen, setting.mark).and_then(|shape| {
                let table = Reader { setting, grid, shape: &shape, ledger: &mut ledger, forecast }.read()?;
                let title = (!is_alone).then(|| names::title(grid, &shape.frame)).flatten();
                title.iter().for_each(|&(_, row)| ledger.set_title(row));
                Ok((table, title.map(|(title, _)| title)))
            });
            match read
                .as_ref()
                .ok()
                .zip(tables.first())
                .and_then(|((table, _), (first, _))| join::obstacle(first, table))
            {
                Some(reason) => {
                    let (cell, _) = grid.view.cite(
                        axis.as_ref().map_or(0, |axis| axis.rows[0]),
                        axis.map_or(0, |axis| axis.column),
                    );
                    forecast.notes.push(format!("Left out the table at {cell}. {reason}"));
                    ledger.leave_unread();
                }
                None => tables.push(read?),
            }
            ledgers.push(ledger);
        }
        join::tables(tables, &mut forecast.notes)
    }

    /// What a reader of the sheet would not see as it was read.
    fn notes_on_looks(&self, ledgers: &[Ledger]) -> Vec<String> {
        let (looks, view) = (&self.sheet.looks, self.sheet.view(Direction::Down));
        let hidden = |ranges: &[Range<usize>], end: usize, noun: &str, name: fn(usize) -> String| {
            let mut lines = ranges.iter().flat_map(|range| range.start..range.end.min(end)).take(end);
            let first = name(lines.next()?);
            Some(match lines.count() {
                0 => format!("{noun} {first} is hidden, and was read like the rest."),
                more => format!("{noun} {first} and {more} more are hidden, and were read like the rest."),
            })
        };
        let is_period = |&(&(row, column), _): &(&(usize, usize), &String)| {
            ledgers.iter().any(|ledger| ledger.roles_at(row, column) == Some((Role::Periods, Role::Numbers)))
        };
        let worded = self.kinds.labels.iter().find(is_period).map(|(&(row, column), label)| {
            format!(
                "Read \"{}\" as the period \"{label}\", and likewise the headings beside it.",
                view.cell(row, column).excerpt()
            )
        });
        let notes = [
            looks.is_hidden.then(|| "The sheet is hidden in its workbook.".to_owned()),
            hidden(&looks.hidden_rows, view.height(), "Row", |row| (row + 1).to_string()),
            hidden(&looks.hidden_columns, view.width(), "Column", column_letters),
            worded,
        ];
        notes.into_iter().flatten().collect()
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

fn finish(mut table: Table, choices: &Choices, forecast: &mut Forecast) -> Result<(), Error> {
    let notes = &mut forecast.notes;
    names::make_distinct(&mut table.series);
    forecast.can_be_grouped = grouping::is_possible(&table);
    match choices.group {
        Some(group) => table = grouping::apply(&table, group, notes)?,
        None => notes.extend(gaps::note(&table)),
    }
    forecast.negative_numbers = returns::note(&table, notes);
    if choices.nets_returns && forecast.negative_numbers > 0 {
        returns::net(&mut table, notes);
    }
    (forecast.periods, forecast.series, forecast.read_as.group) = (table.labels, table.series, choices.group);
    Ok(())
}
