//! Many retailers who share every dispatch, with concave production and otherwise linear costs.
//!
//! It applies when no retailer gains by getting goods a period early. Some optimal plan then meets all
//! demand from the latest dispatch, and fills each dispatch from the cheapest open lot. So the state
//! between dispatches is the unit cost of that lot, and only states that no other beats on both cost so
//! far and unit cost are kept. O(T²(N + states)) at worst, and linear in T when dispatches are frequent.
//! Unlike Lee's recursion it allows zero demand and production costs that rise over time.
//! A capacity is left out, so the result is then a bound, and a plan if it fits.

use super::chords::{Chords, arcs_of};
use super::clock::Clock;
use crate::methods::Search;
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::multi_retailer::MultiRetailer;
use crate::models::{Inputs, Problem};
use crate::network::{Lots, Plan, Role};
use crate::quantities::Curve;
use crate::quantities::tolerance::LAST_DIGITS;

/// To overlook a capacity or a pin only weakens the bound.
pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::MultiRetailer],
    fields: &[Support::BENDS, Support::RETAILERS, &["capacity", "pins"]],
};

/// 100 MB.
const MOST_STATES: usize = 2_000_000;

/// Costs are arranged as if goods left the plant when they are used, plus a margin for leaving sooner.
struct Period {
    demand: Vec<f64>,
    total_demand: f64,
    /// For each retailer, what it adds to have a unit sent now and not in the next period.
    margins: Vec<f64>,
    dispatch: f64,
    plant_holding: f64,
}

/// A way to meet the demand before some period.
#[derive(Clone, Copy)]
struct State {
    cost: f64,
    /// The period of the open lot, and what a unit of it has cost by now.
    lot: usize,
    unit: f64,
    /// The period of the last dispatch, and the state there that it followed.
    after: Option<(usize, usize)>,
}

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    let Inputs::MultiRetailer(model) = &problem.model else { return };
    let network = problem.network();
    if !arcs_of(network, Role::Make).all(|(_, lot)| lot.cost.is_concave()) {
        return;
    }
    let Some((periods, delivery)) = read(model, &problem.weights) else { return };
    search.begin("joint-dispatch");
    Chords::close_gap(network, search, |chords, search| {
        let Some(states) = forward(chords, &periods, search) else {
            let deliveries = model.retailers.iter().map(|retailer| retailer.demand.clone()).collect();
            search.offer(Plan::shipping(Lots::Row(model.total_demand()), Lots::Rows(deliveries)));
            return None;
        };
        let best = states.last()?.first()?;
        let plan = trace(&periods, &states, best);
        search.offer(plan.clone());
        search.raise_bound(best.cost + delivery);
        Some(plan)
    });
}

/// The periods, and the unit costs of delivering all demand just in time. None if the route does not apply.
fn read(model: &MultiRetailer, weights: &[f64]) -> Option<(Vec<Period>, f64)> {
    let (mut periods, mut delivery) = (Vec::with_capacity(weights.len()), 0.0);
    let mut next_shipping = vec![None; model.retailers.len()];
    for (t, &weight) in weights.iter().enumerate().rev() {
        let dispatch = Some(model.dispatch.curve(t, weight)).filter(Curve::is_straight)?;
        let plant_holding = model.holding.curve(t, weight).only_rate()?;
        let demand: Vec<f64> = model.retailers.iter().map(|retailer| retailer.demand[t]).collect();
        let mut margins = Vec::with_capacity(demand.len());
        for ((retailer, next), wanted) in model.retailers.iter().zip(&mut next_shipping).zip(&demand) {
            let shipping = retailer.shipping.curve(t, weight).only_rate()? + dispatch.unit;
            let early = shipping + retailer.holding.curve(t, weight).only_rate()?;
            let late = next.replace(shipping).map_or(early, |next| plant_holding + next);
            margins.push((early >= late * (1.0 - LAST_DIGITS)).then_some(f64::max(0.0, early - late))?);
            delivery += shipping * wanted;
        }
        let total_demand = demand.iter().sum();
        periods.push(Period { demand, total_demand, margins, dispatch: dispatch.fixed, plant_holding });
    }
    periods.reverse();
    Some((periods, delivery))
}

/// The states before each period and after the last, cheapest first.
fn forward(chords: &Chords, periods: &[Period], search: &mut Search) -> Option<Vec<Vec<State>>> {
    let (mut clock, mut stored) = (Clock::default(), 0);
    let mut states: Vec<Vec<State>> = Vec::with_capacity(periods.len() + 1);
    let mut arriving = vec![State { cost: 0.0, lot: 0, unit: f64::INFINITY, after: None }];
    // The lots that could be opened, each with its set-up as its cost.
    let mut lots: Vec<State> = Vec::new();
    for (t, (arc, _)) in arcs_of(chords.network, Role::Make).enumerate() {
        lots.extend(chords.lines(arc).map(|line| State {
            cost: line.fixed,
            lot: t,
            unit: line.unit,
            after: None,
        }));
        keep_unbeaten(&mut lots);
        let best = *arriving.first()?;
        arriving.extend(lots.iter().map(|lot| State {
            cost: best.cost + lot.cost,
            after: best.after,
            ..*lot
        }));
        keep_unbeaten(&mut arriving);
        arriving.shrink_to_fit();
        stored += arriving.len();
        if stored > MOST_STATES {
            return None;
        }
        states.push(arriving);

        let period = &periods[t];
        let held = |state: &State| State { unit: state.unit + period.plant_holding, ..*state };
        lots = lots.iter().map(held).collect();
        arriving = if period.total_demand > 0.0 {
            dispatches(&periods[..=t], &states)
        } else {
            states[t].iter().map(held).collect()
        };
        clock.spend(arriving.len() + period.demand.len(), search)?;
        keep_unbeaten(&mut arriving);
    }
    states.push(arriving);
    Some(states)
}

/// The states after the last of `periods`, for each dispatch that could serve it.
fn dispatches(periods: &[Period], states: &[Vec<State>]) -> Vec<State> {
    let last = &periods[periods.len() - 1];
    let dot =
        |rates: &[f64], units: &[f64]| rates.iter().zip(units).map(|(rate, units)| rate * units).sum::<f64>();
    let (mut loads, mut load) = (vec![0.0; last.demand.len()], 0.0);
    let (mut carrying, mut plant_holding, mut saved_by_own_dispatch) = (0.0, 0.0, 0.0);
    let mut arriving = Vec::new();
    for (sent, period) in periods.iter().enumerate().rev() {
        if load > 0.0 {
            saved_by_own_dispatch += dot(&period.margins, &last.demand);
            if saved_by_own_dispatch > last.dispatch {
                break;
            }
        }
        carrying += dot(&period.margins, &loads) + period.plant_holding * load;
        plant_holding += period.plant_holding;
        loads.iter_mut().zip(&period.demand).for_each(|(load, wanted)| *load += wanted);
        load += period.total_demand;
        let open = states[sent].iter().enumerate().filter(|(_, state)| state.unit.is_finite());
        arriving.extend(open.map(|(index, state)| State {
            cost: state.cost + period.dispatch + carrying + state.unit * load,
            lot: state.lot,
            unit: state.unit + plant_holding,
            after: Some((sent, index)),
        }));
    }
    arriving
}

/// Sorts by cost, and drops each state whose units are no cheaper than a cheaper state's.
fn keep_unbeaten(states: &mut Vec<State>) {
    states.sort_by(|one, other| one.cost.total_cmp(&other.cost));
    states.dedup_by(|dearer, kept| dearer.unit >= kept.unit);
}

fn trace(periods: &[Period], states: &[Vec<State>], last: &State) -> Plan {
    let mut production = vec![0.0; periods.len()];
    let mut shipping = vec![production.clone(); periods[0].demand.len()];
    let (mut after, mut end) = (last.after, periods.len());
    while let Some((sent, index)) = after {
        let state = states[sent][index];
        for period in &periods[sent..end] {
            production[state.lot] += period.total_demand;
            shipping.iter_mut().zip(&period.demand).for_each(|(row, wanted)| row[sent] += wanted);
        }
        (after, end) = (state.after, sent);
    }
    Plan::shipping(Lots::Row(production), Lots::Rows(shipping))
}
