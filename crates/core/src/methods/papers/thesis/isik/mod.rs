//! Işık's heuristic for perishable goods with one constant capacity: chapter 4 of the thesis.
//!
//! After a test that there is a plan at all, a recursion splits the lots and the demands into
//! components (4.5). A component has full lots, at most two idle periods and one partial lot, and a
//! rule of thumb decides which lot serves which demand (4.6), so nothing is proved of the result.
//! O(n⁸) time and O(n²) memory: the thesis counts O(n⁹), but demand fixes a component's length.
//!
//! Here an idle period, or one with no demand, may also lie outside every component; otherwise there
//! would be a lot every third period. The test's own plan is kept if the recursion finds none cheaper.

mod allocation;
mod component;
mod feasibility;
mod story;

use allocation::Allocation;
use component::{Component, Pattern};

use super::assumptions::{concave_costs, older_spoils_faster};
use super::lots::Prices;
use crate::methods::Support;
use crate::methods::papers::assumptions::{constant_capacity, within_reach};
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::perishable::Perishable;
use crate::models::{NoPlan, Problem};
use crate::network::Plan;

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::Perishable], fields: &[Support::BENDS, Support::AGEING, &["capacity"]] };

pub(crate) fn accepts(model: &Perishable) -> Result<(), Unmet> {
    let horizon = model.demand.len();
    if !model.capacity.is_set() {
        return Err(Unmet { assumption: "it needs a capacity; without one, use hsu".to_owned(), cell: None });
    }
    constant_capacity(&model.capacity, horizon)?;
    concave_costs(model)?;
    // The second term keeps the table of V within memory.
    within_reach(component::work(model) + 5e3 * (horizon as f64).powi(2), "periods")
}

/// One way to reach V(m, r).
#[derive(Clone)]
struct Way {
    /// The m and r before it.
    from: (usize, usize),
    /// The component between; none for a period left out.
    pattern: Option<Pattern>,
    /// V before it, and its own cost.
    terms: [f64; 2],
}

impl Way {
    fn cost(&self) -> f64 {
        self.terms.iter().sum()
    }
}

struct Recursion<'a> {
    prices: &'a Prices<'a>,
    /// Indexed by r, then by m: the best way to meet r periods' demand with m periods' lots.
    best: Vec<Vec<Option<Way>>>,
}

pub(crate) fn run(problem: &Problem, model: &Perishable, search: &mut Search) {
    let (horizon, prices) = (model.demand.len(), Prices::new(model, &problem.weights));
    let test = feasibility::first_in_first_out(&prices);
    search.record(|trace| story::feasibility(trace, &test));
    let first_cost = match test.shortage(search.dust()) {
        None => search.offer(plan(horizon, &[&test])),
        Some((t, short)) if older_spoils_faster(model) => {
            let could_be = "met before the goods spoil or it is too late";
            return search.prove_no_plan(NoPlan::shortage(
                problem.network(),
                t,
                short,
                could_be,
                &["capacity"],
            ));
        }
        Some(_) => None,
    };

    let mut recursion = Recursion { prices: &prices, best: Vec::new() };
    search.record(|trace| story::tables(trace, horizon));
    for demands in 0..=horizon {
        recursion.best.push(Vec::new());
        for lots in 0..=horizon {
            let Some(ways) = recursion.ways(lots, demands, search) else { return };
            let best = ways.iter().min_by(|a, b| a.cost().total_cmp(&b.cost()));
            recursion.best[demands].push(best.cloned());
            search.record(|trace| story::last_component(trace, &recursion, (lots, demands), &ways));
        }
    }
    let found = recursion.least((horizon, horizon));
    if found.is_some() {
        search.offer(recursion.plan((horizon, horizon)));
    }
    search.record(|trace| story::trace_back(trace, &recursion, &test, first_cost));
    search.caveat(match search.best_cost() {
        Some(_) => "Işık's method is a heuristic: it tries only some patterns of lots, and shares them out by a rule of thumb.",
        None => "Işık's heuristic found no plan, and its test cannot rule one out when older goods spoil more slowly than newer ones.",
    });
}

/// `allocations` is latest first.
fn plan(horizon: usize, allocations: &[&Allocation]) -> Plan {
    let (mut production, mut serves) = (vec![0.0; horizon], Vec::new());
    for allocation in allocations.iter().rev() {
        for made in allocation.lots.clone() {
            production[made] = allocation.lot(made).map_or(0.0, |lot| lot.size);
            serves.extend(allocation.deliveries(made).map(|(t, quantity)| (made as i64, t, quantity)));
        }
    }
    Plan::serving(production, serves)
}

impl<'a> Recursion<'a> {
    fn least(&self, (lots, demands): (usize, usize)) -> Option<f64> {
        if demands == 0 { Some(0.0) } else { self.best[demands][lots].as_ref().map(Way::cost) }
    }

    /// Every way to reach V(`lots`, `demands`); none if time runs out.
    fn ways(&self, lots: usize, demands: usize, search: &mut Search) -> Option<Vec<Way>> {
        let Some(last) = demands.checked_sub(1) else { return Some(Vec::new()) };
        let left_out = |from| Some(Way { from, pattern: None, terms: [self.least(from)?, 0.0] });
        if self.prices.model.demand[last] == 0.0 {
            return Some(left_out((lots, last)).into_iter().collect());
        }
        let mut ways: Vec<Way> =
            lots.checked_sub(1).and_then(|m| left_out((m, demands))).into_iter().collect();
        for component in Component::ending(self.prices, lots, demands) {
            let from = (component.lots.start, component.demands.start);
            let Some(before) = self.least(from) else { continue };
            if search.out_of_time() {
                return None;
            }
            let priced = component.priced_patterns();
            let best = priced.iter().min_by(|a, b| a.cost().total_cmp(&b.cost()));
            search.record(|trace| story::component(trace, &component, &priced, best));
            ways.extend(best.map(|best| Way {
                from,
                pattern: Some(best.pattern),
                terms: [before, best.cost()],
            }));
        }
        Some(ways)
    }

    /// The components of the best way to an m and an r, latest first.
    fn components(&self, mut end: (usize, usize)) -> Vec<Allocation<'a>> {
        let mut allocations = Vec::new();
        while let Some(way) = &self.best[end.1][end.0] {
            let component =
                Component { prices: self.prices, lots: way.from.0..end.0, demands: way.from.1..end.1 };
            allocations.extend(way.pattern.map(|pattern| component.allocate(pattern)));
            end = way.from;
        }
        allocations
    }

    fn plan(&self, end: (usize, usize)) -> Plan {
        plan(self.prices.model.demand.len(), &self.components(end).iter().collect::<Vec<_>>())
    }
}
