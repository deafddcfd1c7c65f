//! One item that spoils: losses and holding costs depend on its age, and lateness on its delay.
//!
//! From Işık, "Capacitated Dynamic Economic Lot-Sizing Problem with Perishable Items".

mod lower;

use serde::Deserialize;
use serde_json::Value;

use super::pins::Pins;
use super::{Description, Model, NoPlan, too_many_places};
use crate::network::{Network, Role};
use crate::quantities::{Cost, Limit, Path, Periods, Series, Step};
use crate::scenario::field::{CAPACITY, DEMAND, Field, List, OPENING_STOCK, PRODUCTION, Shape};
use crate::scenario::{Form, Leeway, Part, Scenario, Unit};

const FIELDS: &[Field] = &[
    DEMAND,
    PRODUCTION,
    CAPACITY,
    Field::new("ages", "Ages", Shape::List(&AGES), "Goods keep for one more period.")
        .with_leeway(Leeway::Allow("Let goods keep for longer", "for")),
    Field::new("delays", "Delays", Shape::List(&DELAYS), "Demand may be met one more period late.")
        .with_leeway(Leeway::Allow("Allow lateness", "for")),
    Field::new(
        "opening_stock",
        "Opening stock",
        Shape::List(&OPENING_LOTS),
        "Stock on hand that is one period older.",
    )
    .off_at_zero(),
];

const AGES: List = List::new(
    Field::new("", "Age", Shape::Object(AGE), "A lot keeps the values of the period in which it was made."),
    0,
    Scenario::MAX_PERIODS,
);

const AGE: &[Field] = &[
    Field::new(
        "loss",
        "loss",
        Shape::Series(Unit::Fraction),
        "The share that spoils on reaching this age (α).",
    )
    .shown()
    .starting_at(0.05),
    Field::holding("holding", "holding", "Paid on what is kept to this age, before the loss (H)."),
];

const DELAYS: List = List::new(
    Field::holding(
        "",
        "Delay",
        "For demand met this many periods late, read in the period of the demand (B).",
    )
    .starting_at(5.0),
    0,
    Scenario::MAX_PERIODS,
);

const OPENING_LOTS: List = List::new(
    OPENING_STOCK
        .called("", "Opening stock, age")
        .with_help("What is left at the start of a lot made this many periods earlier."),
    0,
    Scenario::MAX_PERIODS,
);

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Perishable {
    pub demand: Vec<f64>,
    pub production: Cost,
    pub capacity: Limit,
    pub ages: Vec<Age>,
    pub delays: Vec<Cost>,
    /// Entry `a` has the age `a + 1` in the first period, and reads its series there.
    pub opening_stock: Vec<f64>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Age {
    pub loss: Series,
    pub holding: Cost,
}

impl Perishable {
    /// The share of the lot made in `made` that survives from `age` to the next age.
    pub fn survival(&self, made: usize, age: usize) -> f64 {
        self.ages.get(age).map_or(0.0, |entry| 1.0 - entry.loss.at(made))
    }
}

impl Model for Perishable {
    const DESCRIPTION: Description = Description {
        name: "perishable",
        title: "Perishable goods",
        outline: "make → age and spoil → demand",
        form: Form { oversize: too_many_places, ..Form::new(FIELDS, |_| vec![Part::single(Role::Make)]) },
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        Self::deserialize(scenario)
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        self.by_age(periods, weights)
    }

    /// The pins that hold a lot under its capacity, and come soon enough to have met the demand.
    fn blame_pins(&self, pins: &Pins, why: &mut NoPlan) {
        let demand = why.cells.iter().find(|cell| cell.starts_with(&Path::of("demand")));
        let Some((_, &Step::Index(short))) = demand.and_then(Path::split_last) else { return };
        let lots = &pins.production[0];
        let binds = |t: usize| lots.quantities[t].is_some_and(|pin| pin < self.capacity.at(t));
        let pins = lots.cells().filter(|(t, _)| *t <= short + self.delays.len() && binds(*t));
        let pins: Vec<Path> = pins.map(|(_, cell)| cell).collect();
        if !pins.is_empty() {
            why.reason = format!("{}, given the firm orders.", why.reason.trim_end_matches('.'));
            why.cells.retain(|cell| self.capacity.is_set() || !cell.starts_with(&Path::of("capacity")));
            why.cells.splice(..0, pins);
        }
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        let lots = self.opening_stock.iter().enumerate();
        lots.map(|(entry, &stock)| (Path::of("opening_stock").index(entry), stock)).collect()
    }
}
