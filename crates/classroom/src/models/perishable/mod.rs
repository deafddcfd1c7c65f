//! The course on the `perishable` model.

use lotplan_core::{Method, ModelKind, Role};
use serde_json::{Value, json};

use super::Course;
use crate::exercise::{Carrying, Dice};
use crate::formulation::Paper;
use crate::structure::{Components, Reading, Sources, Structure};

pub(super) const COURSE: Course = Course {
    model: ModelKind::Perishable,
    method: Method::Hsu,
    lesson: include_str!("lesson.json"),
    draw,
    paper: &PAPER,
    theorem: |plan, _| if plan.has("capacity") { isik(plan) } else { hsu(plan) },
};

/// Demand comes in fours, which keeps the lots whole: four need five made a period earlier, or ten
/// made two earlier. The second period of keeping costs more than the first, as `Carrying` needs.
fn draw(dice: &mut Dice, periods: usize) -> Value {
    let (fours, holding, making) = (dice.row(periods, 1..=5), dice.roll(1..=2), dice.roll(1..=3));
    let set_up = Carrying::of(&fours, 5 * holding + making).set_up(dice, 0);
    let demand: Vec<u32> = fours.iter().map(|fours| 4 * fours).collect();
    json!({ "demand": demand, "production": { "fixed": set_up, "unit": making }, "ages": [
        { "loss": 0.2, "holding": { "unit": holding } }, { "loss": 0.5, "holding": { "unit": holding + 1 } }] })
}

const PAPER: Paper = Paper {
    source: "Işık, “Capacitated Dynamic Economic Lot-Sizing Problem with Perishable Items”",
    lines: &[
        (
            "min Σ_{t} [c_{t}(x_{t}) + Σ_{i≤t} H_{it}(y_{it}) + Σ_{i>t} B_{it}(Z_{it})]",
            "Spend as little as possible on making, on holding each lot i, and on lateness.",
        ),
        (
            "x_{t} − Σ_{i≤t} Z_{ti} = y_{tt}",
            "A new lot serves its own period and earlier ones, and the rest is kept.",
        ),
        (
            "(1 − α_{i,t−1}) y_{i,t−1} − Z_{it} = y_{it}",
            "Part of an older lot spoils, part serves this period, and the rest is kept.",
        ),
        ("Σ_{i} Z_{it} = d_{t}", "Every period's demand is met, from one lot or several."),
        ("x_{t} ≤ K", "No lot is over the capacity. Hsu's model has none."),
        ("x_{t}, y_{it}, Z_{it} ≥ 0", "Nothing is negative."),
    ],
    inputs: &[
        ("d_{t}", "Demand in period t", "demand"),
        ("c_{t}", "Cost of a lot, by its size", "production"),
        ("α_{it}", "The share of lot i that spoils after period t", "ages.0.loss"),
        ("H_{it}", "Cost of keeping goods of lot i after period t", "ages.0.holding"),
        ("B_{it}", "Cost of serving period t late, from lot i", "delays"),
        ("K", "Capacity", "capacity"),
    ],
    decisions: &[
        ("x_{t}", "The lot made in period t"),
        ("Z_{it}", "What lot i gives to the demand of period t"),
        ("y_{it}", "What is left of lot i at the end of period t"),
    ],
};

fn hsu(plan: &Reading) -> Structure {
    let sources = Sources::of(plan);
    let theorem = "Hsu: some cheapest plan serves each period from a single lot.";
    let verdict = match (sources.first_shared(), sources.first_return()) {
        (None, Some(t)) => format!(
            "This plan does, but the lot that serves {} skips a period, which Hsu's method never tries.",
            plan.network.periods().name(t),
        ),
        (breach, _) => plan.verdict(breach),
    };
    Structure { claim: plan.claim(theorem, &verdict, Method::Hsu), bands: vec![sources.band()] }
}

fn isik(plan: &Reading) -> Structure {
    let components = Components::of(plan);
    let theorem = "Işık: some cheapest plan splits into components that share no goods, and in each \
                   component at most one lot is below capacity.";
    Structure {
        claim: plan.claim(theorem, &plan.verdict(components.second_partial_lot()), Method::Isik),
        bands: vec![
            components.band("Components", "Component"),
            plan.loads("Lots", Role::Make),
            Sources::of(plan).band(),
        ],
    }
}
