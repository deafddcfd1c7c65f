//! Writes a network as a program: a column for each arc, and a row for each node.
//!
//! A cost is a chain of straight pieces, with a switch at zero for its fixed part and another
//! wherever the slope falls. A power cost is replaced by its chords between [`Knots`]. The chords
//! lie below it, so the program's optimum is a lower bound, and is exact at the knots.

use std::collections::BTreeMap;

use super::{Program, Sense};
use crate::network::Source;
use crate::{Arc, Network, Plan};

/// For each arc with a power cost, the quantities at which the program prices it exactly.
#[derive(Clone, Debug, Default)]
pub(crate) struct Knots(BTreeMap<usize, Vec<f64>>);

impl Knots {
    /// Adds a knot at each flow that lies between knots. False if there is none.
    pub fn refine(&mut self, network: &Network, flows: &[f64]) -> bool {
        let mut refined = false;
        for (index, (arc, &flow)) in network.arcs().iter().zip(flows).enumerate() {
            if arc.cost.is_curved() && flow > network.dust() {
                let known = corners(arc, self.of(index));
                if known.iter().all(|knot| (knot - flow).abs() > 1e-9 * flow) {
                    self.0.entry(index).or_default().push(flow);
                    refined = true;
                }
            }
        }
        refined
    }

    fn of(&self, arc: usize) -> &[f64] {
        self.0.get(&arc).map_or(&[], Vec::as_slice)
    }
}

/// A program whose first columns are the network's arcs, in order.
pub(crate) struct Formulation<'a> {
    pub network: &'a Network,
    pub program: Program,
    /// For each arc, the column that must be 1 for it to carry anything.
    pub switches: Vec<Option<usize>>,
    /// The quantity that 1 stands for in the program.
    pub scale: f64,
}

impl<'a> Formulation<'a> {
    pub fn new(network: &'a Network, knots: &Knots, scale: f64) -> Self {
        let mut this = Self::flows_only(network, scale);
        for (index, arc) in network.arcs().iter().enumerate() {
            this.switches[index] = this.price(index, arc, &corners(arc, knots.of(index)));
            if arc.multiple > 0.0 {
                let count = this.program.add_whole(0.0, (arc.most() / arc.multiple + 1e-6).floor());
                this.program.add_row([(index, 1.0), (count, -arc.multiple / scale)], Sense::Equal, 0.0);
            }
        }
        this.gate_parts();
        this
    }

    /// About how many columns [`Self::new`] would have, switches aside.
    pub fn size(network: &Network) -> usize {
        network.arcs().iter().map(|arc| 1 + 2 * arc.cost.breaks.len()).sum()
    }

    /// A far smaller and weaker program, in which each arc pays only its lowest unit cost.
    pub fn at_least_rates(network: &'a Network, scale: f64) -> Self {
        let mut this = Self::flows_only(network, scale);
        for (column, Arc { cost, .. }) in this.program.columns.iter_mut().zip(network.arcs()) {
            column.cost = scale * cost.breaks.iter().map(|&(_, unit)| unit).fold(cost.unit, f64::min);
        }
        this
    }

    /// The limits and balances alone, at no cost. Row `n` is the balance of node `n`.
    pub fn flows_only(network: &'a Network, scale: f64) -> Self {
        let mut program = Program::default();
        for node in network.nodes() {
            program.add_row([], Sense::Equal, (node.demand - node.supply) / scale);
        }
        for (index, arc) in network.arcs().iter().enumerate() {
            program.add_real(0.0, arc.floor / scale, arc.most().max(arc.floor) / scale);
            arc.ends().filter(|(_, change)| *change != 0.0).for_each(|(node, change)| {
                program.rows[node].terms.push((index, change));
            });
            if let Source::Sum(parts) = &arc.source {
                let terms: Vec<_> = parts.iter().map(|&part| (part, 1.0)).chain([(index, -1.0)]).collect();
                program.add_row(terms, Sense::Equal, 0.0);
            }
        }
        Self { network, program, switches: vec![None; network.arcs().len()], scale }
    }

    /// The flow on each arc in a solution, with the solver's rounding errors taken out.
    pub fn flows(&self, values: &[f64]) -> Vec<f64> {
        let flow_on = |(arc, value): (&Arc, &f64)| {
            let flow = (value * self.scale).clamp(0.0, arc.limit);
            if arc.multiple > 0.0 { (flow / arc.multiple).round() * arc.multiple } else { flow }
        };
        self.network.arcs().iter().zip(values).map(flow_on).collect()
    }

    pub fn plan(&self, values: &[f64]) -> Plan {
        self.network.plan_of(&self.flows(values))
    }

    /// For each period, the arc of the lot that [`Source::Serves`] draws on.
    pub fn lots(&self) -> Vec<Option<usize>> {
        let mut lots = vec![None; self.network.periods().count()];
        for (index, arc) in self.network.arcs().iter().enumerate() {
            if arc.source == Source::Production(0) {
                lots[arc.period] = Some(index);
            }
        }
        lots
    }

    /// Adds the cost of an arc that is straight between `corners`. Returns its switch, if it needs one.
    fn price(&mut self, flow: usize, arc: &Arc, corners: &[f64]) -> Option<usize> {
        let (program, scale) = (&mut self.program, self.scale);
        let (&smallest, &largest) = (corners.first()?, corners.last()?);
        let slope =
            |from: f64, to: f64| (arc.cost.variable(to) - arc.cost.variable(from)) / (to - from) * scale;
        let entry_cost = arc.cost.fixed + arc.cost.variable(smallest);
        let switch = (entry_cost > 0.0 || smallest > 0.0).then(|| program.add_whole(entry_cost, 1.0));
        if smallest == 0.0 && corners.len() == 2 {
            program.columns[flow].cost = slope(0.0, largest);
            let switch = switch?;
            program.add_row([(flow, 1.0), (switch, -largest / scale)], Sense::AtMost, 0.0);
            return Some(switch);
        }

        let mut total = vec![(flow, -1.0)];
        total.extend(switch.filter(|_| smallest > 0.0).map(|switch| (switch, smallest / scale)));
        // Pieces of rising slope fill in order by themselves. A cheaper one must wait until they are full.
        let (mut gate, mut rising, mut last_slope) = (switch, Vec::new(), 0.0);
        for pair in corners.windows(2) {
            let (slope, length) = (slope(pair[0], pair[1]), (pair[1] - pair[0]) / scale);
            if slope < last_slope * (1.0 - 1e-12) {
                let full = program.add_whole(0.0, 1.0);
                for (piece, length) in rising.drain(..) {
                    program.add_row([(piece, -1.0), (full, length)], Sense::AtMost, 0.0);
                }
                gate = Some(full);
            }
            let piece = program.add_real(slope, 0.0, length);
            if let Some(gate) = gate {
                program.add_row([(piece, 1.0), (gate, -length)], Sense::AtMost, 0.0);
            }
            total.push((piece, 1.0));
            rising.push((piece, length));
            last_slope = slope;
        }
        program.add_row(total, Sense::Equal, 0.0);
        switch
    }

    /// Each delivery alone needs its lot's or its dispatch's switch, which is far tighter than their total does.
    fn gate_parts(&mut self) {
        let arcs = self.network.arcs();
        let lots = self.lots();
        for (index, arc) in arcs.iter().enumerate() {
            let (parts, switch) = match &arc.source {
                Source::Serves(made) => {
                    (std::slice::from_ref(&index), lots[*made].and_then(|lot| self.switches[lot]))
                }
                Source::Sum(parts) => (parts.as_slice(), self.switches[index]),
                _ => continue,
            };
            let Some(switch) = switch else { continue };
            for &part in parts.iter().filter(|&&part| arcs[part].most() > 0.0) {
                self.program.add_row(
                    [(part, 1.0), (switch, -arcs[part].most() / self.scale)],
                    Sense::AtMost,
                    0.0,
                );
            }
        }
    }
}

/// The quantities between which an arc's cost is taken as straight, rising. Empty if it can carry nothing.
fn corners(arc: &Arc, knots: &[f64]) -> Vec<f64> {
    let largest = arc.most().max(arc.floor);
    if largest <= 0.0 {
        return Vec::new();
    }
    let smallest = arc.min_lot.min(largest);
    let inner = arc.cost.breaks.iter().map(|(above, _)| above).chain(knots);
    let mut corners: Vec<f64> =
        inner.copied().filter(|&corner| corner > smallest && corner < largest).collect();
    corners.extend([smallest, largest]);
    corners.sort_by(f64::total_cmp);
    corners.dedup();
    corners
}
