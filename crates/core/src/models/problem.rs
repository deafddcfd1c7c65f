//! A scenario that has passed validation, ready to solve.

use serde_json::Value;

use super::pins::Pins;
use super::single_item::SingleItem;
use super::table::unreadable;
use super::{Inputs, Model, ModelKind, NoPlan};
use crate::network::Network;
use crate::quantities::{Path, Periods};
use crate::scenario::{InUse, Invalid, Scenario};

/// A valid scenario, with the network that it lowers to.
#[derive(Clone, Debug)]
pub struct Problem {
    scenario: Scenario,
    kind: ModelKind,
    network: Network,
    pub(crate) model: Inputs,
    pub(crate) pins: Pins,
    /// The optional fields that make a difference, firm orders first.
    pub(crate) in_use: Vec<InUse>,
    /// The first pin that breaks a rule of its own lane.
    conflict: Option<NoPlan>,
    /// What a payment in each period is multiplied by.
    pub(crate) weights: Vec<f64>,
}

impl Problem {
    /// Validates a scenario.
    ///
    /// # Errors
    /// The faults in the scenario, each with its cell, or else the limit on size that it is over.
    pub fn new(scenario: &Scenario) -> Result<Self, Invalid> {
        let kind = scenario.check()?;
        let model = Inputs::read(kind, scenario.as_value())?;
        Ok(Self::lowered(scenario, kind, model, Inputs::lower))
    }

    /// As [`Problem::new`] for a single item, and none for any other model.
    ///
    /// This links a small part of what that does, so a page can draw a plan before the rest arrives.
    pub fn of_single_item(scenario: &Scenario) -> Option<Result<Self, Invalid>> {
        let read = |kind| {
            let item = SingleItem::read(scenario.as_value()).map_err(unreadable)?;
            Ok(Self::lowered(
                scenario,
                kind,
                Inputs::SingleItem(Box::new(item.clone())),
                |_, periods, weights| item.lower(periods, weights),
            ))
        };
        (scenario.model()? == ModelKind::SingleItem).then(|| scenario.check().and_then(read))
    }

    fn lowered(
        scenario: &Scenario,
        kind: ModelKind,
        model: Inputs,
        lower: impl FnOnce(&Inputs, Periods, &[f64]) -> Network,
    ) -> Self {
        let json = scenario.as_value();
        let periods = scenario.periods();
        let discount = json.get("discount").and_then(Value::as_f64).unwrap_or(1.0);
        let weights: Vec<f64> = (0..periods.count()).map(|t| discount.powi(t as i32)).collect();
        let pins = Pins::read(scenario, kind.form(), periods.count());
        let mut network = lower(&model, periods, &weights);
        if json["whole_units"] == true {
            network.keep_to_whole_units();
        }
        let conflict = pins.fix(&mut network);
        network.complete();
        let in_use = kind.form().in_use(scenario, pins.first());
        Self { scenario: scenario.clone(), kind, network, model, pins, in_use, conflict, weights }
    }

    /// The scenario that this was made from.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// Which model this is.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// The flow network, on which plans are checked and priced.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The path of each [`PinRow`](crate::PinRow) that has a lane, with that lane's index in [`Network::lanes`].
    pub fn pin_lanes(&self) -> Vec<(Path, usize)> {
        self.pins.lanes(&self.network)
    }

    /// A reason that no plan exists, where the model can find one without solving.
    pub(crate) fn obstacle(&self) -> Option<NoPlan> {
        self.conflict.clone().or_else(|| self.model.obstacle(&self.pins, &self.network))
    }

    /// Whether the field `key` makes a difference anywhere in the scenario.
    pub(crate) fn uses(&self, key: &str) -> bool {
        self.in_use.iter().any(|field| field.key == key)
    }

    /// A cell as the table shows it.
    pub(crate) fn describe(&self, cell: &Path) -> String {
        self.scenario.layout().describe(cell).unwrap_or_else(|| cell.to_string())
    }
}
