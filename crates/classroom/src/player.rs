//! A method's working as one row of steps, with the tables and the plan as they stand after each.

use std::collections::BTreeMap;
use std::ops::Range;

use lotplan_core::trace::{Figure, PartialPlan, Step, Trace};
use lotplan_core::{Lots, Path, RowKind, Scenario};
use serde_json::Value;

/// A trace whose steps are numbered from 0, across its stages.
#[derive(Clone, Debug, PartialEq)]
pub struct Player {
    trace: Trace,
    /// The number of each stage's first step.
    starts: Vec<usize>,
    len: usize,
}

/// What has been written in one of a trace's tables.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FilledTable {
    /// By row and column.
    pub cells: BTreeMap<(usize, usize), FilledCell>,
}

/// The latest entry in a cell.
#[derive(Clone, Debug, PartialEq)]
pub struct FilledCell {
    /// What is written.
    pub value: Figure,
    /// Whether it won its comparison.
    pub is_circled: bool,
    /// Whether the current step wrote it.
    pub is_new: bool,
}

impl Player {
    /// Numbers the steps of a trace.
    pub fn new(trace: Trace) -> Self {
        let (mut starts, mut len) = (Vec::new(), 0);
        for stage in &trace.stages {
            starts.push(len);
            len += stage.steps.len();
        }
        Self { trace, starts, len }
    }

    /// How many steps there are.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no steps.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The trace being played.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// A step; none past the end.
    pub fn step(&self, index: usize) -> Option<&Step> {
        let stage = self.stage_of(index);
        self.trace.stages.get(stage)?.steps.get(index - self.start_of(stage))
    }

    /// The stage that a step is in; past the end, the last.
    pub fn stage_of(&self, index: usize) -> usize {
        self.starts.partition_point(|&start| start <= index).saturating_sub(1)
    }

    /// The first step of a stage; past the last stage, [`Player::len`].
    pub fn start_of(&self, stage: usize) -> usize {
        self.starts.get(stage).copied().unwrap_or(self.len)
    }

    /// Each of [`Trace::tables`], as it stands after a step.
    pub fn tables_at(&self, index: usize) -> Vec<FilledTable> {
        let mut tables = vec![FilledTable::default(); self.trace.tables.len()];
        for (number, step) in self.steps_to(index) {
            for entry in &step.entries {
                let Some(table) = tables.get_mut(entry.table) else { continue };
                let (value, is_circled) = (entry.value.clone(), entry.is_circled);
                let cell = FilledCell { value, is_circled, is_new: number == index };
                table.cells.insert((entry.row, entry.column), cell);
            }
        }
        tables
    }

    /// The plan of a step, or else of the latest before it that has one.
    pub fn plan_at(&self, index: usize) -> Option<&PartialPlan> {
        self.steps_to(index).filter_map(|(_, step)| step.plan.as_ref()).last()
    }

    fn steps_to(&self, index: usize) -> impl Iterator<Item = (usize, &Step)> {
        (0..=index).zip(self.trace.stages.iter().flat_map(|stage| &stage.steps))
    }
}

/// What a partial plan is drawn on: its [`partial_scenario`], with whatever it is given to start from.
pub fn scenario_of(scenario: &Scenario, plan: &PartialPlan) -> Scenario {
    let mut partial = partial_scenario(scenario, plan.periods.clone());
    plan.given.iter().for_each(|(cell, value)| partial.set(cell, (*value).into()));
    partial
}

/// The periods that a partial plan has anything to say about: its own, and any in which it makes or ships for them.
pub fn periods_shown(plan: &PartialPlan) -> Range<usize> {
    let rows = [&plan.plan.production].into_iter().chain(&plan.plan.shipping).flat_map(Lots::rows);
    let busy = rows.flat_map(|row| (0..row.len()).filter(|&t| row[t] > 0.0));
    busy.fold(plan.periods.clone(), |shown, t| shown.start.min(t)..shown.end.max(t + 1))
}

/// The scenario that a partial plan answers: no demand outside `periods`, and only the opening stock
/// that the demand before them leaves.
pub fn partial_scenario(scenario: &Scenario, periods: Range<usize>) -> Scenario {
    let (mut partial, mut earlier_demand) = (scenario.clone(), 0.0);
    for row in scenario.layout().rows.iter().filter(|row| row.kind == RowKind::Demand) {
        let Some(mut demand) = scenario.get(&row.path).and_then(Value::as_array).cloned() else { continue };
        earlier_demand += demand.iter().take(periods.start).filter_map(Value::as_f64).sum::<f64>();
        for (_, cell) in demand.iter_mut().enumerate().filter(|(t, _)| !periods.contains(t)) {
            *cell = 0.into();
        }
        partial.set(&row.path, demand.into());
    }
    let opening = Path::of("opening_stock");
    if let Some(stock) = scenario.get(&opening).and_then(Value::as_f64).filter(|_| earlier_demand > 0.0) {
        partial.set(&opening, (stock - earlier_demand).max(0.0).into());
    }
    partial
}
