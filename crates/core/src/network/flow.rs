//! A plan replayed: the flow on every arc, and what it costs.

use super::{Network, Role};

/// What one arc costs under a plan, after discounting.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Charge {
    /// Paid for using the arc at all.
    pub fixed: f64,
    /// Paid by quantity.
    pub variable: f64,
}

/// The flow and charge on each arc of a [`Network`]. Only the checker makes one.
#[derive(Clone, Debug, PartialEq)]
pub struct Flow {
    quantities: Vec<f64>,
    charges: Vec<Charge>,
}

impl Flow {
    pub(super) fn priced(network: &Network, mut quantities: Vec<f64>) -> Self {
        let dust = network.dust();
        quantities.iter_mut().filter(|quantity| **quantity <= dust).for_each(|quantity| *quantity = 0.0);
        let charges = network.arcs.iter().zip(&quantities).map(|(arc, &quantity)| {
            if quantity == 0.0 {
                return Charge::default();
            }
            Charge { fixed: arc.cost.fixed, variable: arc.cost.variable(quantity) }
        });
        Self { charges: charges.collect(), quantities }
    }

    /// The cost of the whole plan.
    pub fn cost(&self) -> f64 {
        self.charges.iter().map(|charge| charge.fixed + charge.variable).sum()
    }

    /// The flow on each of [`Network::arcs`].
    pub fn quantities(&self) -> &[f64] {
        &self.quantities
    }

    /// The charge on each of [`Network::arcs`].
    pub fn charges(&self) -> &[Charge] {
        &self.charges
    }

    /// For each of [`Network::lanes`], its flow in each period.
    /// A late delivery counts in every period at whose end it is still owed.
    pub fn by_lane(&self, network: &Network) -> Vec<Vec<f64>> {
        let mut rows = vec![vec![0.0; network.periods.count()]; network.lanes.len()];
        for (arc, quantity) in
            network.arcs.iter().zip(&self.quantities).filter(|(_, quantity)| **quantity > 0.0)
        {
            let until = match (network.role(arc), arc.from) {
                (Role::Owe, Some(from)) => network.nodes[from].period,
                _ => arc.period + 1,
            };
            rows[arc.lane][arc.period..until].iter_mut().for_each(|total| *total += quantity);
        }
        rows
    }

    /// What perishes at the end of each period.
    pub fn spoilage(&self, network: &Network) -> Vec<f64> {
        let mut lost = vec![0.0; network.periods.count()];
        for (arc, quantity) in network.arcs.iter().zip(&self.quantities) {
            lost[arc.period] += quantity * (1.0 - arc.gain);
        }
        lost
    }
}
