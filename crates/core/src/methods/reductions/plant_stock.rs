//! A plant's opening stock and first pinned lots, where one fixed cost pays for a whole dispatch.
//!
//! Those goods cover all demand before some period, the `end`, and a part of its own. If until then no
//! customer gains by getting goods early, some optimal plan meets that demand from the latest dispatch.
//! So all that the rest of the plan sees of it is which dispatch is the last by the `end`. Wagner and
//! Whitin's recursion prices the covered demand for each choice, and that price becomes the
//! dispatch's fixed cost in a scenario without that demand. O(customers × end²).

use super::{Reduction, from_period};
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::{Inputs, Problem};
use crate::network::{Lots, Plan};
use crate::quantities::tolerance::LAST_DIGITS;
use crate::quantities::{Cost, Path, running_total};

pub(super) const SUPPORT: Support = Support {
    models: &[ModelKind::TwoStage, ModelKind::MultiRetailer],
    fields: &[Support::BENDS, Support::TWO_STAGE, Support::RETAILERS, Support::FIRM, &["capacity"]],
};

/// Customers × periods², which take about a second.
const MOST_STEPS: f64 = 1e9;

struct Customer<'a> {
    cell: Path,
    demand: &'a [f64],
    /// None if the dispatch is its only shipping cost.
    delivery: Option<&'a Cost>,
    holding: &'a Cost,
}

/// What the plant's goods cover at one customer, by period up to the `end`.
struct Covered {
    demand: Vec<f64>,
    /// The cost of a unit that is sent in this period, with its holding at the plant so far.
    sent: Vec<f64>,
    /// The cost of holding a unit at the customer from the first period until this one.
    held: Vec<f64>,
}

pub(super) fn send_first(problem: &Problem) -> Option<Reduction> {
    let (key, dispatch, holding, customers) = read(&problem.model)?;
    let (network, weights, lots) = (problem.network(), &problem.weights, &problem.pins.production[0]);
    let skipped = lots.quantities.iter().take_while(|pin| pin.is_some()).count();
    let (opening, firm) = (network.nodes()[0].supply, running_total(&lots.firm()[..skipped]));
    let arrived = |t: usize| opening + firm[skipped.min(t + 1)] + network.dust();
    let so_far = running_total(&network.demand());
    let end = (skipped..weights.len()).find(|&t| so_far[t + 1] > arrived(t))?;
    let is_plain = problem.model.opening_stocks().iter().skip(1).all(|(_, stock)| *stock == 0.0)
        && problem.pins.shipping.iter().all(|row| row.quantities[..=end].iter().all(Option::is_none));
    if !is_plain
        || (opening == 0.0 && skipped == 0)
        || (end as f64).powi(2) * customers.len() as f64 > MOST_STEPS
    {
        return None;
    }

    let share = ((opening + firm[skipped] - so_far[end]) / (so_far[end + 1] - so_far[end])).max(0.0);
    let at_plant = held(holding, &weights[..end])?;
    let covered = customers.iter().map(|customer| customer.covered(dispatch, &at_plant, share, weights));
    let covered: Vec<Covered> = covered.collect::<Option<_>>()?;
    // For each period: the least cost of the demand before it, and the dispatch that it last drew on.
    let mut best = vec![(f64::INFINITY, 0); end + 1];
    best[0].0 = 0.0;
    let mut fixed: Vec<f64> = (0..weights.len()).map(|t| dispatch.fixed.at(t)).collect();
    for sent in 0..=end {
        let mut cost = best[sent].0;
        for t in sent..=end {
            cost +=
                covered.iter().map(|c| c.demand[t] * (c.sent[sent] + c.held[t] - c.held[sent])).sum::<f64>();
            let paid = cost + if so_far[t + 1] > so_far[sent] { weights[sent] * fixed[sent] } else { 0.0 };
            if t < end && so_far[t + 1] <= arrived(sent) && paid < best[t + 1].0 {
                best[t + 1] = (paid, sent);
            }
        }
        fixed[sent] += cost / weights[sent];
    }

    let mut rest = problem.scenario().clone();
    rest.remove(&Path::of("opening_stock"));
    rest.set(&Path::of(key).key("fixed"), fixed.into());
    for (customer, covered) in customers.iter().zip(&covered) {
        let mut demand = customer.demand.to_vec();
        demand.iter_mut().zip(&covered.demand).for_each(|(wanted, covered)| *wanted -= covered);
        rest.set(&customer.cell, demand.into());
    }
    let mut settled = network.plan_of(&[]);
    settled.production.rows_mut()[0][..skipped].copy_from_slice(&lots.firm()[..skipped]);
    // Every covered unit has been charged for holding at the plant from the first period on.
    let lots =
        network.arcs().iter().filter(|arc| arc.from.is_none() && arc.floor > 0.0 && arc.period < skipped);
    let cost = lots.map(|lot| lot.cost.price(lot.floor) - lot.floor * at_plant[lot.period]).sum();
    let settled = Box::new(move |rest: &Plan| {
        let rows = rest.shipping.as_ref().map_or(&[][..], Lots::rows);
        let last = (skipped..=end).rfind(|t| rows.iter().any(|row| row[t - skipped] > 0.0));
        with_deliveries(settled.clone(), &covered, &best, last.unwrap_or(end))
    });
    Some(Reduction { rest: from_period(&rest, skipped), skipped, settled, cost })
}

/// Adds the covered demand, as it is best sent if the last dispatch by the `end` is in period `sent`.
fn with_deliveries(mut plan: Plan, covered: &[Covered], best: &[(f64, usize)], mut sent: usize) -> Plan {
    let mut until = best.len();
    while until > 0 {
        for (row, covered) in plan.shipping.iter_mut().flat_map(Lots::rows_mut).zip(covered) {
            row[sent] = covered.demand[sent..until].iter().sum();
        }
        (until, sent) = (sent, best[sent].1);
    }
    plan
}

/// The dispatch's field and cost, the plant's holding cost, and the customers.
fn read(model: &Inputs) -> Option<(&'static str, &Cost, &Cost, Vec<Customer<'_>>)> {
    match model {
        Inputs::TwoStage(model) => {
            let (cell, demand, holding) = (Path::of("demand"), &model.demand, &model.customer_holding);
            Some((
                "shipping",
                &model.shipping,
                &model.holding,
                vec![Customer { cell, demand, delivery: None, holding }],
            ))
        }
        Inputs::MultiRetailer(model) => {
            let customers = model.retailers.iter().enumerate().map(|(row, shop)| {
                let cell = Path::of("retailers").index(row).key("demand");
                Customer {
                    cell,
                    demand: &shop.demand,
                    delivery: Some(&shop.shipping),
                    holding: &shop.holding,
                }
            });
            Some(("dispatch", &model.dispatch, &model.holding, customers.collect()))
        }
        _ => None,
    }
}

/// The cost of holding a unit from the first period until each. None unless all units cost the same.
fn held(holding: &Cost, weights: &[f64]) -> Option<Vec<f64>> {
    let rates: Option<Vec<f64>> = holding.curves(weights).iter().map(|curve| curve.only_rate()).collect();
    Some(running_total(&rates?))
}

impl Customer<'_> {
    /// With this `share` of the demand in the last period of `at_plant`. None if it may gain by early goods.
    fn covered(&self, dispatch: &Cost, at_plant: &[f64], share: f64, weights: &[f64]) -> Option<Covered> {
        let end = at_plant.len() - 1;
        let sent = |t: usize| {
            let own = self.delivery.map(|cost| cost.curve(t, weights[t])).unwrap_or_default();
            let joint = dispatch.curve(t, weights[t]);
            let is_straight =
                [&own, &joint].iter().all(|curve| curve.breaks.is_empty() && !curve.is_curved());
            // In the first period, every plan pays for a delivery to each customer that has any demand.
            (is_straight && (own.fixed == 0.0 || end == 0)).then_some(own.unit + joint.unit + at_plant[t])
        };
        let sent: Vec<f64> = (0..=end).map(sent).collect::<Option<_>>()?;
        let held = held(self.holding, &weights[..end])?;
        let gains = |t: usize| sent[t] + held[t + 1] < (sent[t + 1] + held[t]) * (1.0 - LAST_DIGITS);
        let mut demand = self.demand[..=end].to_vec();
        demand[end] *= share;
        (!(0..end).any(gains)).then_some(Covered { demand, sent, held })
    }
}
