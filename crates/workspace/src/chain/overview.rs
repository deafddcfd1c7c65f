//! Each resource, lane and item of a chain in a line, with whatever about it needs a look.

use lotplan_core::{Path, Periods, Role, Scenario, Step, show_list};

use super::entries;
use crate::Outcome;

/// Why an item or a resource needs a look, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Concern {
    /// Some demand is given up.
    Lost,
    /// Some demand is met late.
    Late,
    /// Stock falls under its target.
    UnderSafetyStock,
    /// A resource works beyond its capacity.
    Overtime,
    /// A lot, or a shipment to it, starts in the first period.
    OrderNow,
}

/// Which list of a chain an entry is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Resource,
    Lane,
    Item,
}

/// An entry of a chain, under a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// What it is.
    pub kind: Kind,
    /// Such as `items[3]`.
    pub entry: Path,
    /// What it is called.
    pub title: String,
    /// What is paid on it.
    pub cost: f64,
    /// An item's stock, or else the load, in each period. Empty without a plan.
    pub series: Vec<f64>,
    /// The periods in which it has no capacity to spare.
    pub full: Vec<usize>,
    /// Its load as a share of its capacity, if it has one.
    pub busy: Option<f64>,
    /// In order.
    pub concerns: Vec<Concern>,
}

impl Concern {
    /// The gravest first.
    pub const ALL: [Self; 5] =
        [Self::Lost, Self::Late, Self::UnderSafetyStock, Self::Overtime, Self::OrderNow];

    /// As a heading.
    pub fn name(self) -> &'static str {
        ["Sales lost", "Late", "Under safety stock", "On overtime", "To order now"][self as usize]
    }
}

/// Resources, lanes and then items. An old plan's figures are given only to the entries that are still in their places.
pub fn summaries(chain: &Scenario, outcome: Option<&Outcome>) -> Vec<Summary> {
    let (mut all, mut starts) = (Vec::new(), Vec::new());
    for (kind, list) in [(Kind::Resource, "resources"), (Kind::Lane, "lanes"), (Kind::Item, "items")] {
        starts.push((list, all.len()));
        all.extend(entries(chain, &Path::of(list)).map(|entry| Summary {
            kind,
            title: chain.title_of(&entry).unwrap_or_default(),
            entry,
            cost: 0.0,
            series: Vec::new(),
            full: Vec::new(),
            busy: None,
            concerns: Vec::new(),
        }));
    }
    let Some(outcome) = outcome else { return all };
    let place_of = |owner: &Path| {
        let [Step::Key(list), Step::Index(index)] = owner.steps() else { return None };
        let place = starts.iter().find(|(own, _)| own == list)?.1 + index;
        (all.get(place)?.title == outcome.problem.scenario().title_of(owner)?).then_some(place)
    };
    let network = outcome.network();
    let of_lanes = Vec::from_iter(network.lanes().iter().map(|lane| place_of(&lane.owner)));
    let of_places = Vec::from_iter(network.places().iter().map(|place| place_of(&place.owner)));

    for (index, arc) in
        network.arcs().iter().enumerate().filter(|(index, _)| outcome.flow.quantities()[*index] > 0.0)
    {
        let (Some(own), charge) = (of_lanes[arc.lane], outcome.flow.charges()[index]) else { continue };
        all[own].cost += charge.fixed + charge.variable;
        let (concern, of) = match network.role(arc) {
            Role::Forgo => (Concern::Lost, Some(own)),
            Role::Owe => (Concern::Late, Some(own)),
            Role::Shortfall => (Concern::UnderSafetyStock, Some(own)),
            Role::Overtime => (Concern::Overtime, Some(own)),
            Role::Make | Role::Ship if arc.period == 0 => {
                (Concern::OrderNow, arc.to.and_then(|node| of_places[network.nodes()[node].place]))
            }
            _ => continue,
        };
        if let Some(concerns) = of.map(|of| &mut all[of].concerns)
            && let Err(place) = concerns.binary_search(&concern)
        {
            concerns.insert(place, concern);
        }
    }
    for (record, own) in outcome.records().iter().zip(of_places) {
        own.into_iter().for_each(|own| all[own].series.clone_from(&record.stock));
    }
    for usage in outcome.usages() {
        let Some(own) = of_lanes[usage.lane].map(|own| &mut all[own]) else { continue };
        let (dust, capacity) = (network.lanes()[usage.lane].dust, usage.capacity.iter().sum::<f64>());
        own.full = usage.full(dust);
        own.busy =
            (capacity > 0.0 && capacity.is_finite()).then(|| usage.used.iter().sum::<f64>() / capacity);
        own.series.clone_from(&usage.used);
    }
    all
}

/// Rising periods as "W2, and W9 to W11". After three runs the rest are counted.
pub fn periods_in_words(periods: &Periods, some: &[usize]) -> String {
    let runs = Vec::from_iter(some.chunk_by(|one, next| one + 1 == *next));
    let run = |run: &&[usize]| match run {
        [first, .., last] => format!("{} to {}", periods.name(*first), periods.name(*last)),
        _ => periods.name(run[0]),
    };
    let mut words = Vec::from_iter(runs.iter().take(3).map(run));
    words.extend((runs.len() > 3).then(|| format!("{} more", runs[3..].concat().len())));
    show_list(&words)
}
