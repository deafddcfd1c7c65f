//! The six models. Each has a folder with its fields, its network and its own methods.

mod assumptions;
pub(crate) mod multi_retailer;
pub(crate) mod opening;
pub(crate) mod perishable;
mod plant;
pub(crate) mod shipping;
mod shortage;
pub(crate) mod single_item;
pub(crate) mod two_region;
pub(crate) mod two_stage;

use serde::Deserialize;
use serde_json::Value;

use crate::answer::NoPlan;
use crate::pins::Pins;
use crate::scenario::field::Field;
use crate::{Invalid, Network, Path, Periods};

/// Which model a scenario uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModelKind {
    /// One item at one place.
    SingleItem,
    /// A supplier with a capacity, and its customer.
    TwoStage,
    /// A factory and a shipping lane, each with a capacity.
    Shipping,
    /// One plant and many retailers.
    MultiRetailer,
    /// Two regions that each make two products together.
    TwoRegion,
    /// One item that spoils as it ages.
    Perishable,
}

/// What a model says of itself.
pub(crate) struct Description {
    name: &'static str,
    title: &'static str,
    outline: &'static str,
    fields: &'static [Field],
}

impl ModelKind {
    /// Every model, in the order of a menu.
    pub const ALL: &[Self] = &[
        Self::SingleItem,
        Self::TwoStage,
        Self::Shipping,
        Self::MultiRetailer,
        Self::TwoRegion,
        Self::Perishable,
    ];

    /// The name in a scenario's `model` field.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    /// The name for people.
    pub fn title(self) -> &'static str {
        self.description().title
    }

    /// The way that goods go, in a few words.
    pub fn outline(self) -> &'static str {
        self.description().outline
    }

    pub(crate) fn fields(self) -> &'static [Field] {
        self.description().fields
    }

    fn description(self) -> &'static Description {
        match self {
            Self::SingleItem => &single_item::DESCRIPTION,
            Self::TwoStage => &two_stage::DESCRIPTION,
            Self::Shipping => &shipping::DESCRIPTION,
            Self::MultiRetailer => &multi_retailer::DESCRIPTION,
            Self::TwoRegion => &two_region::DESCRIPTION,
            Self::Perishable => &perishable::DESCRIPTION,
        }
    }
}

/// A valid scenario's inputs, typed.
#[derive(Clone, Debug)]
pub(crate) enum Model {
    SingleItem(single_item::SingleItem),
    TwoStage(two_stage::TwoStage),
    Shipping(shipping::Shipping),
    MultiRetailer(multi_retailer::MultiRetailer),
    TwoRegion(Box<two_region::TwoRegion>),
    Perishable(perishable::Perishable),
}

impl Model {
    pub fn read(kind: ModelKind, scenario: &Value) -> Result<Self, Invalid> {
        let model = match kind {
            ModelKind::SingleItem => Deserialize::deserialize(scenario).map(Self::SingleItem),
            ModelKind::TwoStage => Deserialize::deserialize(scenario).map(Self::TwoStage),
            ModelKind::Shipping => Deserialize::deserialize(scenario).map(Self::Shipping),
            ModelKind::MultiRetailer => Deserialize::deserialize(scenario).map(Self::MultiRetailer),
            ModelKind::TwoRegion => Deserialize::deserialize(scenario).map(Self::TwoRegion),
            ModelKind::Perishable => Deserialize::deserialize(scenario).map(Self::Perishable),
        };
        model.map_err(|error| Invalid::at(Path::default(), format!("The scenario cannot be read: {error}.")))
    }

    /// The network, with room on its arcs for what `pins` force. The pins themselves are not yet fixed.
    pub fn lower(&self, periods: Periods, weights: &[f64], pins: &Pins) -> Network {
        match self {
            Self::SingleItem(model) => model.lower(periods, weights, pins),
            Self::TwoStage(model) => model.lower(periods, weights, pins),
            Self::Shipping(model) => model.lower(periods, weights, pins),
            Self::MultiRetailer(model) => model.lower(periods, weights, pins),
            Self::TwoRegion(model) => model.lower(periods, weights, pins),
            Self::Perishable(model) => model.lower(periods, weights, pins),
        }
    }

    /// Why no plan exists, pins aside. Finding nothing proves that one does, except for perishable goods.
    pub fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        match self {
            Self::SingleItem(model) => model.obstacle(network),
            Self::TwoStage(model) => {
                let on_hand = model.opening_stock + model.customer_opening_stock;
                shortage::of_capacity(&model.demand, on_hand, &model.capacity, network)
            }
            Self::Shipping(model) => model.obstacle(network),
            Self::MultiRetailer(model) => model.obstacle(network),
            Self::TwoRegion(model) => model.obstacle(network),
            Self::Perishable(_) => None,
        }
    }

    /// As [`Model::obstacle`], for what only the pins stand in the way of. Each must keep its own lane's rules.
    pub fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        match self {
            Self::SingleItem(model) => model.pinned_obstacle(&pins.production[0], network),
            Self::TwoStage(model) => model.pinned_obstacle(pins, network),
            Self::Shipping(model) => model.pinned_obstacle(pins, network),
            Self::MultiRetailer(model) => model.pinned_obstacle(pins, network),
            Self::TwoRegion(model) => model.pinned_obstacle(pins, network),
            Self::Perishable(_) => None,
        }
    }
}

/// The user's name for the entry of a list, or else one such as "Retailer 2".
pub(crate) fn name_or(name: &str, noun: &str, index: usize) -> String {
    if name.trim().is_empty() { format!("{noun} {}", index + 1) } else { name.to_owned() }
}
