//! The stock that multiples leave over in every plan.
//!
//! Where all that comes and goes is a multiple of one step, stock differs from a multiple by what demand and
//! supply have added up to. So it is at least that remainder, which a linear relaxation would not know.

use super::{Network, Topology};
use crate::quantities::common_multiple;
use crate::quantities::tolerance::SAME_SUM;

impl Network {
    /// Sets the `least` of each arc.
    pub(super) fn derive_least(&mut self, topology: &Topology) {
        self.arcs.iter_mut().for_each(|arc| arc.least = arc.floor);
        let mut steps: Vec<Option<f64>> = vec![None; self.places.len()];
        for link in &topology.links {
            for &(place, quantity) in link.takes.iter().chain(&link.gives) {
                let own = quantity * self.arcs[link.arcs[0]].multiple;
                // The greatest common divisor, where 0 stands for none.
                let shared =
                    |step: f64| if step * own > 0.0 { step * own / common_multiple(step, own) } else { 0.0 };
                steps[place] = Some(steps[place].map_or(own, shared));
            }
        }
        let horizon = self.periods.count();
        for (place, step) in steps.into_iter().enumerate().filter(|&(place, _)| topology.is_store[place]) {
            let dust = self.places[place].dust;
            let Some(step) = step.filter(|step| *step > dust && step.is_finite()) else { continue };
            let mut needed = 0.0;
            for node in &self.nodes[place * horizon..][..horizon] {
                needed += node.demand - node.supply;
                if let Some(arc) = node.keep.filter(|_| node.owe.is_none()).map(|keep| &mut self.arcs[keep]) {
                    let least = ((needed + arc.floor - dust) / step).ceil() * step - needed;
                    arc.least =
                        if least > arc.floor + dust + SAME_SUM * needed.abs() { least } else { arc.floor };
                }
            }
        }
    }
}
