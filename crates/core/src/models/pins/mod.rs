//! Firm orders: quantities of the plan that the user has fixed.

mod blame;
mod lower;

use serde_json::Value;

use crate::network::{PlanRow, Role};
use crate::quantities::Path;
use crate::scenario::{Form, PartRow, Scenario};

/// The pins of a valid scenario, for each row of the plan.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pins {
    pub production: Vec<Pinned>,
    /// Empty in a model that does not ship.
    pub shipping: Vec<Pinned>,
}

/// The pins of one row of the plan.
#[derive(Clone, Debug)]
pub(crate) struct Pinned {
    path: Path,
    label: String,
    row: PlanRow,
    /// As [`PartRow::missing`].
    missing: Option<(&'static str, Path)>,
    /// By period; none where the solver is free.
    pub quantities: Vec<Option<f64>>,
}

impl Pins {
    pub fn read(scenario: &Scenario, form: &Form, horizon: usize) -> Self {
        let mut pins = Self::default();
        for mut part in (form.plan)(scenario.as_value()) {
            let (rows, row): (_, fn(usize) -> PlanRow) = match part.role {
                Role::Make => (&mut pins.production, PlanRow::Production),
                _ => (&mut pins.shipping, PlanRow::Shipping),
            };
            for (index, PartRow { label, missing, .. }) in
                std::mem::take(&mut part.rows).into_iter().enumerate()
            {
                let path = part.path(index);
                let written = scenario.get(&path).unwrap_or(&Value::Null);
                let quantities = (0..horizon).map(|t| written[t].as_f64()).collect();
                rows.push(Pinned { path, label, row: row(index), missing, quantities });
            }
        }
        pins
    }

    pub fn rows(&self) -> impl Iterator<Item = &Pinned> + Clone {
        self.production.iter().chain(&self.shipping)
    }

    /// The cell of the first pin, if there is any.
    pub fn first(&self) -> Option<Path> {
        self.rows().find_map(|row| row.cells().next().map(|(_, cell)| cell))
    }

    /// The cell that pins a row of the plan in period `t`, if one does.
    pub fn cell(&self, row: PlanRow, t: usize) -> Option<Path> {
        let pinned = self.rows().nth(self.position(row)?)?;
        pinned.quantities[t].map(|_| pinned.path.index(t))
    }

    /// A row's place among [`Self::rows`].
    fn position(&self, row: PlanRow) -> Option<usize> {
        match row {
            PlanRow::Production(index) => Some(index),
            PlanRow::Shipping(index) => Some(self.production.len() + index),
            PlanRow::Lost(_) => None,
        }
    }
}

impl Pinned {
    /// What is pinned in each period, or 0.
    pub fn firm(&self) -> Vec<f64> {
        self.quantities.iter().map(|pin| pin.unwrap_or(0.0)).collect()
    }

    /// The period and cell of each pin.
    pub fn cells(&self) -> impl Iterator<Item = (usize, Path)> {
        (0..self.quantities.len()).filter(|&t| self.quantities[t].is_some()).map(|t| (t, self.path.index(t)))
    }
}
