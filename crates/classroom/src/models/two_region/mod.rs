//! The course on the `two-region` model.

use std::ops::Range;

use lotplan_core::{Method, ModelKind, Role};
use serde_json::{Value, json};

use super::Course;
use crate::exercise::{Carrying, Dice};
use crate::formulation::Paper;
use crate::structure::{Band, Reading, Structure};

pub(super) const COURSE: Course = Course {
    model: ModelKind::TwoRegion,
    method: Method::LeeHong,
    lesson: include_str!("lesson.json"),
    draw,
    paper: &PAPER,
    theorem: |plan, _| lee_hong(plan),
};

/// Each region needs of the second product what the other needs of the first, and all stock costs
/// the same. The total shipped is then fixed, and each region is a single item that holds two products.
fn draw(dice: &mut Dice, periods: usize) -> Value {
    // Lee and Hong's states are whole stock levels, so a long horizon needs tiny demands.
    let largest = if periods <= 5 { 3 } else { 2 };
    let mut more = dice.row(periods, 1..=largest);
    let mut less: Vec<u32> = more.iter().map(|&more| dice.roll(1..=more)).collect();
    // So that there is always something to ship.
    (more[1], less[1]) = (largest, 1);
    let holding = dice.roll(1..=3);
    let mut region = |name: &str, first: &[u32], second: &[u32]| {
        let set_up = Carrying::of(first, 2 * holding).set_up(dice, 0);
        let products =
            [first, second].map(|demand| json!({ "demand": demand, "holding": { "unit": holding } }));
        json!({ "name": name, "production": { "fixed": set_up }, "products": products })
    };
    let (mut east, west) = (region("East", &more, &less), region("West", &less, &more));
    east["shipping"] = json!({ "unit": dice.roll(1..=3) });
    json!({ "regions": [east, west] })
}

const PAPER: Paper = Paper {
    source: "Lee and Hong, “Two Product, Two Region Production, Inventory, and Transportation Problems”",
    lines: &[
        (
            "min Σ_{t} Σ_{k} [P_{t}^{k}(x_{t}^{k}) + Q_{t}^{k}(y_{t}^{k}) + Σ_{i} H_{it}^{k}(I_{it}^{k})]",
            "Spend as little as possible on making, shipping and holding, in both regions k.",
        ),
        (
            "I_{1t}^{k} = I_{1,t−1}^{k} + x_{t}^{k} − r_{1t}^{k}",
            "The first product is used or kept in the region that makes it.",
        ),
        (
            "I_{2t}^{k} = I_{2,t−1}^{k} + x_{t}^{k} + y_{t}^{j} − y_{t}^{k} − r_{2t}^{k}",
            "As much of the second is made, and it may come from or go to the other region, j.",
        ),
        ("I_{i0}^{k} = I_{iT}^{k} = 0", "Every stock starts and ends empty."),
        ("x_{t}^{k}, y_{t}^{k}, I_{it}^{k} ≥ 0", "Nothing is negative, so no demand is met late."),
    ],
    inputs: &[
        ("r_{it}^{k}", "Demand for product i in region k in period t", "regions.0.products.0.demand"),
        ("P_{t}^{k}", "Cost of a lot in region k, by its size", "regions.0.production"),
        ("Q_{t}^{k}", "Cost of a shipment from region k, by its size", "regions.0.shipping"),
        ("H_{it}^{k}", "Cost of the stock of product i in region k", "regions.0.products.0.holding"),
    ],
    decisions: &[
        ("x_{t}^{k}", "The lot in region k, which yields this much of each product"),
        ("y_{t}^{k}", "The second product shipped from region k"),
        ("I_{it}^{k}", "Stock of product i in region k at the end of period t"),
    ],
};

fn lee_hong(plan: &Reading) -> Structure {
    let stocks = plan.lanes(Role::Hold);
    let is_point: Vec<bool> = (0..plan.horizon).map(|t| stocks.iter().any(|stock| stock[t] == 0.0)).collect();
    let (stretches, lots, shipments) =
        (plan.stretches(&is_point), plan.lanes(Role::Make), plan.lanes(Role::Ship));
    let second_use = |rows: &[Vec<f64>], stretch: &Range<usize>| {
        stretch.clone().flat_map(|t| rows.iter().filter(move |row| row[t] > 0.0).map(move |_| t)).nth(1)
    };
    let breach = stretches.iter().find_map(|stretch| {
        lots.chunks(1).chain([&shipments[..]]).filter_map(|rows| second_use(rows, stretch)).min()
    });
    let theorem = "Lee and Hong: between two inventory points, periods that end with some stock at zero, \
                   some cheapest plan has at most one lot in each region and one shipment.";
    Structure {
        claim: plan.claim(theorem, &plan.verdict(breach), Method::LeeHong),
        bands: vec![
            Band::numbered("Stretches", "Stretch", &stretches),
            Band::marks("Inventory points", "Point", &is_point),
        ],
    }
}
