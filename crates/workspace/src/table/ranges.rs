//! Edits to every cell of a selection.

use lotplan_core::{Leeway, Scenario};
use serde_json::Value;

use crate::entry::{Entry, number, scaling_in};
use crate::locale::without_dust;
use crate::{Cell, Selection, Table};

impl Table {
    /// Blanks the cells: demand becomes 0, and a period goes back to the value for all periods.
    pub fn clear(&self, scenario: &mut Scenario, selection: Selection) {
        self.write_each(scenario, selection, |_| Some(Value::Null));
        self.drop_blank_rules(scenario, selection);
    }

    /// Removes each selected limit or rule that has been left with no value at all.
    pub fn drop_blank_rules(&self, scenario: &mut Scenario, selection: Selection) {
        for row in selection.lines().filter_map(|line| self.lines.get(line)?.row()) {
            let is_rule = matches!(row.leeway, Some(Leeway::Raise | Leeway::Drop))
                && row.removal.as_ref() == Some(&row.path);
            // A blank for all periods leaves none for those that had a value of their own to be exceptions to.
            let is_blank = |value: &Value| {
                *value == "" || value.as_array().is_some_and(|all| all.iter().any(|own| *own == ""))
            };
            if is_rule && selection.columns().contains(&0) && scenario.get(&row.path).is_some_and(is_blank) {
                scenario.remove(&row.path);
            }
        }
    }

    /// Copies each line's first selected cell to the others, or from one cell to the last period.
    pub fn fill_right(&self, scenario: &mut Scenario, mut selection: Selection) {
        let column = *selection.columns().start();
        if selection.cursor.column == selection.reach.column {
            selection.reach.column = self.periods.count();
        }
        self.write_each(scenario, selection, |cell| {
            // The first column of a demand is its total, which is nothing to copy.
            let source = Cell { column, ..cell };
            let source =
                if self.content(source)?.is_editable { source } else { Cell { column: column + 1, ..cell } };
            self.value(source)
        });
    }

    /// Copies each column's first selected cell to the others, or from one line to the last.
    pub fn fill_down(&self, scenario: &mut Scenario, mut selection: Selection) {
        let line = *selection.lines().start();
        if selection.cursor.line == selection.reach.line && self.data.is_some() {
            selection.reach.line = self.last_input().line;
        }
        self.write_each(scenario, selection, |cell| {
            self.value(Cell { line, ..cell }).filter(|_| line > 0 && cell.line > line)
        });
    }

    /// Changes the numbers by a percentage. Selecting a line's first column takes in all of the line.
    pub fn scale(&self, scenario: &mut Scenario, mut selection: Selection, percent: f64) {
        if *selection.columns().start() == 0 {
            (selection.cursor.column, selection.reach.column) = (0, self.periods.count());
        }
        self.write_each(scenario, selection, |cell| {
            let scaled = self.value(cell)?.as_f64()? * (1.0 + percent / 100.0);
            scaled.is_finite().then(|| number(without_dust(scaled)))
        });
    }

    /// False unless the text is such as `+10%`, and there is a number to scale.
    pub(crate) fn scale_as_told(&self, scenario: &mut Scenario, selection: Selection, text: &str) -> bool {
        let has_number = |line: usize| {
            let columns = if *selection.columns().start() == 0 {
                0..=self.periods.count()
            } else {
                selection.columns()
            };
            !self.lines[line].holds_text() && { columns }
                .any(|column| self.value(Cell { line, column }).is_some_and(|value| value.is_number()))
        };
        let lines = || selection.lines().filter(|&line| line < self.lines.len());
        let percent = scaling_in(text, self.locale).filter(|_| lines().any(has_number));
        percent.map(|percent| self.scale(scenario, selection, percent)).is_some()
    }

    pub(crate) fn write_each(
        &self,
        scenario: &mut Scenario,
        selection: Selection,
        new_value: impl Fn(Cell) -> Option<Value>,
    ) {
        for line in selection.lines() {
            let entry = |column| {
                let cell = Cell { line, column };
                self.content(cell).filter(|content| content.is_editable)?;
                Some((column, new_value(cell)?))
            };
            self.write(scenario, line, &selection.columns().filter_map(entry).collect::<Vec<Entry>>());
        }
    }
}
