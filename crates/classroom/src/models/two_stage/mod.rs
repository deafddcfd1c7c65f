//! The course on the `two-stage` model.

use lotplan_core::{Method, ModelKind, Role};
use serde_json::{Value, json};

use super::Course;
use crate::exercise::{Carrying, Dice, capacity};
use crate::formulation::Paper;
use crate::structure::{Band, Components, Reading, Structure};

pub(super) const COURSE: Course = Course {
    model: ModelKind::TwoStage,
    method: Method::Hwang,
    lesson: include_str!("lesson.json"),
    draw,
    paper: &PAPER,
    theorem: |plan, _| hwang(plan),
};

/// The capacity rules out one lot. A shipment costs no more than the customer's holding of any
/// demand, so with a lot in every period nothing beats lot for lot; and joining two lots beats that.
fn draw(dice: &mut Dice, periods: usize) -> Value {
    let (demand, holding) = (dice.row(periods, 2..=9), dice.roll(1..=2));
    let (capacity, dearest) = (capacity(dice, &demand), Carrying::of(&demand, holding).dearest);
    let set_up = dice.roll(dearest + 1..=3 * dearest);
    let shipment = (holding + 1) * demand.iter().copied().fold(u32::MAX, u32::min);
    json!({ "demand": demand, "production": { "fixed": set_up }, "shipping": { "fixed": shipment },
        "holding": { "unit": holding }, "customer_holding": { "unit": holding + 1 }, "capacity": capacity })
}

const PAPER: Paper = Paper {
    source: "Hwang, “An Improved Algorithm for a Capacitated Dynamic Lot-Sizing Problem with Two-Stage \
             Supply Chain”",
    lines: &[
        (
            "min Σ_{t} [p_{t}^{1}(x_{t}) + h_{t}^{1}(I_{t}^{1}) + p_{t}^{2}(y_{t}) + h_{t}^{2}(I_{t}^{2})]",
            "Spend as little as possible on making, shipping and holding at both stages.",
        ),
        (
            "I_{t−1}^{1} + x_{t} = y_{t} + I_{t}^{1}",
            "The supplier ships or keeps what it had and what it makes.",
        ),
        (
            "I_{t−1}^{2} + y_{t} = d_{t} + I_{t}^{2}",
            "The customer uses or keeps what it had and what arrives.",
        ),
        ("x_{t} ≤ C", "No lot is over the capacity."),
        ("I_{0}^{1} = I_{T}^{1} = I_{0}^{2} = I_{T}^{2} = 0", "Both stocks start and end empty."),
        ("x_{t}, y_{t}, I_{t}^{1}, I_{t}^{2} ≥ 0", "Nothing is negative, so no demand is met late."),
    ],
    inputs: &[
        ("d_{t}", "The customer's demand in period t", "demand"),
        ("p_{t}^{1}", "Cost of a lot, by its size", "production"),
        ("p_{t}^{2}", "Cost of a shipment, by its size", "shipping"),
        ("h_{t}^{1}", "Cost of the supplier's stock", "holding"),
        ("h_{t}^{2}", "Cost of the customer's stock", "customer_holding"),
        ("C", "Capacity, which the paper scales to 1", "capacity"),
    ],
    decisions: &[
        ("x_{t}", "The lot made in period t"),
        ("y_{t}", "The shipment in period t"),
        ("I_{t}^{1}", "The supplier's stock at the end of period t"),
        ("I_{t}^{2}", "The customer's stock at the end of period t"),
    ],
};

fn hwang(plan: &Reading) -> Structure {
    let groups = Components::of(plan);
    let theorem = "Hwang: some cheapest plan splits into groups that share no stock, and in each group at \
                   most one lot is below capacity.";
    Structure {
        claim: plan.claim(theorem, &plan.verdict(groups.second_partial_lot()), Method::Hwang),
        bands: vec![
            groups.band("Groups", "Group"),
            plan.loads("Lots", Role::Make),
            Band::marks("Zero stock", "Zero", &plan.is_even()),
        ],
    }
}
