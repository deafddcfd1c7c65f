//! The one list of the models, and what a scenario can be asked once its model is known.

use serde_json::Value;

use super::pins::Pins;
use super::{Description, Model, NoPlan};
use crate::network::{Network, Role};
use crate::quantities::{Path, Periods};
use crate::scenario::{Form, Invalid, Layout, Scenario};

/// Calls go through a `match` and not a `dyn Model`, so that a page which never asks why there is no
/// plan does not have to load the code that says so.
macro_rules! models {
    ($($(#[$doc:meta])* $name:ident in $folder:ident,)*) => {
        /// Which model a scenario uses.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ModelKind {
            $($(#[$doc])* $name,)*
        }

        impl ModelKind {
            /// Every model, in the order of a menu.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            fn description(self) -> &'static Description {
                match self {
                    $(Self::$name => &super::$folder::$name::DESCRIPTION,)*
                }
            }
        }

        /// The inputs of whichever [`Model`] a scenario uses.
        #[derive(Clone, Debug)]
        pub(crate) enum Inputs {
            $($name(Box<super::$folder::$name>),)*
        }

        impl Inputs {
            pub(super) fn read(kind: ModelKind, scenario: &Value) -> Result<Self, Invalid> {
                let inputs = match kind {
                    $(ModelKind::$name => Model::read(scenario).map(Box::new).map(Self::$name),)*
                };
                inputs.map_err(unreadable)
            }

            pub(super) fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
                match self {
                    $(Self::$name(model) => model.lower(periods, weights),)*
                }
            }

            pub(super) fn obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
                match self {
                    $(Self::$name(model) => model
                        .obstacle(network)
                        .or_else(|| pins.first().and_then(|_| model.pinned_obstacle(pins, network))),)*
                }
            }

            pub fn blame_pins(&self, pins: &Pins, why: &mut NoPlan) {
                match self {
                    $(Self::$name(model) => model.blame_pins(pins, why),)*
                }
            }

            pub fn opening_stocks(&self) -> Vec<(Path, f64)> {
                match self {
                    $(Self::$name(model) => model.opening_stocks(),)*
                }
            }
        }
    };
}

models! {
    /// One item at one place.
    SingleItem in single_item,
    /// A supplier with a capacity, and its customer.
    TwoStage in two_stage,
    /// A factory and a shipping lane, each with a capacity.
    Shipping in shipping,
    /// One plant and many retailers.
    MultiRetailer in multi_retailer,
    /// Two regions that each make two products together.
    TwoRegion in two_region,
    /// One item that spoils as it ages.
    Perishable in perishable,
    /// Many items at many sites, with shared resources, components and lanes.
    SupplyChain in supply_chain,
}

pub(super) fn unreadable(error: serde_json::Error) -> Invalid {
    Invalid::at(Path::default(), format!("The scenario cannot be read: {error}."))
}

impl ModelKind {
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

    pub(crate) fn form(self) -> &'static Form {
        &self.description().form
    }
}

impl Scenario {
    /// The model, if it names one.
    pub fn model(&self) -> Option<ModelKind> {
        let name = self.as_value().get("model")?.as_str()?;
        ModelKind::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// Validates it, without building what [`Problem::new`](super::Problem::new) does. Returns its model.
    ///
    /// # Errors
    /// The faults in the scenario, each with its cell, or else the limit on size that it is over.
    pub fn check(&self) -> Result<ModelKind, Invalid> {
        let names: Vec<&str> = ModelKind::ALL.iter().map(|kind| kind.name()).collect();
        self.validate(self.model().map(|kind| (kind, kind.form())), &names)
    }

    /// The horizon, which is the length of the first row of demand, and its labels.
    pub fn periods(&self) -> Periods {
        let empty = || Periods::new(0, self.as_value());
        self.model().map_or_else(empty, |kind| kind.form().periods(self))
    }

    /// How many rows a plan has of [`Role::Make`] or [`Role::Ship`], which is also the shape of its pins.
    pub fn plan_rows(&self, role: Role) -> usize {
        let parts = self.model().map(|kind| (kind.form().plan)(self.as_value())).unwrap_or_default();
        parts.iter().find(|part| part.role == role).map_or(0, |part| part.rows.len())
    }

    /// The scenario as a table, and what can be added to it.
    pub fn layout(&self) -> Layout {
        self.layout_within(&|_| true)
    }

    /// As [`Scenario::layout`], with the inputs of only some retailers, items or the like. Each is asked for by its
    /// path, such as `items[3]`. On a large chain this is far quicker.
    pub fn layout_within(&self, is_wanted: &dyn Fn(&Path) -> bool) -> Layout {
        self.model().map(|kind| Layout::of(self, kind.form(), is_wanted)).unwrap_or_default()
    }
}
