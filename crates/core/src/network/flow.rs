//! A plan replayed: the flow on every arc, and what it costs.

use super::{Network, Role};

/// Where a role has two, the first is for its fixed costs.
const COST_KINDS: [(&str, Role); 10] = [
    ("Set-ups", Role::Make),
    ("Production", Role::Make),
    ("Shipments", Role::Ship),
    ("Freight", Role::Ship),
    ("Holding", Role::Hold),
    ("Lateness", Role::Owe),
    ("Lost sales", Role::Forgo),
    ("Shortfall", Role::Shortfall),
    ("Resources", Role::Work),
    ("Overtime", Role::Overtime),
];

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
        for (quantity, arc) in quantities.iter_mut().zip(&network.arcs) {
            *quantity = if *quantity > network.dust_on(arc) { *quantity } else { 0.0 };
        }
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

    /// The cost by kind: what a planner calls it, the role that it pays for, and the amount.
    /// Every plan has the same kinds in the same order, those that cost nothing included.
    pub fn cost_by_kind(&self, network: &Network) -> Vec<(&'static str, Role, f64)> {
        let mut kinds = COST_KINDS.map(|(label, role)| (label, role, 0.0));
        for (arc, charge) in network.arcs.iter().zip(&self.charges) {
            let role = if network.role(arc) == Role::Dispatch { Role::Ship } else { network.role(arc) };
            let is_own = |&(_, paid_for): &(&str, Role)| paid_for == role;
            if let (Some(fixed), Some(variable)) =
                (COST_KINDS.iter().position(is_own), COST_KINDS.iter().rposition(is_own))
            {
                kinds[fixed].2 += charge.fixed;
                kinds[variable].2 += charge.variable;
            }
        }
        kinds.to_vec()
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
