//! The parts of a cost as fields, and the rules between them.

use serde_json::Value;

use super::field::{Field, List, Shape, Unit};
use crate::quantities::{DUST, Path};

/// The first of [`COST_PARTS`], which any cost may have.
pub(crate) const CONTINUOUS_PARTS: usize = 4;
/// Those and a batch.
pub(crate) const PARTS_BUT_TIERS: usize = 5;

/// Each label here follows the label of its cost: "Holding" and "cost" make "Holding cost".
pub(crate) const COST_PARTS: &[Field] = &[
    Field::new("fixed", "fixed cost", Shape::Series(Unit::Money), "Charged once, whatever the quantity (K).")
        .starting_at(100.0),
    Field::new("unit", "cost", Shape::Series(Unit::MoneyPerUnit), "Charged for each unit."),
    Field::new("breaks", "price break", Shape::List(&BREAKS), "A quantity discount, or overtime."),
    Field::new("power", "curve", Shape::Object(POWER), "Economies of scale: scale × quantity ^ exponent."),
    Field::new("batch", "batch", Shape::Object(BATCH), "A charge for each truck, pallet or shift begun.")
        .with_noun("charge for each batch"),
    Field::new(
        "tiers",
        "price tier",
        Shape::List(&TIERS),
        "An all-units discount: a lower price for every unit.",
    )
    .with_noun("all-units discount"),
];

const BREAKS: List = List::new(Field::new("", "break", Shape::Object(BREAK), ""), 0, 50);

const BREAK: &[Field] = &[
    Field::new("above", "above", Shape::Series(Unit::Quantity), "The price changes beyond this quantity.")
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

const BATCH: &[Field] = &[
    Field::new("size", "size", Shape::Number(Unit::Quantity), "What one of them holds.")
        .required()
        .starting_at(0.5),
    Field::new("each", "cost", Shape::Series(Unit::Money), "Paid for each, full or not.")
        .required()
        .starting_at(50.0),
];

const TIERS: List = List::new(Field::new("", "tier", Shape::Object(TIER), ""), 0, 50);

const TIER: &[Field] = &[
    Field::new("from", "from", Shape::Number(Unit::Quantity), "The quantity that earns this price.")
        .required(),
    Field::new(
        "unit",
        "cost",
        Shape::Series(Unit::MoneyPerUnit),
        "Paid instead on every unit, once the quantity is reached.",
    )
    .required()
    .starting_at(0.0),
];

pub(super) fn entries<'a>(cost: &'a Value, part: &str) -> &'a [Value] {
    cost[part].as_array().map_or(&[], Vec::as_slice)
}

/// What is wrong between the parts of the cost at `path`.
pub(super) fn faults(cost: &Value, path: &Path) -> Vec<(Path, String)> {
    let (breaks, tiers) = (entries(cost, "breaks"), entries(cost, "tiers"));
    let mut faults = Vec::new();
    for (entries, list, key, what) in
        [(breaks, "breaks", "above", "Breaks"), (tiers, "tiers", "from", "Tiers")]
    {
        for (index, pair) in (1..).zip(entries.windows(2)) {
            let cell = || path.key(list).index(index).key(key);
            faults.extend(first_where(&pair[0][key], &pair[1][key], cell, |before, now| now <= before).map(
                |(cell, before, now)| {
                    (cell, format!("{what} must rise, but {now} is not above the {before} before it."))
                },
            ));
        }
    }
    let (free, mut before) = (Value::from(0), cost.get("unit"));
    for (index, tier) in tiers.iter().enumerate() {
        let cell = || path.key("tiers").index(index).key("unit");
        faults.extend(
            first_where(before.unwrap_or(&free), &tier["unit"], cell, |before, now| now > before).map(
                |(cell, before, now)| {
                    (
                        cell,
                        format!("A tier's price must not rise, but {now} is above the {before} before it."),
                    )
                },
            ),
        );
        before = Some(&tier["unit"]);
    }
    if !breaks.is_empty() && !tiers.is_empty() {
        faults.push((path.key("tiers"), "A cost may have price breaks or tiers, but not both.".to_owned()));
    }
    if cost["batch"]["size"].as_f64().is_some_and(|size| (0.0..=DUST).contains(&size)) {
        faults.push((path.key("batch").key("size"), "A batch must hold more than 0.000001.".to_owned()));
    }
    faults
}

/// The first period in which two series are at fault, as a cell of the second, with both their values.
fn first_where(
    before: &Value,
    now: &Value,
    cell: impl Fn() -> Path,
    is_at_fault: fn(f64, f64) -> bool,
) -> Option<(Path, f64, f64)> {
    let at = |series: &Value, t: usize| series.as_f64().or_else(|| series[t].as_f64());
    let length = |series: &Value| series.as_array().map_or(1, Vec::len);
    (0..length(before).max(length(now))).find_map(|t| {
        let (earlier, later) = (at(before, t)?, at(now, t)?);
        is_at_fault(earlier, later)
            .then(|| (if now.is_array() { cell().index(t) } else { cell() }, earlier, later))
    })
}
