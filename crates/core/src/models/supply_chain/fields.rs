//! A supply chain's inputs.

use serde_json::Value;

use crate::models::single_item::fields::{self as item, LEAD_TIME};
use crate::scenario::cost_fields::PARTS_BUT_TIERS;
use crate::scenario::field::{Field, List, NAME, Need, SHIPPING, Shape, own_name};
use crate::scenario::{Leeway, Unit};

pub(super) const FIELDS: &[Field] = &[
    Field::new(
        "resources",
        "Resources",
        Shape::List(&RESOURCES),
        "A machine, a line or a supplier that items share.",
    ),
    Field::new("items", "Items", Shape::List(&ITEMS), "An item at a site.").required(),
    Field::new(
        "lanes",
        "Lanes",
        Shape::List(&LANES),
        "A way between two sites, for every item that both list.",
    ),
];

const ITEMS: List = List::new(Field::new("", "Item", Shape::Object(&ITEM), ""), 1, 20_000).linked(item_title);
const RESOURCES: List =
    List::new(Field::new("", "Resource", Shape::Object(RESOURCE), ""), 0, 2_000).linked(own_name);
const LANES: List = List::new(Field::new("", "Lane", Shape::Object(LANE), ""), 0, 10_000).linked(lane_title);

/// A name and a site, a single item's fields, and what joins it to others.
const ITEM: [Field; item::FIELDS.len() + 6] = {
    let mut fields = [NAME.required(); item::FIELDS.len() + 6];
    let (first, rest) = fields.split_at_mut(2);
    let (single, joins) = rest.split_at_mut(item::FIELDS.len());
    first[1] = Field::new("site", "Site", Shape::Text, "");
    single.copy_from_slice(&item::FIELDS);
    single[0].need = Need::Optional;
    single[1] =
        single[1].with_help("Allows it to be made or bought here. Paid in the period that a lot starts.");
    single[1].leeway = Some(Leeway::Allow("Allow production", "for"));
    joins.copy_from_slice(&[
        Field::new("uses", "Resources used", Shape::List(&USES), ""),
        Field::new("components", "Components", Shape::List(&COMPONENTS), ""),
        Field::new("by_products", "By-products", Shape::List(&BY_PRODUCTS), ""),
        Field::new(
            "size",
            "Size",
            Shape::Number(Unit::Factor),
            "What a unit takes of a lane's load when sent from here; 1 if absent.",
        ),
    ]);
    fields
};

const USES: List =
    List::new(Field::new("", "Use", Shape::Object(USE), ""), 0, 2_000).linked(|line| text(line, "resource"));

const USE: &[Field] = &[
    Field::new("resource", "resource", Shape::Text, "").required(),
    Field::new(
        "unit",
        "time per unit",
        Shape::Number(Unit::Time),
        "Taken for each unit, in the period that its lot starts.",
    ),
    Field::new(
        "setup",
        "set-up time",
        Shape::Number(Unit::Time),
        "Taken for each lot, in the period that it starts.",
    ),
];

const COMPONENTS: List =
    materials("Component", "Taken for each unit from this site's stock, when the lot starts.")
        .linked(|line| Some(format!("{} used", text(line, "item")?)));
const BY_PRODUCTS: List =
    materials("By-product", "Added for each unit to this site's stock, when the lot arrives.")
        .linked(|line| Some(format!("{} made", text(line, "item")?)));

const fn materials(label: &'static str, help: &'static str) -> List {
    const LINE: &[Field] = &[
        Field::new("item", "item", Shape::Text, "").required(),
        Field::new("quantity", "per unit", Shape::Number(Unit::Factor), "").required(),
    ];
    List::new(Field::new("", label, Shape::Object(LINE), help), 0, 10_000)
}

const RESOURCE: &[Field] = &[
    NAME.required(),
    Field::new("capacity", "Capacity", Shape::Series(Unit::Time), "The time that it has in a period.")
        .starting_at(40.0)
        .with_leeway(Leeway::Raise),
    Field::holding("overtime", "Overtime", "Allows time beyond the capacity, and is paid on that.")
        .with_leeway(Leeway::Allow("Allow overtime", "for"))
        .needing("capacity"),
    Field::new(
        "overtime_limit",
        "Overtime limit",
        Shape::Series(Unit::Time),
        "The most overtime in a period.",
    )
    .starting_at(8.0)
    .needing("overtime")
    .with_leeway(Leeway::Raise),
    Field::new(
        "cost",
        "Running",
        Shape::Cost { fixed_label: "Cost per period used", parts: PARTS_BUT_TIERS },
        "Paid on all the time used in a period: a shift, or one order to a supplier.",
    ),
];

const LANE: &[Field] = &[
    NAME,
    Field::new("from", "From", Shape::Text, "").required(),
    Field::new("to", "To", Shape::Text, "").required(),
    SHIPPING.with_help("Paid on the load, the sum of size × quantity, in the period of sending."),
    Field::limit("capacity", "Capacity", "The largest load in a period."),
    LEAD_TIME.with_help("Periods from sending goods to having them."),
];

fn text(entry: &Value, key: &str) -> Option<String> {
    entry[key].as_str().map(str::to_owned)
}

pub(super) fn item_title(entry: &Value) -> Option<String> {
    Some(super::title(&own_name(entry)?, entry["site"].as_str()))
}

pub(super) fn lane_title(entry: &Value) -> Option<String> {
    own_name(entry).or_else(|| Some(format!("{} → {}", text(entry, "from")?, text(entry, "to")?)))
}
