//! One item that spoils: losses and holding costs depend on its age, and lateness on its delay.
//!
//! From Işık, "Capacitated Dynamic Economic Lot-Sizing Problem with Perishable Items".

mod assumptions;
pub(crate) mod hsu;
pub(crate) mod isik;
mod lots;
mod lower;

use serde::Deserialize;

use super::Description;
use crate::cost::{Cost, Limit, Series};
use crate::scenario::field::{CAPACITY, DEMAND, Field, List, OPENING_STOCK, PRODUCTION, Shape};
use crate::{Scenario, Unit};

pub(super) const DESCRIPTION: Description = Description {
    name: "perishable",
    title: "Perishable goods",
    outline: "make → age and spoil → demand",
    fields: &[
        DEMAND,
        PRODUCTION,
        CAPACITY,
        Field::new("ages", "Ages", Shape::List(&AGES), "Goods keep for one more period."),
        Field::new("delays", "Delays", Shape::List(&DELAYS), "Demand may be met one more period late."),
        Field::new(
            "opening_stock",
            "Opening stock",
            Shape::List(&OPENING_LOTS),
            "Stock on hand that is one period older.",
        ),
    ],
};

const AGES: List = List {
    entry: Field::new(
        "",
        "Age",
        Shape::Object(AGE),
        "A lot keeps the values of the period in which it was made.",
    ),
    least: 0,
    most: Scenario::MAX_PERIODS,
};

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

const DELAYS: List = List {
    entry: Field::holding(
        "",
        "Delay",
        "For demand met this many periods late, read in the period of the demand (B).",
    )
    .starting_at(5.0),
    least: 0,
    most: Scenario::MAX_PERIODS,
};

const OPENING_LOTS: List = List {
    entry: OPENING_STOCK
        .called("", "Opening stock, age")
        .with_help("What is left at the start of a lot made this many periods earlier."),
    least: 0,
    most: Scenario::MAX_PERIODS,
};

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
