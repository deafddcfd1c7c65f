//! Random changes to the set-ups: one is added, dropped or moved by a period, and others near it may follow.

use std::collections::BTreeSet;

use super::pattern::Pattern;
use crate::methods::program::Formulation;

/// The chances that a move looks for a lot to start at, and that a step shifts its set-up by a period.
const STARTS_AT_A_LOT: f64 = 0.6;
const SHIFTS: f64 = 0.6;
/// The chances of where the next step is. The last is for when it is at neither of the others.
const TO_NEIGHBOUR: f64 = 0.4;
const TO_RIVAL: f64 = 0.3;
const TO_SAME_LANE: f64 = 0.3;
/// The chance that a neighbour's step is a period away.
const ASKEW: f64 = 0.3;

/// A switch, or a count of batches with the switch that follows it.
#[derive(Clone, Copy)]
struct Choice {
    column: usize,
    follower: Option<usize>,
    most: f64,
    lane: usize,
    period: usize,
}

#[derive(Clone, Default)]
struct Lane {
    /// By period.
    choices: Vec<Option<usize>>,
    /// The lanes that touch the same goods, and those that use the same load.
    neighbours: Vec<usize>,
    rivals: Vec<usize>,
}

pub(super) struct Moves {
    choices: Vec<Choice>,
    lanes: Vec<Lane>,
    pub typical_cost: f64,
}

impl Moves {
    /// None if nothing has a set-up.
    pub fn new(formulation: &Formulation) -> Option<Self> {
        let Formulation { network, program, switches, counts, .. } = formulation;
        let (arcs, mut choices) = (network.arcs(), Vec::new());
        let mut lanes = vec![Lane::default(); network.lanes().len()];
        let (mut by_place, mut by_load) =
            (vec![BTreeSet::new(); network.places().len()], vec![BTreeSet::new(); lanes.len()]);
        let mut free_transfers = BTreeSet::new();
        for (index, arc) in arcs.iter().enumerate() {
            let ends = arc.ends().chain(arc.uses().flat_map(|(part, ..)| arcs[part].ends()));
            let places = ends.map(|(node, _)| network.nodes()[node].place);
            if let Some(column) = counts[index].or(switches[index]) {
                lanes[arc.lane].choices.resize(network.periods().count(), None);
                lanes[arc.lane].choices[arc.period] = Some(choices.len());
                let (follower, most) = (counts[index].and(switches[index]), program.columns[column].upper);
                choices.push(Choice { column, follower, most, lane: arc.lane, period: arc.period });
                places.for_each(|place| _ = by_place[place].insert(arc.lane));
            } else if network.role(arc) == crate::network::Role::Ship {
                free_transfers.extend(
                    arc.from
                        .zip(arc.to)
                        .map(|(from, to)| (network.nodes()[from].place, network.nodes()[to].place)),
                );
            }
            by_load[arc.lane].extend(
                arc.uses().filter(|(part, ..)| switches[*part].is_some()).map(|(part, ..)| arcs[part].lane),
            );
        }
        let own = by_place.clone();
        free_transfers.into_iter().for_each(|(from, to)| by_place[to].extend(&own[from]));
        for (groups, is_load) in [(by_place, false), (by_load, true)] {
            for (group, &lane) in groups.iter().flat_map(|group| group.iter().map(move |lane| (group, lane)))
            {
                let Lane { neighbours, rivals, .. } = &mut lanes[lane];
                if is_load { rivals } else { neighbours }
                    .extend(group.iter().filter(|&&other| other != lane));
            }
        }
        let cost = |choice: &Choice| {
            [choice.column]
                .into_iter()
                .chain(choice.follower)
                .map(|column| program.columns[column].cost)
                .sum()
        };
        let mut costs: Vec<f64> = choices.iter().map(cost).filter(|cost| *cost > 0.0).collect();
        costs.sort_by(f64::total_cmp);
        Some(Self { typical_cost: *costs.get(costs.len() / 2)?, choices, lanes })
    }

    pub fn count(&self) -> usize {
        self.choices.len()
    }

    /// Whole columns, each with its new setting.
    pub fn draw(&self, pattern: &Pattern, random: &mut fastrand::Rng) -> Vec<(usize, f64)> {
        let setting = |choice: usize| pattern.settings[self.choices[choice].column];
        let tries = if random.f64() < STARTS_AT_A_LOT { 6 } else { 1 };
        let mut next =
            (0..tries).map(|_| random.usize(..self.count())).max_by_key(|&choice| setting(choice) > 0.0);
        let (mut steps, mut way) = (Vec::<(usize, f64)>::new(), if random.bool() { 1 } else { -1 });
        while let Some(choice) = next.filter(|choice| steps.iter().all(|step| step.0 != *choice)) {
            let Choice { period, lane, most, .. } = self.choices[choice];
            let step =
                if setting(choice) > 0.0 && (setting(choice) >= most || random.bool()) { -1.0 } else { 1.0 };
            steps.push((choice, step));
            let at = |lane: usize, offset: isize| {
                *self.lanes[lane].choices.get(period.checked_add_signed(offset)?)?
            };
            let can_take = |&other: &usize| {
                (0.0..=self.choices[other].most).contains(&(setting(other) - step))
                    && steps.iter().all(|step| step.0 != other)
            };
            let shifted = [way, -way].into_iter().filter_map(|way| at(lane, way)).find(can_take);
            steps.extend(shifted.filter(|_| random.f64() < SHIFTS).map(|other| (other, -step)));
            let (Lane { neighbours, rivals, .. }, draw) = (&self.lanes[lane], random.f64());
            let offset = if random.f64() < ASKEW { way } else { 0 };
            next = if draw < TO_NEIGHBOUR && !neighbours.is_empty() {
                random.choice(neighbours).and_then(|&other| at(other, offset))
            } else if draw > 1.0 - TO_RIVAL && !rivals.is_empty() {
                way = -way;
                random.choice(rivals).and_then(|&other| at(other, if random.bool() { -way } else { 0 }))
            } else {
                at(lane, random.isize(-3..=3)).filter(|_| random.f64() < TO_SAME_LANE)
            };
        }
        let settings = |(choice, step): (usize, f64)| {
            let (Choice { column, follower, .. }, value) = (self.choices[choice], setting(choice) + step);
            [(column, value)].into_iter().chain(follower.map(|switch| (switch, value.min(1.0))))
        };
        steps.into_iter().flat_map(settings).collect()
    }
}
