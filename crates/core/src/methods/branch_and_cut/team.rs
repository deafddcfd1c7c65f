//! Shares the work on many items between the prices, two ways of finding better plans, and the tree.
//!
//! Turns are dealt by work done and not by the clock, so a proved plan is the same on every machine.

use std::cell::OnceCell;

use super::neighbourhoods::Neighbourhoods;
use super::tree::Tree;
use crate::methods::Search;
use crate::methods::decomposition::{Decomposition, Plant};
use crate::methods::program::{Formulation, Knots, Scale};
use crate::methods::simplex::Outcome;

/// A unit of [`Tree::work`] takes about this many of the decomposition's steps.
const STEPS_PER_UNIT: f64 = 25.0;
/// For each arc, the steps that building and mending plans may take without success before they are shunned.
const PATIENCE: [f64; 2] = [7e3, 7e4];
/// Work that has long brought nothing counts at most this many times over.
const MOST_SHUNNED: f64 = 20.0;
/// The tree has an equal share of the work on this many arcs. It has more on fewer, within these factors.
const EVEN_SIZE: f64 = 1_000.0;
const TREE_WEIGHTS: (f64, f64) = (0.2, 2.0);

#[derive(Clone, Copy)]
enum Member {
    Pricing,
    Building,
    Mending,
    Branching,
}

#[derive(Clone, Copy, Default)]
struct Record {
    work: f64,
    /// The work done by the time that it last helped.
    helped_at: f64,
}

impl Record {
    /// The member with the lowest goes next.
    fn debt(&self, patience: f64) -> f64 {
        self.work
            * (1.0 + ((self.work - self.helped_at) / (patience + self.helped_at / 3.0)).min(MOST_SHUNNED))
    }
}

/// Without `knots` the program is too large, and there is no tree. Returns flows that it charged too little for.
pub(super) fn run(plant: &Plant, knots: Option<&Knots>, search: &mut Search) -> Option<Vec<f64>> {
    let (network, scale) = (plant.network, Scale::typical(plant.network));
    let (formulation, mut tree) = (OnceCell::new(), None::<Tree>);
    let (mut decomposition, mut neighbourhoods) =
        (Decomposition::new(plant), Neighbourhoods::new(network, scale));
    let mut best = search
        .best_plan()
        .and_then(|plan| network.check(plan).ok())
        .map(|flow| (flow.cost(), flow.quantities().to_vec()));
    let (size, mut records, mut has_prices_to_move) =
        (network.arcs().len() as f64, [Record::default(); 4], true);
    let mut start = search.start();
    while !search.is_over() && !tree.as_ref().is_some_and(Tree::is_finished) {
        let [pricing, building, mending, branching] = records;
        // Solving the relaxation once takes about the square of its size.
        let tree_debt =
            branching.work.max(size * size) * (size / EVEN_SIZE).clamp(TREE_WEIGHTS.0, TREE_WEIGHTS.1);
        let debts = [
            has_prices_to_move.then_some((Member::Pricing, pricing.work)),
            Some((Member::Building, building.debt(size * PATIENCE[0]))),
            best.is_some().then(|| (Member::Mending, mending.debt(size * PATIENCE[1]))),
            knots.map(|_| (Member::Branching, tree_debt)),
        ];
        let (member, _) = debts.into_iter().flatten().min_by(|one, other| one.1.total_cmp(&other.1))?;
        let (before, record) = (decomposition.work(), &mut records[member as usize]);
        let found = match member {
            Member::Pricing => {
                has_prices_to_move = decomposition.raise_bound(search);
                None
            }
            Member::Building => start
                .take()
                .and_then(|start| decomposition.resume(start, search))
                .or_else(|| decomposition.attempt(search)),
            Member::Mending => {
                let found = neighbourhoods.step(&best.as_ref()?.1, search);
                record.work = STEPS_PER_UNIT * neighbourhoods.work as f64;
                found
            }
            Member::Branching => {
                let (knots, is_new) = (knots?, tree.is_none());
                let formulation = formulation.get_or_init(|| Formulation::new(network, knots, scale));
                let tree = tree.get_or_insert_with(|| Tree::new(formulation, None));
                best.iter().filter(|_| is_new).for_each(|(_, flows)| tree.incumbent.consider(flows.clone()));
                if !is_new {
                    tree.step(search);
                } else if tree.start(search) == Outcome::CutOff {
                    search.exhaust();
                    return None;
                }
                record.work = STEPS_PER_UNIT * tree.work() as f64;
                tree.incumbent.news().map(<[f64]>::to_vec)
            }
        };
        record.work += (decomposition.work() - before) as f64;
        let priced = found.map(|mut flows| (network.price(&mut flows), flows));
        if let Some((cost, flows)) = priced.filter(|(cost, _)| {
            *cost < best.as_ref().map_or(f64::INFINITY, |best| Search::cutoff_for(best.0))
        }) && search.offer(network.plan_of(&flows)).is_some()
        {
            tree.iter_mut().for_each(|tree| tree.incumbent.consider(flows.clone()));
            (best, record.helped_at) = (Some((cost, flows)), record.work);
        }
        tree.iter().for_each(|tree| tree.publish_bound(search));
        // A first plan is quick, so it is worth a try even with no time left.
        if search.out_of_time() && records[Member::Building as usize].work > 0.0 {
            break;
        }
    }
    tree?.underpriced
}
