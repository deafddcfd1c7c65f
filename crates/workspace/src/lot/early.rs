//! Why goods wait in stock: what stands in the way of having them later.

use lotplan_core::Role;

use crate::Outcome;
use crate::chain::periods_in_words;

/// For the arc at `index`, whose goods are used from period `first` to `last`. None if none waits, or no cause shows.
pub(super) fn reason(outcome: &Outcome, index: usize, (first, last): (usize, usize)) -> Option<String> {
    let (network, flows) = (outcome.network(), outcome.flow.quantities());
    let lot = &network.arcs()[index];
    let arrival = network.nodes()[lot.to?].period;
    let starts = lot.period + 1..=lot.period + last.checked_sub(arrival).filter(|wait| *wait > 0)?;
    let later = Vec::from_iter((0..flows.len()).filter(|&other| {
        network.arcs()[other].lane == lot.lane && starts.contains(&network.arcs()[other].period)
    }));

    let mut obstacles = Vec::new();
    let mut note = |name: &str, state: &str, is_blocked: &dyn Fn(usize, usize) -> bool| {
        let blocked = later
            .iter()
            .map(|&other| (other, network.arcs()[other].period))
            .filter(|&(other, t)| is_blocked(other, t));
        let periods = Vec::from_iter(blocked.map(|(_, t)| t));
        obstacles.extend(
            (!periods.is_empty())
                .then(|| format!("{name} {state} in {}", periods_in_words(network.periods(), &periods))),
        );
    };
    for load in network.arcs().iter().filter(|load| load.period == lot.period) {
        let Some((_, _, setup)) = load.uses().find(|(part, ..)| *part == index) else { continue };
        let Some(usage) = outcome.usages().iter().find(|usage| usage.lane == load.lane) else { continue };
        let (lane, spare) = (&network.lanes()[load.lane], |t: usize| usage.capacity[t] - usage.used[t]);
        note(&lane.name, "is closed", &|_, t| usage.capacity[t] == 0.0);
        note(&lane.name, "is full", &|_, t| usage.capacity[t] > 0.0 && spare(t) <= lane.dust);
        note(&lane.name, "has no time for a set-up", &|other, t| {
            flows[other] == 0.0 && lane.dust < spare(t) && spare(t) <= setup
        });
    }
    let dust = network.lanes()[lot.lane].dust;
    note("its own capacity or a firm order", "allows no more", &|other, _| {
        flows[other] >= network.arcs()[other].limit - dust
    });

    let subject = if first > arrival { "It is early" } else { "Part of it is early" };
    if !obstacles.is_empty() {
        return Some(format!("{subject}: {}.", obstacles.join("; ")));
    }
    let spared = if network.role(lot) == Role::Make { "set-up" } else { "shipment" };
    let is_shared = first == arrival && outcome.flow.charges()[index].fixed > 0.0;
    is_shared
        .then(|| format!("It lasts until {}, which spares another {spared}.", network.periods().name(last)))
}
