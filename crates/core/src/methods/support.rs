//! What a route says that it can take. It is offered nothing else, so a new field reaches no old route.

use crate::models::{ModelKind, Problem};
use crate::quantities::Path;

/// The fields that every route takes: what is made and held, at a fixed and a unit cost, discounted.
const ALWAYS: [&str; 5] = ["production", "holding", "fixed", "unit", "discount"];

/// The models, and the optional fields at any depth, with which a route's bounds are true.
///
/// A route may still turn down some values of them, such as breaks that are not concave. The general
/// solvers have no such list: they read nothing but the network, and all of that.
pub(crate) struct Support {
    pub models: &'static [ModelKind],
    /// In groups, so that routes can share them.
    pub fields: &'static [&'static [&'static str]],
}

/// An assumption that fails: what it is, as a clause such as "it assumes no capacity", and where.
#[derive(Clone, Debug)]
pub(crate) struct Unmet {
    pub assumption: String,
    pub cell: Option<Path>,
}

impl Unmet {
    pub fn at(cell: Path, assumption: impl Into<String>) -> Self {
        Self { assumption: assumption.into(), cell: Some(cell) }
    }
}

impl Support {
    /// The parts of a cost that bend it, and those that make it jump.
    pub const BENDS: &[&str] = &["breaks", "power"];
    pub const JUMPS: &[&str] = &["batch", "tiers"];
    /// What the papers' plants have, beyond costs and a capacity.
    pub const TWO_STAGE: &[&str] = &["shipping", "customer_holding"];
    pub const SHIPPING: &[&str] = &["shipping", "waiting", "shipping_capacity", "made_on_time"];
    pub const RETAILERS: &[&str] = &["dispatch", "shipping"];
    pub const AGEING: &[&str] = &["ages", "loss", "delays"];
    /// The rules of an item that the recursions over curves can keep.
    pub const ITEM_RULES: &[&str] = &[
        "backlog",
        "capacity",
        "safety_stock",
        "storage_limit",
        "receipts",
        "min_lot",
        "lot_multiple",
        "lead_time",
    ];
    /// What a planner cannot undo.
    pub const FIRM: &[&str] = &["pins", "opening_stock", "customer_opening_stock"];

    /// Fails on another model, or on the first field in use that is not listed.
    pub fn check(&self, problem: &Problem) -> Result<(), Unmet> {
        if !self.models.contains(&problem.kind()) {
            return Err(Unmet {
                assumption: format!("it is for the {} model", self.models[0].name()),
                cell: None,
            });
        }
        let other = problem.in_use.iter().find(|field| !self.lists(field.key));
        other.map_or(Ok(()), |field| {
            Err(Unmet::at(field.cell.clone(), format!("it assumes no {}", field.noun.to_lowercase())))
        })
    }

    pub fn covers(&self, problem: &Problem) -> bool {
        self.models.contains(&problem.kind()) && problem.in_use.iter().all(|field| self.lists(field.key))
    }

    fn lists(&self, key: &str) -> bool {
        ALWAYS.contains(&key) || self.fields.iter().any(|group| group.contains(&key))
    }
}
