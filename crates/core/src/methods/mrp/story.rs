//! The trace of MRP: a record for each entry, and then the loads that it never looked at.

use super::Explosion;
use crate::methods::netting::{NET_FORMULA, Netting};
use crate::methods::trace::{Recorder, counted};
use crate::models::Problem;
use crate::network::{Flow, Plan};
use crate::quantities::amount;

const LOADS: &str = "Load against capacity";
/// So many lots are named in a sentence.
const MOST_NAMED: usize = 4;

/// `releases` are its planned ones; none if nothing can supply it.
pub(super) fn entry(
    trace: &mut Recorder,
    explosion: &Explosion,
    (entry, level): (usize, usize),
    netting: &Netting,
    releases: Option<&[f64]>,
) {
    let (name, horizon) = (&explosion.chain.items[entry].title, netting.net.len());
    let (stage, table) = (format!("Level {level}: {name}"), format!("MRP record of {name}"));
    netting.add_record(trace, &table);
    let mut step = trace.step(&stage, NET_FORMULA);
    netting.write_requirements(&mut step, &table);
    let origin =
        if level == 0 { "its demand" } else { "what the levels above take, and any demand of its own" };
    step.because(format!("The gross requirements of {name} are {origin}. {}", netting.in_words()));

    let none = vec![0.0; horizon];
    let planned = releases.unwrap_or(&none);
    let arrivals = Vec::from_iter(
        (0..horizon).map(|t| t.checked_sub(netting.lead_time).map_or(0.0, |start| planned[start])),
    );
    let mut step = trace.step(&stage, netting.release_formula());
    netting.write_orders(&mut step, &table, &arrivals, planned);
    step.plan(0..horizon, explosion.plan());
    let lots = Vec::from_iter(
        (0..horizon)
            .filter(|&t| planned[t] > 0.0)
            .map(|t| format!("{} in period {}", amount(planned[t]), t + 1)),
    );
    step.because(match (releases, lots.len()) {
        (None, _) => format!("Nothing makes or sends {name}, so no order can be planned."),
        (_, 0) => format!("No order is planned for {name}."),
        (_, ..=MOST_NAMED) => format!("The lot rule, looking at {name} alone, releases {}.", lots.join(", ")),
        (_, count) => {
            format!("The lot rule, looking at {name} alone, releases {count} lots, the first of {}.", lots[0])
        }
    });
}

pub(super) fn loads(trace: &mut Recorder, problem: &Problem, flow: &Flow, plan: Plan, verdict: &str) {
    let (network, horizon) = (problem.network(), problem.network().periods().count());
    trace.table(LOADS, "Period", Vec::new(), counted(horizon));
    let mut step = trace.step("Capacity", "load = Σ [time per unit × lot + set-up time]");
    for usage in
        problem.usages(flow).iter().filter(|usage| usage.capacity.iter().any(|most| most.is_finite()))
    {
        let name = &network.lanes()[usage.lane].name;
        for t in 0..horizon {
            step.fill(LOADS, name, t + 1, usage.used[t]);
            step.fill(LOADS, format!("{name}, capacity"), t + 1, usage.capacity[t]);
        }
    }
    step.plan(0..horizon, plan);
    step.because(verdict);
}
