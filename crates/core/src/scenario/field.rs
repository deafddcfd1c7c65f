//! How a model describes its inputs. Validation and the table are both derived from this.

use serde_json::Value;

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
    /// An object of [`COST_PARTS`], with the planner's word for its fixed part.
    Cost {
        fixed_label: &'static str,
    },
    Object(&'static [Field]),
    List(&'static List),
}

pub(crate) struct List {
    pub entry: Field,
    pub least: usize,
    pub most: usize,
}

impl Field {
    pub const fn new(key: &'static str, label: &'static str, shape: Shape, help: &'static str) -> Self {
        Self { key, label, help, shape, need: Need::Optional, start: 1.0 }
    }

    pub const fn cost(
        key: &'static str,
        label: &'static str,
        fixed_label: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(key, label, Shape::Cost { fixed_label }, help)
    }

    pub const fn holding(key: &'static str, label: &'static str, help: &'static str) -> Self {
        Self::cost(key, label, "", help)
    }

    pub const fn limit(key: &'static str, label: &'static str, help: &'static str) -> Self {
        Self::new(key, label, Shape::Series(Unit::Quantity), help).starting_at(2.0)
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
}

impl Shape {
    /// The fields of an object or a cost.
    pub fn fields(self) -> &'static [Field] {
        match self {
            Self::Cost { .. } => COST_PARTS,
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
.starting_at(0.5);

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
    Field::new("units", "Units", Shape::Object(UNIT_LABELS), ""),
];

const UNIT_LABELS: &[Field] =
    &[Field::new("quantity", "Quantity", Shape::Text, ""), Field::new("money", "Money", Shape::Text, "")];

/// Each label here follows the label of its cost: "Holding" and "cost" make "Holding cost".
pub(crate) const COST_PARTS: &[Field] = &[
    Field::new("fixed", "fixed cost", Shape::Series(Unit::Money), "Charged once, whatever the quantity (K).")
        .starting_at(100.0),
    Field::new("unit", "cost", Shape::Series(Unit::MoneyPerUnit), "Charged for each unit."),
    Field::new("breaks", "price break", Shape::List(&BREAKS), "A quantity discount, or overtime."),
    Field::new("power", "curve", Shape::Object(POWER), "Economies of scale: scale × quantity ^ exponent."),
];

const BREAKS: List = List { entry: Field::new("", "break", Shape::Object(BREAK), ""), least: 0, most: 50 };

const BREAK: &[Field] = &[
    Field::new("above", "above", Shape::Number(Unit::Quantity), "The price changes beyond this quantity.")
        .required(),
    Field::new(
        "unit",
        "cost",
        Shape::Series(Unit::MoneyPerUnit),
        "Paid instead on each unit beyond the break: lower for a discount, higher for overtime.",
    )
    .required(),
];

const POWER: &[Field] = &[
    Field::new("scale", "scale", Shape::Series(Unit::Money), "Adds scale × quantity ^ exponent.").required(),
    Field::new(
        "exponent",
        "exponent",
        Shape::Number(Unit::Exponent),
        "Above 0 and at most 1; 0.5 is a square root.",
    )
    .required()
    .starting_at(0.5),
];

/// Every row of demand within `object`, in the order of the table.
pub(crate) fn demand_rows<'a>(fields: &[Field], object: &'a Value) -> Vec<&'a [Value]> {
    let rows_of = |field: &Field| match (field.shape, object.get(field.key)) {
        (Shape::Demand, Some(Value::Array(row))) => vec![row.as_slice()],
        (Shape::List(list), Some(Value::Array(entries))) => {
            entries.iter().flat_map(|entry| demand_rows(list.entry.shape.fields(), entry)).collect()
        }
        _ => Vec::new(),
    };
    fields.iter().flat_map(rows_of).collect()
}
