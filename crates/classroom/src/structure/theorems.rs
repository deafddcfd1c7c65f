//! Each paper's theorem: its words, the first period in which a plan departs from it, and its bands.

use std::ops::Range;

use lotplan_core::{Horizon, Method, Role};

use super::components::Components;
use super::reading::Reading;
use super::sources::Sources;
use super::{Band, Span, Structure};

pub(super) fn wagner_whitin(plan: &Reading) -> Structure {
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

pub(super) fn hwang(plan: &Reading) -> Structure {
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

pub(super) fn wakinaga_sawaki(plan: &Reading) -> Structure {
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

pub(super) fn lee(plan: &Reading, horizons: &[Horizon]) -> Structure {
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

pub(super) fn lee_hong(plan: &Reading) -> Structure {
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

pub(super) fn hsu(plan: &Reading) -> Structure {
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

pub(super) fn isik(plan: &Reading) -> Structure {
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
