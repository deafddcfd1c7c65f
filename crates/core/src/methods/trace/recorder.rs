//! How a method writes its trace, and the limit on its size.

use std::ops::Range;

use super::{Candidate, Entry, Figure, PartialPlan, Stage, Step, Table, Trace};
use crate::network::Plan;
use crate::quantities::{Path, amount};

/// The title of a recursion's last stage.
pub(crate) const TRACE_BACK: &str = "Trace back";

const MOST_BYTES: usize = 4 << 20;

#[derive(Default)]
pub(crate) struct Recorder {
    trace: Trace,
    bytes: usize,
}

/// A step being written. [`Draft::because`] adds it to the trace.
pub(crate) struct Draft<'a> {
    recorder: &'a mut Recorder,
    step: Step,
}

impl Recorder {
    pub fn is_full(&self) -> bool {
        self.bytes > MOST_BYTES
    }

    /// Adds a table. Headings left out here are added as they are first used.
    pub fn table(&mut self, title: &str, corner: &str, rows: Vec<String>, columns: Vec<String>) {
        self.bytes += rows.iter().chain(&columns).map(|text| size_of::<String>() + text.len()).sum::<usize>();
        self.trace.tables.push(Table { title: title.to_owned(), corner: corner.to_owned(), rows, columns });
    }

    /// Starts a step in the stage of this title, which is opened unless it is the current one.
    pub fn step(&mut self, stage: &str, formula: impl Into<String>) -> Draft<'_> {
        if self.trace.stages.last().is_none_or(|current| current.title != stage) {
            self.trace.stages.push(Stage { title: stage.to_owned(), steps: Vec::new() });
        }
        Draft { recorder: self, step: Step { formula: formula.into(), ..Step::default() } }
    }

    /// None if the method recorded nothing.
    pub fn finish(mut self) -> Option<Trace> {
        self.trace.is_truncated = self.is_full();
        self.trace.stages.retain(|stage| !stage.steps.is_empty());
        (self.trace != Trace::default()).then_some(self.trace)
    }
}

impl Draft<'_> {
    /// An infinite value marks an option that is not possible.
    pub fn candidate(&mut self, label: impl Into<String>, working: String, value: f64, wins: bool) {
        let label = label.into();
        if self.fits(size_of::<Candidate>() + label.len() + working.len()) {
            self.step.winner = wins.then_some(self.step.candidates.len()).or(self.step.winner);
            self.step.candidates.push(Candidate {
                label,
                working,
                value: value.is_finite().then_some(value),
            });
        }
    }

    /// Writes in the table of this title.
    pub fn fill(&mut self, table: &str, row: impl ToString, column: impl ToString, value: impl Into<Figure>) {
        let (row, column) = (row.to_string(), column.to_string());
        if !self.fits(size_of::<Entry>() + row.len() + column.len()) {
            return;
        }
        let mut tables = self.recorder.trace.tables.iter_mut().enumerate();
        if let Some((table, frame)) = tables.rfind(|(_, frame)| frame.title == table) {
            let (row, column) = (index_of(&mut frame.rows, row), index_of(&mut frame.columns, column));
            self.step.entries.push(Entry { table, row, column, value: value.into(), is_circled: false });
        }
    }

    /// Circles the value just written, if it won.
    pub fn circle_if(&mut self, wins: bool) {
        self.step.entries.last_mut().into_iter().for_each(|entry| entry.is_circled = wins);
    }

    pub fn plan(&mut self, periods: Range<usize>, mut plan: Plan) {
        if self.fits(plan.quantities_mut().count() * size_of::<f64>()) {
            self.step.plan = Some(PartialPlan { periods, plan, given: Vec::new() });
        }
    }

    /// Says what the step's plan starts from.
    pub fn given(&mut self, cell: Path, value: f64) {
        self.step.plan.iter_mut().for_each(|plan| plan.given.push((cell.clone(), value)));
    }

    /// Ends the step. One that passes the size limit is left out whole.
    pub fn because(mut self, why: impl Into<String>) {
        self.step.why = why.into();
        if self.fits(size_of::<Step>() + self.step.formula.len() + self.step.why.len())
            && let Some(stage) = self.recorder.trace.stages.last_mut()
        {
            stage.steps.push(self.step);
        }
    }

    fn fits(&mut self, bytes: usize) -> bool {
        self.recorder.bytes = self.recorder.bytes.saturating_add(bytes);
        !self.recorder.is_full()
    }
}

fn index_of(headings: &mut Vec<String>, heading: String) -> usize {
    headings.iter().position(|known| *known == heading).unwrap_or_else(|| {
        headings.push(heading);
        headings.len() - 1
    })
}

impl From<f64> for Figure {
    fn from(value: f64) -> Self {
        if value.is_finite() { Self::Number(value) } else { Self::Text("∞".to_owned()) }
    }
}

impl From<usize> for Figure {
    fn from(period: usize) -> Self {
        Self::Number(period as f64)
    }
}

impl From<String> for Figure {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

/// The headings "1" to "`count`".
pub(crate) fn counted(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

/// Periods counted from 0, as "period 3" or "periods 3 to 5".
pub(crate) fn span(periods: Range<usize>) -> String {
    match periods.len() {
        0 => "no period".to_owned(),
        1 => format!("period {}", periods.end),
        _ => format!("periods {} to {}", periods.start + 1, periods.end),
    }
}

/// Terms as "15 + 10 + 16".
pub(crate) fn sum(terms: &[f64]) -> String {
    let shown = |&term: &f64| if term.is_finite() { amount(term) } else { "∞".to_owned() };
    terms.iter().map(shown).collect::<Vec<_>>().join(" + ")
}
