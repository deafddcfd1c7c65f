//! The rows of a picture of flows: one for each place or, where there are many, for each group of them.

use lotplan_core::{Problem, Step};
use lotplan_workspace::text_of;

/// More than this make a picture that no one can read.
const MOST_ROWS: usize = 8;

#[derive(Clone, Default, PartialEq)]
pub struct Rows {
    /// For each of the network's places. None for one that only keeps count.
    pub of_place: Vec<Option<usize>>,
    pub names: Vec<String>,
    /// The places that have no row of their own unless they are opened, with their names.
    pub grouped: Vec<(usize, String)>,
}

impl Rows {
    /// The place that is `open` has a row of its own.
    pub fn of(problem: &Problem, open: Option<usize>) -> Self {
        let (network, places) = (problem.network(), problem.network().places());
        let real = Vec::from_iter((0..places.len()).filter(|&place| !places[place].is_tally));
        let mut sells = vec![false; places.len()];
        network.nodes().iter().for_each(|node| sells[node.place] |= node.demand > 0.0);
        let site = |place: usize| text_of(problem.scenario(), &places[place].owner, "site");
        // Ever coarser: each place, each site's products and its parts, all that sell, and then all that do not.
        let key = |level: usize, place: usize| {
            let is_by_site = level < 2 || level == 2 && !sells[place];
            (
                (level == 0).then_some(place),
                is_by_site.then(|| site(place)),
                sells[place],
                places[place].owner.steps().is_empty(),
            )
        };
        let grouped = |level: usize| {
            let mut groups: Vec<Vec<usize>> = Vec::new();
            for &place in &real {
                match groups.iter().position(|group| key(level, group[0]) == key(level, place)) {
                    Some(known) => groups[known].push(place),
                    None if groups.len() < MOST_ROWS => groups.push(vec![place]),
                    None => return None,
                }
            }
            Some(groups)
        };
        let (mut rows, groups) =
            (Self { of_place: vec![None; places.len()], ..Self::default() }, (0..4).find_map(grouped));
        for group in groups.into_iter().flatten() {
            rows.grouped.extend(
                group.iter().filter(|_| group.len() > 1).map(|&place| (place, places[place].name.clone())),
            );
            let (opened, others): (Vec<usize>, Vec<usize>) =
                group.iter().partition(|&&place| Some(place) == open);
            for members in [opened, others].into_iter().filter(|members| !members.is_empty()) {
                members.iter().for_each(|&place| rows.of_place[place] = Some(rows.names.len()));
                let (first, count) = (members[0], members.len());
                let list = if let Some(Step::Key(list)) = places[first].owner.steps().first() {
                    list
                } else {
                    "places"
                };
                let is_one_site =
                    !site(first).is_empty() && members.iter().all(|&place| site(place) == site(first));
                let kind = if list == "items" && sells[first] { " with demand" } else { "" };
                rows.names.push(match count {
                    1 => places[first].name.clone(),
                    _ if is_one_site => format!("{}: {count} {list}{kind}", site(first)),
                    _ => format!("{count} {list}{kind}"),
                });
            }
        }
        rows
    }
}
