//! Firm orders: quantities of the plan that the user has fixed.

mod blame;
mod lower;
pub(crate) mod priced_stock;
mod reduce;

use serde_json::Value;

pub(crate) use reduce::Reduction;

use crate::method::Unmet;
use crate::network::Source;
use crate::{ModelKind, Path, Problem, Role, Scenario};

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
    source: Source,
    /// By period; none where the solver is free.
    pub quantities: Vec<Option<f64>>,
}

impl Pins {
    pub fn read(scenario: &Scenario) -> Self {
        let (mut pins, horizon) = (Self::default(), scenario.periods().count());
        for row in scenario.plan_rows() {
            let (rows, source): (_, fn(usize) -> Source) = match row.role {
                Role::Make => (&mut pins.production, Source::Production),
                _ => (&mut pins.shipping, Source::Shipping),
            };
            let written = scenario.get(&row.path).unwrap_or(&Value::Null);
            let quantities = (0..horizon).map(|t| written[t].as_f64()).collect();
            rows.push(Pinned { path: row.path, label: row.label, source: source(rows.len()), quantities });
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
}

impl Pinned {
    /// What is pinned in each period, or 0.
    pub fn firm(&self) -> Vec<f64> {
        self.quantities.iter().map(|pin| pin.unwrap_or(0.0)).collect()
    }

    /// The period and cell of each pin.
    fn cells(&self) -> impl Iterator<Item = (usize, Path)> {
        (0..self.quantities.len()).filter(|&t| self.quantities[t].is_some()).map(|t| (t, self.path.index(t)))
    }
}

/// The papers' methods and the textbook rules take no pins, and only the single item's take opening stock.
pub(crate) fn declined(problem: &Problem) -> Result<(), Unmet> {
    if let Some(pin) = problem.pins.first() {
        return Err(Unmet::at(pin, "it assumes no firm orders"));
    }
    let stock = problem.model.first_opening_stock().filter(|_| problem.kind() != ModelKind::SingleItem);
    stock.map_or(Ok(()), |cell| Err(Unmet::at(cell, "it assumes no opening stock")))
}
