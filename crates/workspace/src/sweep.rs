//! One input moved over a range, and what each value does to the plan.

use std::sync::Arc;

use lotplan_core::{Role, RowKind, Scenario, Status, Unit};

use crate::entry::number;
use crate::locale::without_dust;
use crate::{Cell, Outcome, Selection, Table};

const STEPS: u32 = 20;

/// An input to move: one number, or a whole row as a percentage of what it is now.
#[derive(Clone, Debug)]
pub struct Sweep {
    /// The input in words.
    pub label: String,
    /// Whether values are percentages of a row.
    pub is_percentage: bool,
    /// The value that it has now.
    pub current: f64,
    unit: Unit,
    cell: Cell,
    table: Arc<Table>,
}

/// What one value of a sweep leads to.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    /// The input's value.
    pub value: f64,
    /// None where the value makes the scenario invalid.
    pub status: Option<Status>,
    /// The cost and the number of runs, if there is a plan.
    pub plan: Option<(f64, usize)>,
    /// No plan costs less.
    pub bound: Option<f64>,
    /// The arcs that make or ship anything.
    pattern: Vec<usize>,
}

impl Sweep {
    /// The sweep of a cell; none unless it is an input that holds numbers.
    pub fn new(table: Arc<Table>, cell: Cell) -> Option<Self> {
        let line = table.lines.get(cell.line)?;
        let unit = match line.row()?.kind {
            RowKind::Demand => Unit::Quantity,
            RowKind::Series(unit) | RowKind::Number(unit) => unit,
            _ => return None,
        };
        let own_value =
            table.value(cell)?.as_f64().filter(|_| table.content(cell).is_some_and(|cell| cell.is_editable));
        let label = if own_value.is_some() { table.describe(cell) } else { line.label() };
        Some(Self {
            label,
            is_percentage: own_value.is_none(),
            current: own_value.unwrap_or(100.0),
            unit,
            cell,
            table,
        })
    }

    /// A range that is worth looking at first.
    pub fn usual_range(&self) -> (f64, f64) {
        let around = (without_dust(self.current * 0.5), without_dust(self.current * 1.5));
        match self.unit {
            _ if self.is_percentage => around,
            Unit::Fraction => (0.0, (self.current * 4.0).clamp(0.2, 1.0)),
            Unit::Exponent => (0.2, 1.0),
            Unit::Factor => (self.current.min(0.9), self.current.max(1.0)),
            Unit::Periods => (0.0, self.current + 3.0),
            _ if self.current == 0.0 => {
                (0.0, self.table.largest_in(self.cell.line).filter(|most| *most > 0.0).unwrap_or(100.0))
            }
            _ => around,
        }
    }

    /// Evenly spaced values, from the lower end to the higher.
    pub fn values(&self, from: f64, to: f64) -> Vec<f64> {
        let at = |step| self.nearest(from.min(to) + (to - from).abs() * f64::from(step) / f64::from(STEPS));
        let mut values: Vec<f64> = (0..=STEPS).map(at).collect();
        values.dedup();
        values
    }

    /// The nearest value that the input can take.
    pub fn nearest(&self, value: f64) -> f64 {
        if self.unit == Unit::Periods { value.round() } else { without_dust(value) }
    }

    /// The scenario with the input at a value.
    pub fn scenario_at(&self, value: f64) -> Scenario {
        let mut scenario = Scenario::clone(&self.table.scenario);
        if self.is_percentage {
            self.table.scale(&mut scenario, Selection::at(self.cell), value - 100.0);
        } else {
            self.table.write(&mut scenario, self.cell.line, &[(self.cell.column, number(value))]);
        }
        scenario
    }
}

impl Sample {
    /// A value with no plan.
    pub fn without_plan(value: f64, status: Option<Status>) -> Self {
        Self { value, status, plan: None, bound: None, pattern: Vec::new() }
    }

    /// A value with its plan.
    pub fn new(value: f64, outcome: &Outcome) -> Self {
        let (network, flows) = (outcome.network(), outcome.flow.quantities());
        let is_lot = |arc: &usize| {
            flows[*arc] > 0.0 && matches!(network.role(&network.arcs()[*arc]), Role::Make | Role::Ship)
        };
        Self {
            value,
            status: Some(outcome.answer.status),
            plan: Some((outcome.flow.cost(), outcome.count(Role::Make))),
            bound: outcome.answer.bound,
            pattern: (0..flows.len()).filter(is_lot).collect(),
        }
    }

    /// Whether both have plans, and the dearer one's bound is below the other's cost.
    pub fn is_within_gaps_of(&self, other: &Self) -> bool {
        let may_undercut = |dearer: &Self, cheaper: &Self| {
            Some(cheaper.plan?.0 < dearer.plan?.0 && dearer.bound? < cheaper.plan?.0)
        };
        may_undercut(self, other) == Some(true) || may_undercut(other, self) == Some(true)
    }

    /// Whether both have plans, and those make or ship in different periods.
    pub fn plan_differs_from(&self, other: &Self) -> bool {
        self.plan.is_some() && other.plan.is_some() && self.pattern != other.pattern
    }
}
