//! The course on the `single-item` model.

use lotplan_core::{Method, ModelKind, Role};
use serde_json::{Value, json};

use super::Course;
use crate::exercise::{Carrying, Dice};
use crate::formulation::{INDICATOR, Paper};
use crate::structure::{Band, Reading, Structure};

pub(super) const COURSE: Course = Course {
    model: ModelKind::SingleItem,
    method: Method::WagnerWhitin,
    lesson: include_str!("lesson.json"),
    draw,
    paper: &PAPER,
    theorem: |plan, _| wagner_whitin(plan),
};

fn draw(dice: &mut Dice, periods: usize) -> Value {
    let (demand, holding) = (dice.row(periods, 2..=12), dice.roll(1..=3));
    let set_up = Carrying::of(&demand, holding).set_up(dice, 0);
    json!({ "demand": demand, "production": { "fixed": set_up }, "holding": { "unit": holding } })
}

const PAPER: Paper = Paper {
    source: "Wagner and Whitin, “Dynamic Version of the Economic Lot Size Model”, in the textbooks' symbols",
    lines: &[
        (
            "min Σ_{t} [K_{t} δ(x_{t}) + c_{t} x_{t} + h_{t} I_{t}]",
            "Spend as little as possible on set-ups, production and holding, over all periods t.",
        ),
        (
            "I_{t−1} + x_{t} = d_{t} + I_{t}",
            "What was in stock and what is made either meet demand or are kept.",
        ),
        ("I_{0} = 0", "There is no stock at the start."),
        ("x_{t} ≥ 0, I_{t} ≥ 0", "Stock is never negative, so no demand is met late."),
    ],
    inputs: &[
        ("d_{t}", "Demand in period t", "demand"),
        ("K_{t}", "Set-up cost", "production.fixed"),
        ("c_{t}", "Cost of making a unit", "production.unit"),
        ("h_{t}", "Cost of holding a unit for a period", "holding.unit"),
    ],
    decisions: &[("x_{t}", "The lot made in period t"), ("I_{t}", "Stock at the end of period t"), INDICATOR],
};

fn wagner_whitin(plan: &Reading) -> Structure {
    let (nodes, stock) = (plan.network.nodes(), plan.total(Role::Hold));
    // Opening stock that outlasts a period was not the plan's choice.
    let use_up = |left: &mut f64, wanted: f64| {
        *left = (*left - wanted).max(0.0);
        Some(*left)
    };
    let opening: f64 = nodes.iter().map(|node| node.supply).sum();
    let unavoidable: Vec<f64> = plan.network.demand().into_iter().scan(opening, use_up).collect();
    let mut arrivals = plan.used_to(Role::Make).filter_map(|(arc, _)| Some(nodes[arc.to?].period));
    let breach = arrivals.find(|&t| t > 0 && stock[t - 1] > unavoidable[t - 1] + plan.network.dust());
    let theorem = "Wagner and Whitin: some cheapest plan makes a lot only when the lots before it are used \
                   up, so each lot is the demand of a run of whole periods.";
    Structure {
        claim: plan.claim(theorem, &plan.verdict(breach), Method::WagnerWhitin),
        bands: vec![
            plan.runs(),
            Band::marks("Zero stock", "Zero", &plan.is_even()),
            plan.loads("Lots", Role::Make),
        ],
    }
}
