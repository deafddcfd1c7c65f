//! How a model describes its inputs. Validation and the table are both derived from this.

use serde_json::Value;

use super::cost_fields::{CONTINUOUS_PARTS, COST_PARTS};

/// What a number measures, which also fixes the values that it may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// An amount of goods.
    Quantity,
    /// An amount of money.
    Money,
    /// Money for each unit of goods.
    MoneyPerUnit,
    /// A share, from 0 to 1.
    Fraction,
    /// A power, above 0 and at most 1.
    Exponent,
    /// A multiplier.
    Factor,
    /// A whole number of periods.
    Periods,
    /// A resource's time.
    Time,
}

/// How an input can be changed to give a scenario a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Leeway {
    /// It is a limit, which can be raised.
    Raise,
    /// It is a rule, which can be dropped.
    Drop,
    /// It allows something by being there. These are the words for adding it, and the word
    /// that leads from them to its group.
    Allow(&'static str, &'static str),
}

#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub shape: Shape,
    pub need: Need,
    /// The value of a newly added row. For a quantity, in multiples of the peak demand.
    pub start: f64,
    /// Completes "it assumes no …", where the label would not.
    pub noun: &'static str,
    /// Whether a value of 0 is the same as no value.
    pub is_off_at_zero: bool,
    pub leeway: Option<Leeway>,
    /// The field beside it without which it does nothing, and is not offered.
    pub needs: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Need {
    Required,
    /// May be absent from the file, but has a row all the same.
    Shown,
    Optional,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Demand,
    Series(Unit),
    Number(Unit),
    Flag,
    Text,
    Labels,
    /// An object of the first few [`COST_PARTS`], with the planner's word for its fixed part.
    Cost {
        fixed_label: &'static str,
        parts: usize,
    },
    Object(&'static [Field]),
    List(&'static List),
}

pub(crate) struct List {
    pub entry: Field,
    pub least: usize,
    pub most: usize,
    /// What to call an entry that has no name of its own, or that its name does not tell apart.
    pub title: fn(&Value) -> Option<String>,
    /// Whether entries refer to others or are referred to, so that the table cannot simply add or remove one.
    pub is_linked: bool,
}

impl List {
    pub const fn new(entry: Field, least: usize, most: usize) -> Self {
        Self { entry, least, most, title: own_name, is_linked: false }
    }

    pub const fn linked(self, title: fn(&Value) -> Option<String>) -> Self {
        Self { title, is_linked: true, ..self }
    }
}

pub(crate) fn own_name(entry: &Value) -> Option<String> {
    entry[NAME.key].as_str().filter(|name| !name.trim().is_empty()).map(str::to_owned)
}

impl Field {
    pub const fn new(key: &'static str, label: &'static str, shape: Shape, help: &'static str) -> Self {
        Self {
            key,
            label,
            help,
            shape,
            need: Need::Optional,
            start: 1.0,
            noun: "",
            is_off_at_zero: false,
            leeway: None,
            needs: None,
        }
    }

    /// The cost of making or moving goods, which may have batches and tiers.
    pub const fn cost(
        key: &'static str,
        label: &'static str,
        fixed_label: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(key, label, Shape::Cost { fixed_label, parts: COST_PARTS.len() }, help)
    }

    pub const fn holding(key: &'static str, label: &'static str, help: &'static str) -> Self {
        Self::new(key, label, Shape::Cost { fixed_label: "", parts: CONTINUOUS_PARTS }, help)
    }

    pub const fn limit(key: &'static str, label: &'static str, help: &'static str) -> Self {
        Self::new(key, label, Shape::Series(Unit::Quantity), help).starting_at(2.0).with_leeway(Leeway::Raise)
    }

    /// A rule that a value of 0 turns off.
    pub const fn rule(key: &'static str, label: &'static str, shape: Shape, help: &'static str) -> Self {
        Self::new(key, label, shape, help).off_at_zero().with_leeway(Leeway::Drop)
    }

    pub const fn off_at_zero(self) -> Self {
        Self { is_off_at_zero: true, ..self }
    }

    pub const fn with_leeway(self, leeway: Leeway) -> Self {
        Self { leeway: Some(leeway), ..self }
    }

    pub const fn needing(self, key: &'static str) -> Self {
        Self { needs: Some(key), ..self }
    }

    pub const fn with_noun(self, noun: &'static str) -> Self {
        Self { noun, ..self }
    }

    pub const fn required(self) -> Self {
        Self { need: Need::Required, ..self }
    }

    pub const fn shown(self) -> Self {
        Self { need: Need::Shown, ..self }
    }

    pub const fn starting_at(self, start: f64) -> Self {
        Self { start, ..self }
    }

    pub const fn called(self, key: &'static str, label: &'static str) -> Self {
        Self { key, label, ..self }
    }

    pub const fn with_help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    fn has_demand(&self) -> bool {
        match self.shape {
            Shape::List(list) => list.entry.shape.fields().iter().any(Self::has_demand),
            shape => matches!(shape, Shape::Demand),
        }
    }
}

impl Shape {
    /// The fields of an object or a cost.
    pub fn fields(self) -> &'static [Field] {
        match self {
            Self::Cost { parts, .. } => &COST_PARTS[..parts],
            Self::Object(fields) => fields,
            _ => &[],
        }
    }
}

pub(crate) const NAME: Field = Field::new("name", "Name", Shape::Text, "");
pub(crate) const DEMAND: Field =
    Field::new("demand", "Demand", Shape::Demand, "What must be delivered in each period (d).").required();
pub(crate) const PRODUCTION: Field =
    Field::cost("production", "Production", "Set-up cost", "What a lot costs, in the period that it starts.");
pub(crate) const SHIPPING: Field =
    Field::cost("shipping", "Shipping", "Cost per shipment", "What a shipment costs.");
pub(crate) const HOLDING: Field =
    Field::holding("holding", "Holding", "Paid on the stock at the end of each period (h).");
pub(crate) const CAPACITY: Field =
    Field::limit("capacity", "Capacity", "The most that can be made in a period (C).");

pub(crate) const OPENING_STOCK: Field = Field::new(
    "opening_stock",
    "Opening stock",
    Shape::Number(Unit::Quantity),
    "Stock on hand at the start.",
)
.starting_at(0.5)
.off_at_zero()
.with_noun("opening stock");

/// The fields that every model has besides its own.
pub(crate) const COMMON: &[Field] = &[WHOLE_UNITS, DISCOUNT];

const WHOLE_UNITS: Field =
    Field::new("whole_units", "Whole units", Shape::Flag, "Every lot and shipment is a whole number.")
        .with_noun("rule of whole units");

pub(crate) const DISCOUNT: Field = Field::new(
    "discount",
    "Discount factor",
    Shape::Number(Unit::Factor),
    "Each period's costs count this much of the period before's: 0.99 is 1% a period, and 1 is no discounting.",
)
.starting_at(0.99);

/// The fields that label a scenario, and have no row.
pub(crate) const LABELS: &[Field] = &[
    NAME,
    Field::new("notes", "Notes", Shape::Text, ""),
    Field::new("periods", "Periods", Shape::Labels, ""),
    Field::new("calendar", "Calendar", Shape::Object(CALENDAR), "Dates the periods."),
    Field::new(
        "forecast_periods",
        "Periods with a forecast",
        Shape::Number(Unit::Periods),
        "Later periods were added by rolling forward, and await their forecast.",
    ),
    Field::new("units", "Units", Shape::Object(UNIT_LABELS), ""),
];

const CALENDAR: &[Field] = &[
    Field::new("start", "Start", Shape::Text, "The first day of the first period, as 2027-01-04.").required(),
    Field::new("step", "Step", Shape::Text, "The length of a period.").required(),
];

const UNIT_LABELS: &[Field] =
    &[Field::new("quantity", "Quantity", Shape::Text, ""), Field::new("money", "Money", Shape::Text, "")];

/// The first `most` rows of demand within `object`, in the order of the table.
pub(crate) fn demand_rows<'a>(fields: &[Field], object: &'a Value, most: usize) -> Vec<&'a [Value]> {
    let mut rows = Vec::new();
    for field in fields.iter().filter(|field| field.has_demand()) {
        let Some(Value::Array(entries)) = object.get(field.key).filter(|_| rows.len() < most) else {
            continue;
        };
        match field.shape {
            Shape::List(list) => {
                let within =
                    entries.iter().flat_map(|entry| demand_rows(list.entry.shape.fields(), entry, most));
                rows.extend(within.take(most - rows.len()));
            }
            _ => rows.push(entries.as_slice()),
        }
    }
    rows
}
