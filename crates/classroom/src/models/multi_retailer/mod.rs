//! The course on the `multi-retailer` model.

use lotplan_core::{Horizon, Method, ModelKind, Role};
use serde_json::{Value, json};

use super::Course;
use crate::exercise::{Carrying, Dice};
use crate::formulation::{INDICATOR, Paper};
use crate::structure::{Band, Reading, Span, Structure};

pub(super) const COURSE: Course = Course {
    model: ModelKind::MultiRetailer,
    method: Method::Lee,
    lesson: include_str!("lesson.json"),
    draw,
    paper: &PAPER,
    theorem: lee,
};

/// As a single item held at the plant, but that a second lot may need a dispatch of its own.
fn draw(dice: &mut Dice, periods: usize) -> Value {
    let (north, south) = (dice.row(periods, 2..=9), dice.row(periods, 2..=6));
    let total: Vec<u32> = north.iter().zip(&south).map(|(north, south)| north + south).collect();
    let carrying = Carrying::of(&total, 1);
    let most = carrying.dearest.min(carrying.saved_by_split - carrying.dearest - 2);
    let dispatch = dice.roll(most / 2..=most);
    let set_up = carrying.set_up(dice, dispatch);
    let retailers = [("North", north), ("South", south)].map(
        |(name, demand)| json!({ "name": name, "demand": demand, "holding": { "unit": dice.roll(2..=3) } }),
    );
    json!({ "production": { "fixed": set_up }, "holding": { "unit": 1 }, "dispatch": { "fixed": dispatch },
        "retailers": retailers })
}

const PAPER: Paper = Paper {
    source: "Lee, “Algorithms and Planning Horizons for a One-Plant Multi-Retailer System”",
    lines: &[
        (
            "min Σ_{t} [K_{t} δ(x_{t}) + a_{t} x_{t} + H_{t} I_{t} + S_{t} δ(z_{t}) \
             + Σ_{i} (c_{it} y_{it} + h_{it} J_{it})]",
            "Spend as little as possible at the plant, on dispatches and at every retailer i.",
        ),
        ("I_{t−1} + x_{t} = z_{t} + I_{t}", "The plant dispatches or keeps what it had and what it makes."),
        ("z_{t} = Σ_{i} y_{it}", "One dispatch carries all of a period's deliveries."),
        ("J_{i,t−1} + y_{it} = d_{it} + J_{it}", "A retailer sells or keeps what it had and what arrives."),
        ("I_{0} = I_{T} = J_{i0} = J_{iT} = 0", "Every stock starts and ends empty."),
        ("x_{t}, y_{it}, I_{t}, J_{it} ≥ 0", "Nothing is negative, so no demand is met late."),
    ],
    inputs: &[
        ("d_{it}", "Demand at retailer i in period t", "retailers.0.demand"),
        ("K_{t}", "Set-up cost", "production.fixed"),
        ("a_{t}", "Cost of making a unit", "production.unit"),
        ("H_{t}", "Cost of holding a unit at the plant", "holding"),
        ("S_{t}", "Fixed cost of a dispatch", "dispatch.fixed"),
        ("c_{it}", "Cost of delivering a unit to retailer i", "retailers.0.shipping.unit"),
        ("h_{it}", "Cost of holding a unit at retailer i", "retailers.0.holding"),
    ],
    decisions: &[
        ("x_{t}", "The lot made in period t"),
        ("y_{it}", "The delivery to retailer i"),
        ("z_{t}", "All of a period's deliveries together"),
        ("I_{t}", "The plant's stock at the end of period t"),
        ("J_{it}", "Retailer i's stock at the end of period t"),
        INDICATOR,
    ],
};

fn lee(plan: &Reading, horizons: &[Horizon]) -> Structure {
    let (made, dispatched, is_even) = (plan.total(Role::Make), plan.total(Role::Ship), plan.is_even());
    // The first stock is the plant's.
    let stocks = plan.lanes(Role::Hold);
    let shops_are_empty: Vec<bool> =
        (0..plan.horizon).map(|t| stocks.iter().skip(1).all(|stock| stock[t] == 0.0)).collect();
    let breach = (0..plan.horizon).find(|&t| {
        let is_lot_nested = dispatched[t] > 0.0 && (t == 0 || is_even[t - 1]);
        (made[t] > 0.0 && !is_lot_nested) || (dispatched[t] > 0.0 && t > 0 && !shops_are_empty[t - 1])
    });
    let mut rounds = plan.stretches(&shops_are_empty);
    rounds.retain(|round| round.clone().any(|t| dispatched[t] > 0.0));
    let theorem = "Lee: some cheapest plan is nested, so a dispatch leaves only when every retailer has run \
                   out, and a lot is made only for a dispatch that finds the plant empty too.";
    Structure {
        claim: plan.claim(theorem, &plan.verdict(breach), Method::Lee),
        bands: vec![plan.runs(), Band::numbered("Retailers stocked", "Round", &rounds), settled(horizons)],
    }
}

/// The periods up to each planning horizon, and those that must be forecast to settle the last.
fn settled(horizons: &[Horizon]) -> Band {
    let mut start = 0;
    let mut span = |end, label| Span::new(std::mem::replace(&mut start, end)..end, label);
    let mut spans: Vec<Span> =
        horizons.iter().map(|horizon| span(horizon.planning, "Settled").emphasised(true)).collect();
    spans.extend(horizons.last().map(|horizon| span(horizon.forecast, "Forecast")));
    spans.retain(|span| !span.periods.is_empty());
    Band::new("Horizons", spans)
}
