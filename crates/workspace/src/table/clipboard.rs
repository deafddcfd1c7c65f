//! Ranges as the tab-separated text that spreadsheets copy and paste.

use lotplan_core::{RowKind, Scenario};

use crate::entry::Origin;
use crate::locale::read_with;
use crate::{Cell, Line, Selection, Table, resize_horizon};

/// A spreadsheet takes text that starts with one of these for a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

impl Table {
    /// The selected cells as text.
    pub fn copy(&self, selection: Selection) -> String {
        let field = |cell: Cell| {
            let is_text = self.value(cell).is_some_and(|value| value.is_string());
            let text = self.content(cell).unwrap_or_default().exact;
            if is_text { guarded(&text) } else { text }
        };
        let line = |line| selection.columns().map(|column| field(Cell { line, column })).collect::<Vec<_>>();
        selection.lines().map(|index| line(index).join("\t")).collect::<Vec<_>>().join("\n")
    }

    /// Pastes at the selection, adding periods if the text needs them. Returns the cells written.
    ///
    /// One value fills the selection. One column runs along the line, as a forecast would, unless
    /// a column is selected. A label before the numbers is left out.
    pub fn paste(&self, scenario: &mut Scenario, selection: Selection, text: &str) -> Selection {
        if let Some(columns) = &self.data {
            return (columns.paste)(self, scenario, selection, text);
        }
        let mut corner = Cell { line: *selection.lines().start(), column: *selection.columns().start() };
        let Some(target) = self.lines.get(corner.line) else { return selection };
        let mut block = self.split(text, target);
        let origin = Origin::Pasted(self.decimal_mark_of(&block, corner.line));
        if let [only] = block.concat().as_slice() {
            if !self.scale_as_told(scenario, selection, only) {
                self.write_each(scenario, selection, |cell| Some(self.read_text(cell, only, origin)));
            }
            return selection;
        }
        let is_demand = target.row().is_some_and(|row| row.kind == RowKind::Demand);
        let is_on_periods = corner.column > 0 || is_demand;
        if is_on_periods && selection.lines().count() == 1 && block.iter().all(|fields| fields.len() == 1) {
            block = vec![block.concat()];
        }
        if !target.holds_text() && block.iter().all(|fields| self.starts_with_label(fields)) {
            block.iter_mut().for_each(|fields| drop(fields.remove(0)));
        }
        let width = block.iter().map(Vec::len).max().unwrap_or(1);
        // Only a copy of whole lines has a first field for the column of all periods.
        if corner.column == 0 && target.spans_periods() && width > 1 && width != self.periods.count() + 1 {
            corner.column = 1;
        }
        let last_column = (corner.column + width - 1).min(Scenario::MAX_PERIODS);
        if last_column > self.periods.count() && target.spans_periods() {
            resize_horizon(scenario, last_column);
        }
        // Inputs that ran on into the plan would make firm orders, and a plan would overwrite the inputs.
        let is_alike = |line: &usize| {
            self.lines[*line].is_planned() == target.is_planned() && self.lines[*line] != Line::Add
        };
        let skipped = if corner.line == 0 { self.first_input() } else { corner.line + 1 };
        let lines = [corner.line].into_iter().chain((skipped..self.lines.len()).take_while(is_alike));
        let mut reach = Cell { column: last_column, ..corner };
        for (line, fields) in lines.zip(&block) {
            let read = |(column, field): (usize, &String)| {
                (column, self.read_text(Cell { line, column }, field, origin))
            };
            self.write(scenario, line, &Vec::from_iter((corner.column..).zip(fields).map(read)));
            reach.line = line;
        }
        // A selection that took in the results between would pin them at the next fill.
        Selection {
            cursor: if corner.line == 0 && reach.line > 0 {
                Cell { line: skipped, ..corner }
            } else {
                corner
            },
            reach,
        }
    }

    /// Whether pasted text has headings or dates of its own, and so is for the forecast reader.
    pub fn is_forecast_sheet(&self, selection: Selection, text: &str) -> bool {
        let first_line = *selection.lines().start();
        let Some(target) =
            self.lines.get(first_line).filter(|line| !line.holds_text() && self.data.is_none())
        else {
            return false;
        };
        let block = self.split(text, target);
        let is_labelled = block.iter().all(|fields| fields.len() > 2 && self.starts_with_label(fields));
        let is_column = block.iter().all(|fields| fields.len() == 1);
        let has_words = |(offset, fields): (usize, &Vec<String>)| {
            let line = if is_column { first_line } else { first_line + offset };
            let takes_numbers = self.lines.get(line).is_none_or(|line| !line.holds_text());
            let mut values = fields.iter().skip(usize::from(is_labelled || is_column && offset == 0));
            takes_numbers
                && values.any(|field| {
                    self.read_text(Cell { line, column: 1 }, field, Origin::Typed).is_string()
                        && self.locale.parse(field).is_none()
                })
        };
        block.len() > 1 && block.iter().enumerate().any(has_words)
    }

    /// That of most of the numbers that can be read only one way, or else the user's own.
    pub(super) fn decimal_mark_of(&self, block: &[Vec<String>], first_line: usize) -> char {
        let (own, other) = (self.locale.decimal, self.locale.other_decimal());
        let is_numbers = |line: &usize| self.lines.get(*line).is_none_or(|line| !line.holds_text());
        let fields = (first_line..)
            .zip(block)
            .filter(|(line, fields)| fields.len() == 1 || is_numbers(line))
            .flat_map(|(_, fields)| fields);
        let vote = |field: &String| {
            i64::from(read_with(field, other).is_some()) - i64::from(read_with(field, own).is_some())
        };
        if fields.map(vote).sum::<i64>() > 0 { other } else { own }
    }

    fn split(&self, text: &str, target: &Line) -> Vec<Vec<String>> {
        let fields = |line: &str| -> Vec<String> {
            let is_list = !target.holds_text()
                && !line.starts_with('=')
                && !line.contains('\t')
                && self.locale.parse(line).is_none();
            let list = is_list.then(|| self.list_of_numbers(line)).flatten();
            list.unwrap_or_else(|| line.split('\t').map(unguarded).collect())
        };
        let block: Vec<_> = text.lines().map(fields).collect();
        if block.is_empty() { vec![vec![String::new()]] } else { block }
    }

    /// Numbers as a text editor or a book would give them: "90, 120, 80", "90;120" or "90 120".
    fn list_of_numbers(&self, line: &str) -> Option<Vec<String>> {
        let line = line.trim().trim_start_matches('[').trim_end_matches(']');
        [";", ", ", " ", ","].into_iter().find_map(|separator| {
            let parts: Vec<&str> = line.split(separator).filter(|part| !part.trim().is_empty()).collect();
            let are_numbers = parts.len() > 1 && parts.iter().all(|part| self.locale.parse(part).is_some());
            are_numbers.then(|| parts.into_iter().map(str::to_owned).collect())
        })
    }

    fn starts_with_label(&self, fields: &[String]) -> bool {
        let is_label =
            |field: &String| field.chars().any(char::is_alphabetic) && self.locale.parse(field).is_none();
        matches!(fields, [first, second, ..] if is_label(first) && !is_label(second))
    }
}

/// Text that a spreadsheet will keep as text, in one cell, when it is pasted.
pub fn guarded(text: &str) -> String {
    let text = text.replace(['\t', '\r', '\n'], " ");
    let text = if could_be_formula(&text) { format!("'{text}") } else { text };
    if text.starts_with('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(super) fn unguarded(field: &str) -> String {
    let quoted = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let text = quoted.map_or_else(|| field.to_owned(), |inner| inner.replace("\"\"", "\""));
    text.strip_prefix('\'').filter(|rest| could_be_formula(rest)).map_or(text.clone(), str::to_owned)
}

fn could_be_formula(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS)
}
