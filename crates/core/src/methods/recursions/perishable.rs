//! Perishable goods with concave production and lateness costs, and linear holding.
//!
//! Without a capacity, some optimal plan serves each period from the one open lot that is cheapest for
//! it. The recursion finds the best plan in which every lot serves an unbroken run of periods, in
//! O(T × reach), where a lot reaches its ages and delays. That plan is optimal if no later lot ever
//! beats an earlier one for one period and loses to it for a later period. This is checked on the costs
//! themselves, in O(T × reach²). A capacity is left out, so the result is then a bound, and a plan if it fits.

use super::chords::{Chords, Line, arcs_of};
use super::clock::Clock;
use crate::methods::Search;
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::perishable::Perishable;
use crate::models::{Inputs, Problem};
use crate::network::{Plan, Role};
use crate::quantities::piece::cheapest;
use crate::quantities::tolerance::SAME_SUM;

/// To overlook a capacity or a pin only weakens the bound.
pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::Perishable],
    fields: &[Support::BENDS, Support::AGEING, &["capacity", "pins"]],
};

/// What it takes for one period's lot to meet the whole demand of each period within its reach.
struct Reach {
    first: usize,
    /// From `first` on: the quantity to make, and the cost of holding or lateness.
    needs: Vec<(f64, f64)>,
}

/// A lot, priced on one line of its production cost.
struct Lot<'a> {
    made: usize,
    line: Line,
    reach: &'a Reach,
}

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    let Inputs::Perishable(model) = &problem.model else { return };
    let network = problem.network();
    if !network.arcs().iter().all(|arc| arc.cost.is_concave()) {
        return;
    }
    let reaches = (0..model.demand.len()).map(|made| Reach::new(model, made, &problem.weights));
    let Some(reaches) = reaches.collect::<Option<Vec<_>>>() else { return };
    search.begin("service-runs");
    Chords::close_gap(network, search, |chords, search| {
        let lots = arcs_of(network, Role::Make).zip(&reaches).flat_map(|((index, arc), reach)| {
            chords.lines(index).map(move |line| Lot { made: arc.period, line, reach })
        });
        let lots: Vec<Lot> = lots.collect();
        let (plan, cost) = best_runs(model, &lots)?;
        search.offer(plan.clone());
        serve_in_order(model, &lots, search)?;
        search.raise_bound(cost);
        Some(plan)
    });
}

impl Reach {
    /// None if holding is not linear.
    fn new(model: &Perishable, made: usize, weights: &[f64]) -> Option<Self> {
        let (demand, first) = (&model.demand, made.saturating_sub(model.delays.len()));
        let late = |t: usize| (demand[t], model.delays[made - t - 1].curve(t, weights[t]).price(demand[t]));
        let mut needs = Vec::with_capacity(made - first + model.ages.len().min(demand.len()) + 1);
        needs.extend((first..made).map(late));
        // For each unit delivered at this age: the units made, and the holding paid.
        let (mut units, mut holding) = (1.0, 0.0);
        for (age, t) in (made..demand.len()).enumerate() {
            needs.push((units * demand[t], holding * demand[t]));
            let survival = model.survival(made, age);
            if survival == 0.0 || units > 1e200 {
                break;
            }
            holding = (holding + model.ages[age].holding.curve(made, weights[t]).only_rate()?) / survival;
            units /= survival;
        }
        Some(Self { first, needs })
    }

    fn end(&self) -> usize {
        self.first + self.needs.len()
    }
}

impl Lot<'_> {
    /// The cost of serving period `t`, set-up aside; infinite if it is out of reach.
    fn serving(&self, t: usize) -> f64 {
        let need = t.checked_sub(self.reach.first).and_then(|offset| self.reach.needs.get(offset));
        need.map_or(f64::INFINITY, |(quantity, cost)| self.line.unit * quantity + cost)
    }
}

fn best_runs(model: &Perishable, lots: &[Lot]) -> Option<(Plan, f64)> {
    let wanted: Vec<usize> = (0..model.demand.len()).filter(|&t| model.demand[t] > 0.0).collect();
    // For each lot, the least cost so far if it serves the latest period, and where its run starts in `wanted`.
    let mut running = vec![(f64::INFINITY, 0); lots.len()];
    let (mut least, mut last_runs) = (0.0, Vec::with_capacity(wanted.len()));
    for (position, &t) in wanted.iter().enumerate() {
        let from = lots.partition_point(|lot| lot.made + model.ages.len() < t);
        let (run, cost) = cheapest((from..lots.partition_point(|lot| lot.reach.first <= t)).map(|index| {
            let (lot, (cost, start)) = (&lots[index], &mut running[index]);
            if least + lot.line.fixed < *cost {
                (*cost, *start) = (least + lot.line.fixed, position);
            }
            *cost += lot.serving(t);
            ((lot, *start), *cost)
        }))?;
        least = Some(cost).filter(|cost| cost.is_finite())?;
        last_runs.push(run);
    }

    let (mut production, mut serves) = (vec![0.0; model.demand.len()], Vec::with_capacity(wanted.len()));
    let mut end = wanted.len();
    while end > 0 {
        let (lot, start) = last_runs[end - 1];
        for &t in wanted[start..end].iter().rev() {
            production[lot.made] += lot.reach.needs[t - lot.reach.first].0;
            serves.push((lot.made as i64, t, model.demand[t]));
        }
        end = start;
    }
    serves.reverse();
    Some((Plan::serving(production, serves), least))
}

/// Some if later periods never prefer earlier lots, when ties go to the earlier lot.
fn serve_in_order(model: &Perishable, lots: &[Lot], search: &mut Search) -> Option<()> {
    let mut clock = Clock::default();
    for (index, early) in lots.iter().enumerate() {
        let end = early.reach.end();
        let rivals = lots[index..].iter().skip_while(|late| late.made == early.made);
        for late in rivals.take_while(|late| late.reach.first < end) {
            let shared = (late.reach.first..end).filter(|&t| model.demand[t] > 0.0);
            let late_wins = shared.map(|t| late.serving(t) < early.serving(t) * (1.0 - SAME_SUM));
            late_wins.is_sorted().then_some(())?;
            clock.spend(end - late.reach.first, search)?;
        }
    }
    Some(())
}
