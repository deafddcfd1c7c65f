//! The fourth layer: the models. Each is a folder with its fields, its network and its reasons for having
//! no plan, and one line in [`table`].

mod carried;
pub(crate) mod multi_retailer;
mod no_plan;
pub(crate) mod opening;
mod orders;
pub(crate) mod perishable;
pub(crate) mod pins;
mod plant;
mod problem;
mod records;
#[cfg(test)]
mod schema;
pub(crate) mod shipping;
pub(crate) mod single_item;
pub(crate) mod supply_chain;
mod table;
pub(crate) mod two_region;
pub(crate) mod two_stage;

use serde_json::Value;

pub use carried::{Carried, Carry};
pub(crate) use no_plan::NoPlan;
pub use orders::{Action, Order};
use pins::Pins;
pub use problem::Problem;
pub use records::{Record, Usage};
pub(crate) use table::Inputs;
pub use table::ModelKind;

use crate::network::Network;
use crate::quantities::{Path, Periods};
use crate::scenario::{Form, count};

/// Periods × (retailers + ages + delays): the size of such a network, near enough.
const MAX_CELLS: usize = 250_000;

/// What a model says of itself.
pub(crate) struct Description {
    name: &'static str,
    title: &'static str,
    outline: &'static str,
    form: Form,
}

/// A valid scenario's inputs, typed.
pub(crate) trait Model: Sized {
    const DESCRIPTION: Description;

    fn read(scenario: &Value) -> serde_json::Result<Self>;

    /// The network, without its pins. `weights` discount each period.
    fn lower(&self, periods: Periods, weights: &[f64]) -> Network;

    /// Why no plan exists, pins aside, where that can be told without solving.
    fn obstacle(&self, _: &Network) -> Option<NoPlan> {
        None
    }

    /// As [`Model::obstacle`], for what only the pins stand in the way of. Each keeps its own lane's rules.
    fn pinned_obstacle(&self, _: &Pins, _: &Network) -> Option<NoPlan> {
        None
    }

    /// Adds to a solver's reason the pins that had a part in it.
    fn blame_pins(&self, _: &Pins, _: &mut NoPlan) {}

    /// Every opening stock with its cell, in the order of the network's places.
    fn opening_stocks(&self) -> Vec<(Path, f64)>;
}

/// The user's name for the entry of a list, or else one such as "Retailer 2".
fn name_or(name: &str, noun: &str, index: usize) -> String {
    if name.trim().is_empty() { format!("{noun} {}", index + 1) } else { name.to_owned() }
}

/// The entries of a list in a scenario that may not be valid.
fn entries(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// The limit on size of the models whose lists each add a place to the network.
fn too_many_places(scenario: &Value, horizon: usize) -> Option<String> {
    let places: usize = ["retailers", "ages", "delays", "opening_stock"]
        .iter()
        .map(|list| entries(&scenario[list]).len())
        .sum();
    (places.saturating_mul(horizon) > MAX_CELLS)
        .then(|| format!("periods × (retailers + ages + delays) may be at most {}", count(MAX_CELLS)))
}
