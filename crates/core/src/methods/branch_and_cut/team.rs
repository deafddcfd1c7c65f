//! Shares the work on many items between two bounds, four ways of finding plans, and the tree.
//!
//! Turns are dealt by work done and not by the clock, so a proved plan is the same on every machine.

use std::cell::OnceCell;

use super::neighbourhoods::Neighbourhoods;
use super::tree::Tree;
use super::turns::{Member, Turns};
use crate::methods::Search;
use crate::methods::decomposition::{Decomposition, Plant};
use crate::methods::program::{Formulation, Knots, Scale};
use crate::methods::simplex::Outcome;
use crate::network::{Network, Plan};

/// A unit of [`Tree::work`] takes about this many of the decomposition's steps.
const STEPS_PER_UNIT: u64 = 25;
/// With more nodes, annealing the whole network from a sketch takes too long.
const MOST_NODES_ANNEALED: usize = 2_000;

struct Team<'a> {
    network: &'a Network,
    scale: Scale,
    knots: Option<&'a Knots>,
    formulation: &'a OnceCell<Formulation<'a>>,
    tree: Option<Tree<'a>>,
    decomposition: Decomposition<'a>,
    neighbourhoods: Neighbourhoods<'a>,
    turns: Turns,
    /// The plan to start from, until it has been tried.
    start: Option<&'a Plan>,
    /// The cheapest flows so far, with their cost.
    best: Option<(f64, Vec<f64>)>,
}

/// Without `knots` there is no tree. Returns flows that its program charged too little for.
pub(super) fn run(plant: &Plant, knots: Option<&Knots>, search: &mut Search) -> Option<Vec<f64>> {
    let (network, scale, formulation) = (plant.network, Scale::typical(plant.network), OnceCell::new());
    let known = search.best_plan().and_then(|plan| network.check(plan).ok());
    let mut team = Team {
        network,
        scale,
        knots,
        formulation: &formulation,
        tree: None,
        decomposition: Decomposition::new(plant, search),
        neighbourhoods: Neighbourhoods::new(network, scale, search.seed()),
        turns: Turns::new(network.arcs().len()),
        start: search.start(),
        best: known.map(|flow| (flow.cost(), flow.quantities().to_vec())),
    };
    while !search.is_over() && !team.tree.as_ref().is_some_and(Tree::is_finished) {
        let member = team.turns.next(|member| team.is_ready(member))?;
        let (work, bound) = (team.work(), search.bound());
        let has_found = team.take_turn(member, search).is_some_and(|flows| team.adopt(flows, search));
        team.tree.iter().for_each(|tree| tree.publish_bound(search));
        team.turns.record(member, team.work().saturating_sub(work), has_found || search.bound() > bound);
        // A first plan is quick, so it is worth a try even with no time left.
        if search.out_of_time() && team.turns.has_worked(Member::Building) {
            break;
        }
    }
    team.tree?.underpriced
}

impl Team<'_> {
    fn is_ready(&self, member: Member) -> bool {
        match member {
            Member::Pricing | Member::Sharing | Member::Building => true,
            Member::Rounding => self.decomposition.can_sketch(),
            Member::Mending | Member::Annealing => self.best.is_some(),
            Member::Branching => self.knots.is_some(),
        }
    }

    /// In the decomposition's steps.
    fn work(&self) -> u64 {
        let units = self.neighbourhoods.work + self.tree.as_ref().map_or(0, Tree::work);
        self.decomposition.work() + STEPS_PER_UNIT * units
    }

    /// Returns any flows that the member found.
    fn take_turn(&mut self, member: Member, search: &mut Search) -> Option<Vec<f64>> {
        let Self { decomposition, neighbourhoods, .. } = self;
        let goes_on = match member {
            Member::Pricing => decomposition.move_prices(search),
            Member::Sharing => decomposition.move_shares(search),
            Member::Building => {
                let resumed = self.start.take().and_then(|start| decomposition.resume(start, search));
                return resumed.or_else(|| decomposition.attempt(search));
            }
            Member::Rounding => return self.round(search),
            Member::Mending => return neighbourhoods.solve_one(&self.best.as_ref()?.1, search),
            Member::Annealing => return neighbourhoods.anneal_one(&self.best.as_ref()?.1, search),
            Member::Branching => return self.branch(search),
        };
        if !goes_on {
            self.turns.retire(member);
        }
        None
    }

    fn round(&mut self, search: &mut Search) -> Option<Vec<f64>> {
        let sketch = self.decomposition.sketch()?;
        self.decomposition.round(&sketch, search).or_else(|| {
            (self.network.nodes().len() < MOST_NODES_ANNEALED).then_some(())?;
            self.neighbourhoods.anneal_all(&self.decomposition.roomy_flows(&sketch), search)
        })
    }

    fn branch(&mut self, search: &mut Search) -> Option<Vec<f64>> {
        if let Some(tree) = &mut self.tree {
            tree.step(search);
        } else {
            let knots = self.knots?;
            let formulation =
                self.formulation.get_or_init(|| Formulation::new(self.network, knots, self.scale));
            let tree = self.tree.insert(Tree::new(formulation, None));
            self.best.iter().for_each(|(_, flows)| tree.incumbent.consider(flows.clone()));
            if tree.start(search) == Outcome::CutOff {
                search.exhaust();
                self.turns.end();
                self.tree = None;
            }
        }
        self.tree.as_mut()?.incumbent.news().map(<[f64]>::to_vec)
    }

    /// False unless the flows hold, and are the cheapest so far.
    fn adopt(&mut self, mut flows: Vec<f64>, search: &mut Search) -> bool {
        let cost = self.network.price(&mut flows);
        let is_better = cost < self.best.as_ref().map_or(f64::INFINITY, |best| Search::cutoff_for(best.0))
            && search.offer(self.network.plan_of(&flows)).is_some();
        if is_better {
            self.tree.iter_mut().for_each(|tree| tree.incumbent.consider(flows.clone()));
            self.best = Some((cost, flows));
        }
        is_better
    }
}
