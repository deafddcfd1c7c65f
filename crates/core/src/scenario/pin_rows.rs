//! The rows of a plan that can be pinned, and where their pins are in a scenario.

use serde_json::Value;

use super::{Form, Scenario};
use crate::network::Role;
use crate::quantities::Path;

pub(crate) const PINS: &str = "pins";

/// A row of the plan whose quantities can be fixed as firm orders.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PinRow {
    /// Where its pins are, or would be: a list with a number or `null` for each period.
    pub path: Path,
    /// The name of its lane, such as "To North".
    pub label: String,
    /// [`Role::Make`] or [`Role::Ship`].
    pub role: Role,
    /// In a chain, the entries that it is of: a lot's item, or a shipment's lane, sender and receiver.
    pub owners: Vec<Path>,
}

/// The plan's production or its shipping.
pub(crate) struct Part {
    pub role: Role,
    /// "retailer" or the like if it has a row for each; none if it is a single row.
    pub each: Option<&'static str>,
    pub rows: Vec<PartRow>,
}

pub(crate) struct PartRow {
    pub label: String,
    /// If the row has no lane: a clause that says why, and the cell that would give it one.
    pub missing: Option<(&'static str, Path)>,
    pub owners: Vec<Path>,
}

impl PartRow {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), missing: None, owners: Vec::new() }
    }
}

impl Part {
    /// The one row of lots, or of shipments.
    pub fn single(role: Role) -> Self {
        Self { role, each: None, rows: vec![PartRow::new(if role == Role::Make { "Make" } else { "Ship" })] }
    }

    pub fn key(&self) -> &'static str {
        if self.role == Role::Make { "production" } else { "shipping" }
    }

    /// Where the pins of a row are, or would be.
    pub fn path(&self, row: usize) -> Path {
        let path = Path::of(PINS).key(self.key());
        if self.each.is_some() { path.index(row) } else { path }
    }
}

impl Form {
    /// The rows of the plan, less any that has neither a lane nor a pin.
    pub(super) fn pin_rows(&self, scenario: &Scenario) -> Vec<PinRow> {
        let mut rows = Vec::new();
        for part in (self.plan)(&scenario.0) {
            for (index, PartRow { label, missing, owners }) in part.rows.iter().enumerate() {
                let path = part.path(index);
                let pins = scenario.get(&path).and_then(Value::as_array);
                if missing.is_none() || pins.is_some_and(|pins| !pins.iter().all(Value::is_null)) {
                    rows.push(PinRow { path, label: label.clone(), role: part.role, owners: owners.clone() });
                }
            }
        }
        rows
    }
}
