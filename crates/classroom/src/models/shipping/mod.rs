//! The course on the `shipping` model.

use lotplan_core::{Method, ModelKind, Role};
use serde_json::{Value, json};

use super::Course;
use crate::exercise::{Dice, capacity};
use crate::formulation::{INDICATOR, Paper};
use crate::structure::{Reading, Structure};

pub(super) const COURSE: Course = Course {
    model: ModelKind::Shipping,
    method: Method::WakinagaSawaki,
    lesson: include_str!("lesson.json"),
    draw,
    paper: &PAPER,
    theorem: |plan, _| wakinaga_sawaki(plan),
};

/// The capacity rules out one lot. Lot for lot with two periods joined holds nothing at the factory,
/// and the set-up that it saves is worth more than all its shipments.
fn draw(dice: &mut Dice, periods: usize) -> Value {
    let demand = dice.row(periods, 2..=9);
    let (one, other) = (capacity(dice, &demand), capacity(dice, &demand));
    let (shipment, holding) = (dice.roll(3..=6), dice.roll(1..=2));
    let set_up = shipment * (periods as u32 + dice.roll(0..=3));
    json!({ "demand": demand, "production": { "fixed": set_up }, "shipping": { "fixed": shipment },
        "holding": { "unit": holding }, "capacity": one.max(other), "shipping_capacity": one.min(other) })
}

const PAPER: Paper = Paper {
    source: "Wakinaga and Sawaki, “A Dynamic Lot Size Model for Seasonal Products with Shipment Scheduling”",
    lines: &[
        (
            "min Σ_{i} [K_{i} δ(x_{i}) + p x_{i} + k_{i} δ(y_{i}) + s y_{i} + h I_{i} + w W_{i}]",
            "Spend as little as possible on making, shipping, holding and waiting, over all periods i.",
        ),
        ("I_{i−1} + x_{i} = y_{i} + I_{i}", "The factory ships or keeps what it had and what it makes."),
        (
            "W_{i} ≥ Σ_{j≤i} (D_{j} − y_{j})",
            "Demand that has not been shipped waits. Shipping early is free.",
        ),
        ("Σ_{j≤i} x_{j} ≥ Σ_{j≤i} D_{j}", "Demand is made on time, even where it is shipped late."),
        ("x_{i} ≤ R, y_{i} ≤ C", "No lot and no shipment is over its capacity."),
        ("I_{0} = W_{n} = 0", "There is no stock at the start, and nothing waits at the end."),
        ("x_{i}, y_{i}, I_{i}, W_{i} ≥ 0", "Nothing is negative."),
    ],
    inputs: &[
        ("D_{i}", "Demand in period i", "demand"),
        ("K_{i}", "Set-up cost of a lot", "production.fixed"),
        ("p", "Cost of making a unit", "production.unit"),
        ("k_{i}", "Fixed cost of a shipment", "shipping.fixed"),
        ("s", "Cost of shipping a unit", "shipping.unit"),
        ("h", "Cost of holding a unit at the factory", "holding"),
        ("w", "Cost of a unit waiting for a period", "waiting"),
        ("R", "Production capacity", "capacity"),
        ("C", "Shipping capacity", "shipping_capacity"),
    ],
    decisions: &[
        ("x_{i}", "The lot made in period i"),
        ("y_{i}", "The shipment in period i (the paper has no symbol for it)"),
        ("I_{i}", "The factory's stock at the end of period i"),
        ("W_{i}", "Demand waiting at the end of period i (the paper has no symbol for it)"),
        INDICATOR,
    ],
};

fn wakinaga_sawaki(plan: &Reading) -> Structure {
    let is_even = plan.is_even();
    let breach = plan.used_to(Role::Make).map(|(arc, _)| arc.period).find(|&t| t > 0 && !is_even[t - 1]);
    let rule = "Wakinaga and Sawaki make a lot only when the lots before it have exactly covered the demand \
                so far.";
    let scope = if plan.has("capacity") || plan.has("shipping_capacity") {
        "Under a capacity, as here, that rule can miss the cheapest plan."
    } else {
        "The rule narrows the search, and is not certain to keep the cheapest plan."
    };
    Structure {
        claim: format!("{rule} {} {scope}", plan.verdict(breach)),
        bands: vec![plan.runs(), plan.loads("Lots", Role::Make), plan.loads("Shipments", Role::Ship)],
    }
}
