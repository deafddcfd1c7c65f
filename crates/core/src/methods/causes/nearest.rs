//! Lets one kind of rule after another be broken, until there is a plan, and says where that plan breaks one.

use std::collections::BTreeMap;

use crate::methods::{Search, branch_and_cut};
use crate::models::{NoPlan, Problem};
use crate::network::{Arc, Network, Plan, Role};
use crate::quantities::{Curve, amount};

/// The big-M of an arc that has no proved one, in volumes of its goods.
pub(super) const ROOM: f64 = 64.0;

/// What may be broken, each kind in addition to those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Eased {
    Loads,
    Limits,
    Lots,
    Pins,
    Floors,
}

/// `clock` times the attempts. A plan that holds after all, within its tolerance, is offered to `search`.
pub(super) fn explain(problem: &Problem, clock: &Search, search: &mut Search) -> Option<NoPlan> {
    let network = problem.network();
    let kinds = [Eased::Loads, Eased::Limits, Eased::Lots, Eased::Pins, Eased::Floors];
    let mut present = kinds
        .into_iter()
        .filter(|&kind| network.arcs().iter().any(|arc| rules_on(network, arc).contains(&Some(kind))));
    present.find_map(|kind| {
        let plan = nearest_plan(network, kind, clock.seconds_left() / 2.0)?;
        let (flow, _) = network.replay(&plan);
        search.offer(plan);
        describe(problem, flow.quantities(), kind)
    })
}

fn rules_on(network: &Network, arc: &Arc) -> [Option<Eased>; 2] {
    let limit = match network.role(arc) {
        _ if arc.is_pinned => Some(Eased::Pins),
        _ if arc.limit.is_infinite() => None,
        Role::Work | Role::Dispatch => Some(Eased::Loads),
        Role::Make | Role::Ship | Role::Hold => Some(Eased::Limits),
        _ => None,
    };
    let has_floor = arc.floor > 0.0 && !arc.is_pinned;
    [limit, (arc.min_lot + arc.multiple > 0.0).then_some(Eased::Lots).or(has_floor.then_some(Eased::Floors))]
}

/// A plan that goes over limits as little and as late as it can.
fn nearest_plan(network: &Network, most: Eased, seconds: f64) -> Option<Plan> {
    let mut eased = network.clone();
    let horizon = network.periods().count() as f64;
    for (arc, original) in eased.arcs_mut().iter_mut().zip(network.arcs()) {
        arc.cost = Curve::default();
        for kind in rules_on(network, original).into_iter().flatten().filter(|&kind| kind <= most) {
            let rate = (horizon - arc.period as f64) / network.lanes()[arc.lane].magnitude;
            match kind {
                Eased::Loads | Eased::Limits | Eased::Pins => {
                    arc.cost.breaks = Box::new([(std::mem::replace(&mut arc.limit, f64::INFINITY), rate)]);
                    (arc.floor, arc.is_pinned) = (if arc.is_pinned { 0.0 } else { arc.floor }, false);
                }
                Eased::Lots => (arc.min_lot, arc.multiple) = (0.0, 0.0),
                Eased::Floors => arc.floor = 0.0,
            }
        }
    }
    eased.complete();
    let mut ignore = |_: &_| {};
    let mut search = Search::new(&eased, "", seconds, &mut ignore);
    branch_and_cut::run(&eased.assuming(ROOM).0, &mut search);
    search.finish().plan
}

/// The first breach of a rule of the `kind` that had to be eased last.
fn describe(problem: &Problem, flows: &[f64], kind: Eased) -> Option<NoPlan> {
    let network = problem.network();
    let breach = |(arc, &flow): (&'_ Arc, &f64)| {
        let only_lots = Arc { limit: f64::INFINITY, floor: 0.0, ..arc.clone() };
        if kind == Eased::Lots { &only_lots } else { arc }.broken_rule(flow, network.dust_on(arc))
    };
    let eased =
        network.arcs().iter().zip(flows).filter(|(arc, _)| rules_on(network, arc).contains(&Some(kind)));
    let ((arc, &flow), (rule, bound)) =
        eased.filter_map(|pair| Some((pair, breach(pair)?))).min_by_key(|((arc, _), _)| arc.period)?;
    let (lane, t) = (&network.lanes()[arc.lane], arc.period);
    let mut why = if kind == Eased::Loads {
        let short = amount(flow - bound) + if lane.role == Role::Work { " hours" } else { "" };
        let name =
            if lane.role == Role::Work { lane.name.clone() } else { format!("The room for {}", lane.name) };
        NoPlan::overload(network, &name, &short, t, shares(network, arc, flows).into_iter())
    } else {
        let (period, words) = (network.periods().name(t), rule.words());
        let reason = format!(
            "No plan keeps every rule. In the nearest, {} is {} in {period}, {words} {}.",
            lane.name,
            amount(flow),
            amount(bound)
        );
        NoPlan { reason, cells: Vec::new() }
    };
    let pin = lane.row.and_then(|row| problem.pins.cell(row, t));
    why.cells.push(pin.filter(|_| kind == Eased::Pins).unwrap_or_else(|| lane.cell_of(rule, arc)));
    if kind != Eased::Pins && problem.uses("pins") {
        why.reason = format!("{}, given the firm orders.", why.reason.trim_end_matches('.'));
    }
    Some(why)
}

/// What each item has taken of a load's lane, up to the load's period.
fn shares<'a>(network: &'a Network, load: &Arc, flows: &[f64]) -> BTreeMap<&'a str, f64> {
    let mut shares = BTreeMap::new();
    let so_far = network.arcs().iter().filter(|arc| arc.lane == load.lane && arc.period <= load.period);
    for part in so_far.filter_map(Arc::load).flat_map(|load| &load.uses) {
        if let Some(node) = network.arcs()[part.arc].to {
            *shares.entry(network.places()[network.nodes()[node].place].name.as_str()).or_default() +=
                part.at(flows[part.arc]);
        }
    }
    shares
}
