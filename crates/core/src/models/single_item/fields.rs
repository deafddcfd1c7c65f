//! An item's inputs.

use crate::scenario::field::{CAPACITY, DEMAND, Field, HOLDING, OPENING_STOCK, PRODUCTION, Shape};
use crate::scenario::{Leeway, Unit};

const QUANTITY: Shape = Shape::Number(Unit::Quantity);
const QUANTITIES: Shape = Shape::Series(Unit::Quantity);

pub(in crate::models) const LEAD_TIME: Field = Field::rule(
    "lead_time",
    "Lead time",
    Shape::Number(Unit::Periods),
    "Periods from starting a lot to having it.",
)
.starting_at(0.0);

pub(in crate::models) const FIELDS: [Field; 14] = [
    DEMAND,
    PRODUCTION,
    HOLDING,
    Field::holding(
        "backlog",
        "Backlog",
        "Allows late delivery. Paid on what is owed at the end of each period (b).",
    )
    .with_leeway(Leeway::Allow("Allow lateness", "for"))
    .needing("demand"),
    Field::holding(
        "lost_sales",
        "Lost sales",
        "Allows demand to be given up. Paid on what is, in its period.",
    )
    .needing("demand"),
    CAPACITY,
    Field::rule("safety_stock", "Safety stock", QUANTITIES, "The least stock at the end of a period.")
        .starting_at(0.1),
    Field::holding(
        "shortfall",
        "Shortfall",
        "Makes safety stock a target and not a floor. Paid on what is missing of it.",
    )
    .with_noun("cost of shortfall")
    .needing("safety_stock"),
    Field::limit("storage_limit", "Storage limit", "The most stock at the end of a period."),
    OPENING_STOCK,
    Field::new(
        "receipts",
        "Orders already placed",
        QUANTITIES,
        "What arrives in each period at no further cost, whatever the plan.",
    )
    .starting_at(0.0)
    .off_at_zero(),
    Field::rule("min_lot", "Minimum lot", QUANTITY, "A lot is either nothing, or at least this.")
        .starting_at(0.5),
    Field::rule("lot_multiple", "Lot multiple", QUANTITY, "Every lot is a whole number of these.")
        .starting_at(0.1),
    LEAD_TIME,
];
