//! A scenario and its plan as lines of cells.

mod clipboard;
mod data;
mod focus;
mod line;
mod ranges;

use std::sync::Arc;

use lotplan_core::{Addition, Layout, Network, Path, Periods, Role, Row, RowKind, Scenario, Step, Unit};
use serde_json::Value;

pub use clipboard::guarded;
pub use data::DataTable;
pub use line::Line;

use crate::entry::{self, Entry, Origin, same, usual_value};
use crate::pins::{pin_at, write_pins};
use crate::{Cell, Locale, Outcome, Selection};

/// What a cell shows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Content {
    /// The value to read.
    pub shown: String,
    /// The value to edit or copy.
    pub exact: String,
    /// Whether the value is only the one for all periods, repeated.
    pub is_inherited: bool,
    /// Whether it is a quantity of the plan that the user has fixed.
    pub is_pinned: bool,
    /// Whether typing changes it.
    pub is_editable: bool,
    /// Whether it stands for all periods, and they have no usual value.
    pub varies: bool,
}

/// A scenario as cells, with its last plan.
#[derive(Clone, Debug)]
pub struct Table {
    /// The columns, after the one for all periods. In one of a planner's tables they may be fields.
    pub periods: Periods,
    /// Top to bottom.
    pub lines: Vec<Line>,
    /// What can be added to the inputs.
    pub additions: Vec<Addition>,
    pub(crate) locale: Locale,
    pub(crate) scenario: Arc<Scenario>,
    outcome: Option<Arc<Outcome>>,
    /// For each line that is a series, its value in most periods.
    usual: Vec<Option<Value>>,
    data: Option<data::Columns>,
}

impl Table {
    /// The table of a scenario, with the plan below. The plan may be that of an earlier version of it.
    pub fn new(scenario: Arc<Scenario>, outcome: Option<Arc<Outcome>>, locale: Locale) -> Self {
        let mut table = Self::results_first(scenario, outcome, None, locale);
        let results = table.first_input() - 1;
        table.lines[1..].rotate_left(results);
        table.usual[1..].rotate_left(results);
        table
    }

    /// The same with the plan above the inputs. Until there is one, `network` keeps its lines free, so that the inputs
    /// do not move under the pointer when it comes.
    pub fn results_first(
        scenario: Arc<Scenario>,
        outcome: Option<Arc<Outcome>>,
        network: Option<&Network>,
        locale: Locale,
    ) -> Self {
        let mut layout = scenario.layout();
        let mut results =
            line::decisions(std::mem::take(&mut layout.pin_rows), outcome.as_deref(), &|_| true);
        results.extend(line::arrivals(&scenario, outcome.as_deref()));
        results.extend(line::levels(outcome.as_deref(), network, &|_| true));
        Self::of(scenario, outcome, locale, results, layout)
    }

    fn of(
        scenario: Arc<Scenario>,
        outcome: Option<Arc<Outcome>>,
        locale: Locale,
        results: Vec<Line>,
        layout: Layout,
    ) -> Self {
        let mut lines = vec![Line::Labels];
        lines.extend(results);
        lines.extend(layout.rows.into_iter().map(Line::Input));
        lines.push(Line::Add);
        let usual_of = |line: &Line| {
            let row = line.row().filter(|row| matches!(row.kind, RowKind::Series(_)))?;
            scenario.get(&row.path).map_or(Some(0.into()), |series| usual_value(series).cloned())
        };
        let usual = lines.iter().map(usual_of).collect();
        Self {
            periods: layout.periods,
            lines,
            additions: layout.additions,
            locale,
            scenario,
            outcome,
            usual,
            data: None,
        }
    }

    /// The plan that it shows.
    pub fn outcome(&self) -> Option<Arc<Outcome>> {
        self.outcome.clone()
    }

    /// Which of a planner's tables it is, if it is one. Those have no column for all periods.
    pub fn data_table(&self) -> Option<DataTable> {
        self.data.as_ref().map(|columns| columns.table)
    }

    /// What a cell holds, if it is an input.
    pub fn kind_at(&self, cell: Cell) -> Option<RowKind> {
        match self.lines.get(cell.line)? {
            Line::Entry { .. } => self.data.as_ref()?.kind(cell),
            line => line.row().map(|row| row.kind),
        }
    }

    /// Whether a cell holds words rather than a number.
    pub fn holds_text(&self, cell: Cell) -> bool {
        cell.line == 0 || self.kind_at(cell) == Some(RowKind::Name)
    }

    /// Where a line of an earlier table is now. Results come and go above the inputs.
    pub fn line_after(&self, earlier: &Self, line: usize) -> usize {
        match line.checked_sub(earlier.first_input()) {
            Some(offset) => self.first_input() + offset,
            None => line.min(self.first_input() - 1),
        }
    }

    /// The first line after the labels that is no result.
    pub fn first_input(&self) -> usize {
        1 + self.lines[1..].iter().take_while(|line| line.is_planned()).count()
    }

    /// What a cell shows; none where its line has no such cell.
    pub fn content(&self, cell: Cell) -> Option<Content> {
        let line = self.lines.get(cell.line)?;
        let is_heading = line.row().is_some_and(|row| row.kind == RowKind::Heading);
        let value = self.value(cell).map(|value| if is_heading { Value::Null } else { value })?;
        let is_pinned = self.pin(cell).is_some();
        let is_planned = matches!(line, Line::Planned { .. }) && !is_pinned;
        let (shown, exact) = match &value {
            Value::Null => Default::default(),
            Value::String(text) => (text.clone(), text.clone()),
            Value::Bool(true) => ("yes".to_owned(), "yes".to_owned()),
            Value::Bool(false) => ("no".to_owned(), "no".to_owned()),
            other => match other.as_f64() {
                Some(number) if is_planned => (self.locale.show(number, 2), self.locale.exact(number)),
                Some(number) => (self.locale.show(number, 4), self.locale.exact(number)),
                None => (other.to_string(), other.to_string()),
            },
        };
        let usual = self.usual[cell.line].as_ref().filter(|_| cell.column > 0);
        let is_editable = self.is_editable(cell);
        let (is_inherited, varies) = match &self.data {
            Some(columns) => (columns.looks)(self, cell),
            None => (
                usual.is_some_and(|usual| same(usual, &value)),
                cell.column == 0 && is_editable && line.spans_periods(),
            ),
        };
        Some(Content { shown, exact, is_inherited, is_pinned, is_editable, varies })
    }

    /// Whether every cell of a line is the same in both tables. This is far quicker than asking each.
    pub fn has_same_line(&self, other: &Self, line: usize) -> bool {
        let (Some(own), true) = (self.lines.get(line), self.periods == other.periods) else { return false };
        let same_input = own.path().is_none_or(|path| self.scenario.get(path) == other.scenario.get(path));
        other.lines.get(line) == Some(own) && same_input && self.quantities(own) == other.quantities(own)
    }

    /// The cell in words, such as "North · Demand, March".
    pub fn describe(&self, cell: Cell) -> String {
        let Some(line) = self.lines.get(cell.line) else { return String::new() };
        match cell.period() {
            Some(t) if *line == Line::Labels && self.data.is_some() => self.periods.label(t),
            Some(t) if *line == Line::Labels => format!("Label of period {}", t + 1),
            Some(t) => format!("{}, {}", line.label(), self.periods.name(t)),
            None if !line.spans_periods() => line.label(),
            None if self.is_editable(cell) => format!("{}, all periods", line.label()),
            None => format!("{}, total", line.label()),
        }
    }

    /// The cell that shows the value at a path, if one does.
    pub fn locate(&self, path: &Path) -> Option<Cell> {
        if let Some(columns) = &self.data {
            return (columns.locate)(self, path);
        }
        self.lines.iter().enumerate().find_map(|(line, content)| {
            let own = content.path().filter(|own| path.starts_with(own))?;
            let column = match path.steps().get(own.steps().len()) {
                Some(Step::Index(t)) if content.spans_periods() && *t < self.periods.count() => t + 1,
                _ => 0,
            };
            Some(Cell { line, column })
        })
    }

    /// The first period of the first demand, or else the first cell, which is where a cursor starts.
    pub fn first_demand(&self) -> Cell {
        let is_demand = |line: &Line| line.row().is_some_and(|row| row.kind == RowKind::Demand);
        let first = || self.step(Cell::default(), 1, -1);
        self.lines.iter().position(is_demand).map_or_else(first, |line| Cell { line, column: 1 })
    }

    /// The last period of the last input.
    pub fn last_input(&self) -> Cell {
        let line = self
            .lines
            .iter()
            .rposition(|line| matches!(line, Line::Input(_) | Line::Entry { .. }))
            .unwrap_or(0);
        Cell { line, column: self.periods.count() }
    }

    /// How many characters a column must hold, judged by the largest quantity and the first labels.
    pub fn widest_cell(&self) -> usize {
        let largest = |(index, line): (usize, &Line)| {
            let largest = self.largest_in(index)?;
            Some(if line.row().is_some() {
                self.locale.show(largest, 4)
            } else {
                self.locale.show(largest, 2)
            })
        };
        let labels = (0..self.periods.count().min(12)).map(|t| self.periods.label(t));
        self.lines
            .iter()
            .enumerate()
            .filter_map(largest)
            .chain(labels)
            .map(|text| text.chars().count())
            .max()
            .unwrap_or(0)
    }

    /// A line's number in a column, as its cell has it.
    pub fn number(&self, cell: Cell) -> Option<f64> {
        self.value(cell)?.as_f64()
    }

    /// The cell that a cursor reaches by moving this far; it stops at the edges, and skips gaps.
    pub fn step(&self, from: Cell, down: isize, right: isize) -> Cell {
        let last_line = self.lines.len() - 1;
        let mut line = from.line.saturating_add_signed(down).min(last_line);
        if self.lines[line] == Line::Add {
            line = if down > 0 && line < last_line { line + 1 } else { line - 1 };
        }
        let first = usize::from(line == 0 || self.data.is_some());
        let last = if self.lines[line].spans_periods() { self.periods.count().max(first) } else { 0 };
        Cell { line, column: from.column.saturating_add_signed(right).clamp(first, last) }
    }

    /// Puts typed text into a cell of the scenario.
    pub fn type_into(&self, scenario: &mut Scenario, cell: Cell, text: &str) {
        self.type_over(scenario, Selection::at(cell), text);
    }

    /// Puts typed text into the cursor's cell. `+10%` and the like scale all that is selected instead.
    pub fn type_over(&self, scenario: &mut Scenario, selection: Selection, text: &str) {
        let Cell { line, column } = selection.cursor;
        if !self.scale_as_told(scenario, selection, text) {
            self.write(scenario, line, &[(column, self.read_text(selection.cursor, text, Origin::Typed))]);
        }
    }

    pub(crate) fn read_text(&self, cell: Cell, text: &str, origin: Origin) -> Value {
        let kind = self.kind_at(cell);
        let holds_shares =
            matches!(kind, Some(RowKind::Series(Unit::Fraction) | RowKind::Number(Unit::Fraction)));
        match kind {
            Some(RowKind::Flag) => entry::typed_flag(text),
            _ if self.holds_text(cell) => Some(text).filter(|text| !text.is_empty()).into(),
            _ => entry::typed_number(text, self.locale, origin, holds_shares),
        }
    }

    pub(crate) fn write(&self, scenario: &mut Scenario, line: usize, entries: &[Entry]) {
        match self.lines.get(line) {
            _ if entries.is_empty() => {}
            Some(Line::Entry { path, .. }) => {
                self.data.iter().for_each(|columns| (columns.write)(columns, scenario, path, entries))
            }
            Some(Line::Labels) if self.data.is_none() => entry::write_labels(scenario, entries),
            Some(Line::Input(row)) => entry::write_row(scenario, row, entries),
            Some(Line::Planned { pins: Some(row), .. }) => write_pins(scenario, row, entries),
            _ => {}
        }
    }

    pub(crate) fn value(&self, cell: Cell) -> Option<Value> {
        let line = self.lines.get(cell.line)?;
        if cell.period().is_some_and(|t| t >= self.periods.count() || !line.spans_periods()) {
            return None;
        }
        Some(match (line, cell.period()) {
            (Line::Add, _) | (Line::Labels | Line::Entry { .. }, None) => return None,
            (Line::Entry { path, .. }, Some(column)) => {
                self.data.as_ref()?.value(&self.scenario, path, column)
            }
            (Line::Labels, Some(t)) => self.periods.label(t).into(),
            (Line::Input(row), period) => self.input_value(row, cell.line, period),
            (Line::Planned { role, .. }, period) => {
                let quantities = self.quantities(line);
                match period {
                    Some(t) => self.pin(cell).cloned().unwrap_or_else(|| quantities.get(t).copied().into()),
                    // A sum of stock levels means nothing.
                    None if quantities.is_empty()
                        || matches!(role, Role::Hold | Role::Owe | Role::Shortfall) =>
                    {
                        Value::Null
                    }
                    None => quantities.iter().sum::<f64>().into(),
                }
            }
        })
    }

    pub(crate) fn largest_in(&self, line: usize) -> Option<f64> {
        match &self.lines[line] {
            Line::Input(row) => match self.scenario.get(&row.path)? {
                Value::Array(values) => values.iter().filter_map(Value::as_f64).reduce(f64::max),
                value => value.as_f64(),
            },
            planned @ Line::Planned { .. } => self.quantities(planned).iter().copied().reduce(f64::max),
            Line::Labels | Line::Add | Line::Entry { .. } => None,
        }
    }

    /// A result's quantity in each period. Empty for any other line.
    pub fn quantities<'a>(&'a self, line: &'a Line) -> &'a [f64] {
        match (line, &self.outcome) {
            (Line::Planned { lane: Some(lane), .. }, Some(outcome)) => outcome.lane(*lane),
            (Line::Planned { figures, .. }, _) => figures,
            _ => &[],
        }
    }

    fn pin(&self, cell: Cell) -> Option<&Value> {
        let Line::Planned { pins: Some(row), .. } = &self.lines[cell.line] else { return None };
        pin_at(&self.scenario, row, cell.period()?)
    }

    fn input_value(&self, row: &Row, line: usize, period: Option<usize>) -> Value {
        let value = self.scenario.get(&row.path);
        match (row.kind, period, value) {
            (_, Some(t), Some(Value::Array(values))) => values.get(t).cloned().into(),
            (RowKind::Demand, None, Some(Value::Array(values))) => {
                crate::locale::without_dust(values.iter().filter_map(Value::as_f64).sum::<f64>() + 0.0).into()
            }
            (RowKind::Series(_), ..) => self.usual[line].clone().into(),
            (RowKind::Flag, _, None) => false.into(),
            _ => value.cloned().into(),
        }
    }

    fn is_editable(&self, cell: Cell) -> bool {
        match &self.lines[cell.line] {
            Line::Input(row) => {
                row.kind != RowKind::Heading && (row.kind != RowKind::Demand || cell.column > 0)
            }
            Line::Planned { pins, .. } => pins.is_some() && cell.column > 0,
            Line::Entry { path, .. } => {
                self.data.as_ref().is_some_and(|columns| columns.is_open(&self.scenario, path, cell))
            }
            other => *other == Line::Labels && self.data.is_none(),
        }
    }
}
