//! The trace of Lee and Hong's recursion. A period's table joins the paper's Tables 2, 3 and 4.

use super::Recursion;
use super::points::Point;
use super::stretch::{Event, Stretch};
use crate::methods::trace::{Recorder, TRACE_BACK, span, sum};
use crate::models::two_region::product_cell;
use crate::quantities::{amount, show_list};

fn title(gone: usize) -> String {
    if gone == 0 { "The start".to_owned() } else { format!("Inventory points of period {gone}") }
}

/// The headings of the stretch straight to the end, and of the least cost.
fn columns(gone: usize, horizon: usize) -> [String; 2] {
    [format!("d_{{{gone},{horizon}}}"), format!("f_{{{gone}}}")]
}

pub(super) fn table(trace: &mut Recorder, gone: usize, horizon: usize) {
    let corner = "(I_{1}^{1}, I_{2}^{1}; I_{2}^{2}, I_{1}^{2})";
    trace.table(&title(gone), corner, Vec::new(), columns(gone, horizon).into());
}

fn label(recursion: &Recursion, point: Point) -> String {
    let [a, b, c, d] = point.in_table_order().map(|units| recursion.pricer.demand.quantity(units));
    format!("({a}, {b}; {c}, {d})")
}

pub(super) fn next_point(trace: &mut Recorder, recursion: &Recursion, gone: usize, index: usize) {
    let (visit, horizon) = (&recursion.visits[gone][index], recursion.visits.len() - 1);
    let (table, row) = (title(gone), label(recursion, visit.point));
    let [direct, least] = columns(gone, horizon);
    let mut step = trace.step(&table, format!("{least}{row} = min_{{v, I}} [d_{{{gone},v}} + f_{{v}}(I)]"));
    for (address, later) in recursion.later(gone) {
        let Some(stretch) = recursion.pricer.cheapest(visit.point, later.point) else { continue };
        let option = format!("v = {}, {}", address.0, label(recursion, later.point));
        let terms = [stretch.cost, later.cost];
        step.candidate(option, sum(&terms), terms.iter().sum(), visit.next == Some(address));
        if address.0 == horizon {
            step.fill(&table, &row, &direct, stretch.cost);
        }
    }
    step.fill(&table, &row, least, visit.cost);
    let route = recursion.route(gone, index);
    let Some(first) = route.first() else { return step.because("No plan goes on from these stocks.") };
    step.plan(gone..horizon, recursion.plan(&route));
    let mut stocks = Vec::new();
    for (k, i) in [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(|&(k, i)| visit.point.stock[k][i] > 0) {
        let (quantity, model) = (recursion.pricer.demand.quantity(visit.point.stock[k][i]), recursion.model);
        step.given(product_cell(k, i).key("opening_stock"), quantity);
        stocks.push(format!(
            "{} of {} in {}",
            amount(quantity),
            model.product_name(k, i),
            model.region_name(k)
        ));
    }
    let stocks = if stocks.is_empty() { "no stock".to_owned() } else { show_list(&stocks) };
    step.because(format!("With {stocks}, it is cheapest to {}.", decisions(recursion, first)));
}

pub(super) fn trace_back(trace: &mut Recorder, recursion: &Recursion) {
    let route = recursion.route(0, 0);
    for (index, stretch) in route.iter().enumerate() {
        let (from, to) = (label(recursion, stretch.from), label(recursion, stretch.to));
        let mut step = trace.step(TRACE_BACK, format!("{from} → {to}"));
        // Later lots use up what a stretch leaves, so the picture reaches to where no stock is left.
        let is_empty = |&later: &usize| route[later].to.stock == [[0; 2]; 2];
        let last = (index..route.len()).find(is_empty).unwrap_or(route.len() - 1);
        step.plan(0..route[last].to.gone, recursion.plan(&route[..=last]));
        step.because(format!("For {}, {}.", span(stretch.periods()), decisions(recursion, stretch)));
    }
}

/// What a stretch does, as "make 2 in North in period 1 and ship …".
fn decisions(recursion: &Recursion, stretch: &Stretch) -> String {
    let clause = |verb: &str, place: &str, k: usize, Event { period, units }| {
        let quantity = amount(recursion.pricer.demand.quantity(units).abs());
        (units != 0).then(|| {
            format!("{verb} {quantity} {place} {} in period {}", recursion.model.region_name(k), period + 1)
        })
    };
    let lots = (0..2).map(|k| clause("make", "in", k, stretch.lots[k]));
    let clauses: Vec<String> =
        lots.chain([clause("ship", "from", stretch.sender(), stretch.shipment)]).flatten().collect();
    if clauses.is_empty() { "make and ship nothing".to_owned() } else { show_list(&clauses) }
}
