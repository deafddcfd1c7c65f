//! Improves a plan by solving a few periods at a time, with the set-ups of the rest held.
//!
//! The window slides over the horizon, and is wider on each pass. It proves nothing.

use std::ops::Range;

use super::tree::Tree;
use crate::methods::Search;
use crate::methods::program::{Formulation, Knots, Scale};
use crate::network::Window;

/// The periods in which set-ups may change, on the first pass.
const FIRST_WIDTH: usize = 8;
/// The periods on each side in which only quantities may.
const MARGIN: usize = 4;
const ROUNDS_OF_CUTS: usize = 7;
const STEPS_PER_PERIOD: usize = 5;
/// A tree may well end within this much work, so has it to itself unless its gap is wide.
const HEAD_START: u64 = 1_000_000;
const WIDE_GAP: f64 = 0.2;
/// After its first pass, it does at most one part in this many of the tree's work.
const PARTS: u64 = 10;
/// A larger window would take too long to pay. See [`Formulation::size`].
const LARGEST_WINDOW: usize = 20_000;

pub(super) struct Polisher<'a> {
    whole: &'a Formulation<'a>,
    size_per_period: usize,
    width: usize,
    start: usize,
    /// As [`Tree::work`].
    work: u64,
}

impl<'a> Polisher<'a> {
    pub fn new(whole: &'a Formulation<'a>) -> Self {
        let size_per_period = Formulation::size(whole.network) / whole.network.periods().count();
        Self { whole, size_per_period, width: FIRST_WIDTH, start: 0, work: 0 }
    }

    pub fn is_due(&self, tree: &Tree) -> bool {
        let horizon = self.whole.network.periods().count();
        if 2 * self.width > horizon || (self.width + 2 * MARGIN) * self.size_per_period > LARGEST_WINDOW {
            return false;
        }
        if self.width > FIRST_WIDTH {
            return self.work * PARTS < tree.work();
        }
        // Solving the relaxation once takes about the square of its size.
        let expected_work = tree.work().max(((horizon * self.size_per_period) as u64).pow(2));
        self.start > 0 || expected_work > HEAD_START || tree.gap().is_some_and(|gap| gap > WIDE_GAP)
    }

    /// Solves the next window. Returns better flows, if it finds any.
    pub fn step(&mut self, flows: &[f64], search: &mut Search) -> Option<Vec<f64>> {
        let steps = STEPS_PER_PERIOD * self.width;
        let free = self.advance();
        let outcome = improve(self.window(free, flows), self.whole.scale, flows, steps, search);
        self.work += outcome.work;
        outcome.better
    }

    fn advance(&mut self) -> Range<usize> {
        let horizon = self.whole.network.periods().count();
        let free = self.start..horizon.min(self.start + self.width);
        self.start += self.width * 3 / 5;
        if free.end == horizon {
            (self.start, self.width) = (0, self.width * 7 / 5);
        }
        free
    }

    fn window(&self, free: Range<usize>, flows: &[f64]) -> Window {
        let network = self.whole.network;
        let first = free.start.saturating_sub(MARGIN);
        let span = first..network.periods().count().min(free.end + MARGIN);
        let mut window = network.window(span, &Vec::from_iter(0..network.places().len()), flows);
        for (arc, &original) in window.network.arcs_mut().iter_mut().zip(&window.originals) {
            if arc.cost.fixed > 0.0 && !free.contains(&(first + arc.period)) {
                let is_used = flows[original] > network.dust_on(&network.arcs()[original]);
                (arc.cost.fixed, arc.limit) = (0.0, if is_used { arc.limit } else { flows[original] });
            }
        }
        window
    }
}

pub(super) struct Outcome {
    /// Flows on the whole network.
    pub better: Option<Vec<f64>>,
    /// Whether the window has nothing better still.
    pub is_finished: bool,
    /// As [`Tree::work`].
    pub work: u64,
}

/// Searches a window for at most `steps`, for something cheaper than `flows` has there.
pub(super) fn improve(
    window: Window,
    scale: Scale,
    flows: &[f64],
    steps: usize,
    search: &mut Search,
) -> Outcome {
    let (network, mut present) = (&window.network, window.flows_within(flows));
    let mut knots = Knots::default();
    knots.refine(network, &present);
    let formulation = Formulation::new(network, &knots, scale);
    let mut tree = Tree::new(&formulation, Some(network.price(&mut present)));
    tree.limit_rounds(ROUNDS_OF_CUTS);
    for _ in 0..steps {
        if tree.is_finished() || search.out_of_time() {
            break;
        }
        tree.step(search);
    }
    // Setting a window up costs about as much as fifty pivots.
    let (is_finished, work) = (tree.is_finished(), tree.work() + 50 * present.len() as u64);
    let better = tree.incumbent.flows.map(|found| window.flows_with(found, flows));
    Outcome { better, is_finished, work }
}
