//! The search: rounds of cuts at the root, then branching on whole columns, least bound first.
//!
//! A node is dropped only on a proved bound. One that defeats the simplex method keeps its
//! parent's bound for good, so the tree's bound stays true and the proof is left to another route.

use std::rc::Rc;

use super::branching::{Branching, Choice, Restriction, Side};
use super::cuts::Cutter;
use super::frontier::{Frontier, Node};
use super::incumbent::Incumbent;
use super::relaxation::Relaxation;
use crate::methods::Search;
use crate::methods::program::{Column, Formulation};
use crate::methods::simplex::{Outcome, Proof};
use crate::quantities::tolerance::WHOLE;

/// A child is explored at once while its bound lies within this share of the gap.
const PLUNGE: f64 = 0.5;

pub(super) struct Tree<'a> {
    formulation: &'a Formulation<'a>,
    relaxation: Relaxation,
    /// None once the root is done.
    cutter: Option<Cutter<'a>>,
    branching: Branching,
    /// Each whole column, with its bounds at the root.
    whole: Vec<Restriction>,
    /// The node whose bounds the relaxation has.
    present: Option<Node>,
    frontier: Frontier,
    /// The least bound of a node that was given up.
    unresolved: f64,
    pub incumbent: Incumbent<'a>,
    /// The flows of the program's best solution, if the program charges too little for them.
    pub underpriced: Option<Vec<f64>>,
}

impl<'a> Tree<'a> {
    pub fn new(formulation: &'a Formulation<'a>, cost_to_beat: Option<f64>) -> Self {
        let columns = &formulation.program.columns;
        let whole = columns.iter().enumerate().filter(|(_, column)| column.is_whole);
        Self {
            formulation,
            relaxation: Relaxation::new(formulation),
            cutter: Some(Cutter::new(formulation)),
            branching: Branching::new(columns.len()),
            whole: whole
                .map(|(column, &Column { lower, upper, .. })| Restriction { column, bounds: (lower, upper) })
                .collect(),
            present: Some(Node::default()),
            frontier: Frontier::default(),
            unresolved: f64::INFINITY,
            incumbent: Incumbent::new(formulation, cost_to_beat),
            underpriced: None,
        }
    }

    /// No plan costs less.
    pub fn bound(&self) -> f64 {
        let present = self.present.as_ref().map_or(f64::INFINITY, |node| node.bound);
        present.min(self.frontier.bound()).min(self.unresolved).min(self.incumbent.cutoff)
    }

    /// Passes the bound on. An infinite one says that there is no plan.
    pub fn publish_bound(&self, search: &mut Search) {
        match self.bound() {
            f64::INFINITY => search.exhaust(),
            bound => search.raise_bound(bound),
        }
    }

    /// The effort so far, in a unit that is the same on every machine.
    pub fn work(&self) -> u64 {
        self.relaxation.simplex.work
    }

    /// The share of the best cost that is unproved. None until the whole relaxation has been solved.
    pub fn gap(&self) -> Option<f64> {
        self.cutter.as_ref().is_none_or(Cutter::has_begun).then(|| 1.0 - self.bound() / self.incumbent.cutoff)
    }

    pub fn is_finished(&self) -> bool {
        self.present.is_none() && self.frontier.bound() >= self.incumbent.cutoff
    }

    pub fn limit_rounds(&mut self, rounds: usize) {
        self.cutter.iter_mut().for_each(|cutter| cutter.most_rounds = rounds);
    }

    /// Looks for any plan, and a first bound, in the flows that ignore all but unit costs.
    /// It is cut off only if there are no flows at all.
    pub fn start(&mut self, search: &mut Search) -> Outcome {
        let outcome = self.relaxation.solve_as_loaded(f64::INFINITY, search);
        let simplex = &self.relaxation.simplex;
        self.present = Some(Node { bound: simplex.prove().bound, ..Node::default() });
        if outcome == Outcome::Optimal {
            self.incumbent.consider(self.formulation.unrounded_flows(simplex.values()));
        }
        outcome
    }

    /// Solves one relaxation and acts on it.
    pub fn step(&mut self, search: &mut Search) {
        let Some(mut node) = self.present.take().or_else(|| self.resume()) else { return };
        let outcome = self.relaxation.solve(self.incumbent.cutoff, search);
        if let Some(side) = node.side.take() {
            self.branching.learn(&side, self.relaxation.simplex.objective().min(self.incumbent.cutoff));
        }
        if outcome != Outcome::CutOff {
            let proof = self.relaxation.simplex.prove();
            node.bound = node.bound.max(proof.bound);
            if outcome == Outcome::Optimal {
                self.incumbent.round_if_promising(self.relaxation.simplex.values(), search);
                self.act(node, &proof, search);
            } else {
                self.unresolved = self.unresolved.min(node.bound);
            }
        }
    }

    fn resume(&mut self) -> Option<Node> {
        let mut waiting = std::iter::from_fn(|| self.frontier.pop());
        let (node, basis) = waiting.find(|(node, _)| node.bound < self.incumbent.cutoff)?;
        let simplex = &mut self.relaxation.simplex;
        self.whole
            .iter()
            .chain(&node.restrictions)
            .for_each(|next| simplex.set_bounds(next.column, next.bounds));
        simplex.restore(&basis);
        Some(node)
    }

    fn act(&mut self, mut node: Node, proof: &Proof, search: &mut Search) {
        let cutoff = self.incumbent.cutoff;
        if node.bound >= cutoff {
            return;
        }
        let mut fractional = self.fractional(WHOLE);
        if fractional.is_empty() {
            fractional = self.fractional(0.0);
        }
        if let Some(cutter) = self.cutter.as_mut().filter(|_| !fractional.is_empty()) {
            if !cutter.add_round(&mut self.relaxation, &fractional, cutoff, search) {
                self.cutter = None;
            }
            self.present = Some(node);
            return;
        }
        self.fix_by_reduced_costs(&mut node, proof);
        match self.branching.choose(&mut self.relaxation.simplex, &fractional, cutoff, search) {
            Choice::Whole => {
                self.underpriced = self.incumbent.round(self.relaxation.simplex.values(), search);
                // The program has a solution this cheap, so it can prove no more.
                self.incumbent.cutoff = self.incumbent.cutoff.min(node.bound);
            }
            Choice::Only(restriction) => {
                self.restrict(&mut node, restriction);
                self.present = Some(node);
            }
            Choice::Both(sides) => self.branch(&node, sides),
        }
    }

    fn fractional(&self, tolerance: f64) -> Vec<usize> {
        let simplex = &self.relaxation.simplex;
        let is_fractional = |&column: &usize| {
            let (value, (lower, upper)) = (simplex.values()[column], simplex.bounds(column));
            value > lower && value < upper && (value - value.round()).abs() > tolerance
        };
        self.whole.iter().map(|whole| whole.column).filter(is_fractional).collect()
    }

    /// Keeps each whole column as near its cheaper end as it must be to beat the cutoff.
    fn fix_by_reduced_costs(&mut self, node: &mut Node, proof: &Proof) {
        for index in 0..self.whole.len() {
            let column = self.whole[index].column;
            let (cost, (lower, upper)) =
                (proof.reduced_costs[column], self.relaxation.simplex.bounds(column));
            let room = ((self.incumbent.cutoff - proof.bound) / cost.abs()).floor();
            if room < upper - lower {
                let bounds = if cost > 0.0 { (lower, lower + room) } else { (upper - room, upper) };
                self.restrict(node, Restriction { column, bounds });
            }
        }
    }

    fn restrict(&mut self, node: &mut Node, restriction: Restriction) {
        self.relaxation.simplex.set_bounds(restriction.column, restriction.bounds);
        if node.restrictions.is_empty() {
            let index = self.whole.partition_point(|whole| whole.column < restriction.column);
            self.whole[index] = restriction;
        } else {
            node.restrictions.push(restriction);
        }
    }

    fn branch(&mut self, parent: &Node, sides: [Side; 2]) {
        let basis = Rc::new(self.relaxation.simplex.basis());
        let [first, second] = sides.map(|side| Node {
            bound: parent.bound,
            restrictions: [&parent.restrictions[..], &[side.restriction]].concat(),
            side: Some(side),
        });
        self.frontier.push(second, Rc::clone(&basis));
        let least = self.bound();
        if parent.bound <= least + PLUNGE * (self.incumbent.cutoff - least) {
            self.relaxation.simplex.set_bounds(sides[0].restriction.column, sides[0].restriction.bounds);
            self.present = Some(first);
        } else {
            self.frontier.push(first, basis);
        }
    }
}
