//! Writes a network as a program: a column for each arc, and a row for each node and each load.
//!
//! A cost is a chain of straight pieces, with a switch at zero for its fixed part and another wherever
//! the slope falls or a tier starts. Batches are a whole count. A power cost is replaced by its chords
//! between [`Knots`], so the program's optimum is a lower bound, and is exact at the knots.

use super::{Knots, Program, Scale, Sense};
use crate::network::{Arc, Load, Network, Plan, Role, Source};
use crate::quantities::piece::Piece;
use crate::quantities::tolerance::{SAME_SUM, WHOLE};

/// A program whose first columns are the network's arcs, in order.
pub(crate) struct Formulation<'a> {
    pub network: &'a Network,
    pub program: Program,
    /// For each arc, the column that must be 1 for it to carry anything.
    pub switches: Vec<Option<usize>>,
    /// For each arc, the column that counts its batches.
    pub counts: Vec<Option<usize>>,
    pub scale: Scale,
    /// For each lane, the quantity that 1 stands for.
    units: Vec<f64>,
}

/// A whole column that an arc's flow needs.
#[derive(Clone, Copy)]
pub(crate) struct Gate {
    pub column: usize,
    /// The most flow for each 1 in the column, shared with the other arcs that it gates.
    pub capacity: f64,
}

impl<'a> Formulation<'a> {
    pub fn new(network: &'a Network, knots: &Knots, scale: Scale) -> Self {
        let mut this = Self::balances(network, scale);
        let mut takes_time = vec![false; network.arcs().len()];
        network.arcs().iter().flat_map(Arc::uses).for_each(|(arc, _, setup)| takes_time[arc] |= setup > 0.0);
        for (index, arc) in network.arcs().iter().enumerate() {
            this.add_load(index, arc);
            let largest = arc.most().max(arc.floor);
            if largest > 0.0 {
                let pieces: Vec<Piece> =
                    arc.cost.pieces(arc.min_lot.min(largest), largest, knots.of(index)).collect();
                this.switches[index] = this.price(index, &pieces, takes_time[index]);
                this.count_batches(index, arc, largest);
            }
            if arc.multiple > 0.0 && largest > 0.0 {
                let count = this.program.add_whole(0.0, (largest / arc.multiple + WHOLE).floor());
                this.program.add_row(
                    [(index, 1.0), (count, -arc.multiple.min(2.0 * largest) / this.unit(index))],
                    Sense::Equal,
                    0.0,
                );
            }
        }
        this.gate_parts();
        this
    }

    /// About how many columns [`Self::new`] would have, switches aside.
    pub fn size(network: &Network) -> usize {
        network.arcs().iter().map(|arc| 1 + 2 * (arc.cost.breaks.len() + arc.cost.tiers().len())).sum()
    }

    /// A far smaller and weaker program, in which each arc pays only its lowest unit cost.
    pub fn at_least_rates(network: &'a Network, scale: Scale) -> Self {
        let mut this = Self::flows_only(network, scale);
        for (column, Arc { cost, lane, .. }) in this.program.columns.iter_mut().zip(network.arcs()) {
            column.cost = this.units[*lane] * cost.least_mean_rate();
        }
        this
    }

    /// The limits, balances and loads alone, with no set-ups and at no cost. Row `n` is the balance of node `n`.
    pub fn flows_only(network: &'a Network, scale: Scale) -> Self {
        let mut this = Self::balances(network, scale);
        network.arcs().iter().enumerate().for_each(|(index, arc)| this.add_load(index, arc));
        this
    }

    fn balances(network: &'a Network, scale: Scale) -> Self {
        let units: Vec<f64> = network.lanes().iter().map(|lane| scale.of(lane.magnitude)).collect();
        let of_places: Vec<f64> = network.places().iter().map(|place| scale.of(place.magnitude)).collect();
        let mut program = Program::default();
        for node in network.nodes() {
            program.add_row([], Sense::Equal, (node.demand - node.supply) / of_places[node.place]);
        }
        for (index, arc) in network.arcs().iter().enumerate() {
            let unit = units[arc.lane];
            program.add_real(
                0.0,
                arc.least.min(arc.most()).max(arc.floor) / unit,
                arc.most().max(arc.floor) / unit,
            );
            arc.ends().filter(|(_, change)| *change != 0.0).for_each(|(node, change)| {
                program.rows[node]
                    .terms
                    .push((index, change * unit / of_places[network.nodes()[node].place]));
            });
        }
        let none = vec![None; network.arcs().len()];
        Self { network, program, switches: none.clone(), counts: none, scale, units }
    }

    /// The quantity that 1 stands for in an arc's column.
    pub fn unit(&self, arc: usize) -> f64 {
        self.units[self.network.arcs()[arc].lane]
    }

    /// The flow on each arc in a solution, with the solver's rounding errors taken out.
    pub fn flows(&self, values: &[f64]) -> Vec<f64> {
        self.network
            .arcs()
            .iter()
            .zip(self.unrounded_flows(values))
            .map(|(arc, flow)| arc.on_step(flow))
            .collect()
    }

    /// As [`Self::flows`], but a lot that is no multiple is left so, which keeps the balances.
    pub fn unrounded_flows(&self, values: &[f64]) -> Vec<f64> {
        let flow_on = |(arc, value): (&Arc, &f64)| (value * self.units[arc.lane]).clamp(0.0, arc.limit);
        self.network.arcs().iter().zip(values).map(flow_on).collect()
    }

    pub fn plan(&self, values: &[f64]) -> Plan {
        self.network.plan_of(&self.flows(values))
    }

    /// For each arc, the gate among `columns` of what it is a part of: its load, or the lot that it draws on.
    /// `size` is what an arc carries for each 1 in its own column.
    pub fn shared_gates(&self, columns: &[Option<usize>], size: fn(&Arc) -> f64) -> Vec<Option<Gate>> {
        let (network, arcs) = (self.network, self.network.arcs());
        let gate = |whole: usize, part: usize, unit: f64| {
            Some(Gate { column: columns[whole]?, capacity: size(&arcs[whole]) / unit / self.unit(part) })
        };
        let mut lots = vec![None; network.periods().count()];
        let made = arcs.iter().enumerate().filter(|(_, arc)| network.role(arc) == Role::Make);
        made.for_each(|(index, arc)| lots[arc.period] = Some(index));
        let mut gates = vec![None; arcs.len()];
        for (index, arc) in arcs.iter().enumerate() {
            if let Source::Serves(made) = arc.source {
                gates[index] = usize::try_from(made).ok().and_then(|made| gate(lots[made]?, index, 1.0));
            }
            for part in arc
                .load()
                .filter(|load| load.is_sum())
                .into_iter()
                .flat_map(|load| &load.uses)
                .filter(|part| part.unit > 0.0)
            {
                gates[part.arc] = gates[part.arc].or(gate(index, part.arc, part.unit));
            }
        }
        gates
    }

    /// A load beyond an allowance is only held above what it measures; its cost does the rest.
    fn add_load(&mut self, index: usize, arc: &Arc) {
        let Some(load @ Load { uses, allowance }) = arc.load() else { return };
        let unit = self.unit(index);
        let mut terms = Vec::with_capacity(uses.len() + 1);
        for part in uses {
            terms.extend((part.unit != 0.0).then(|| (part.arc, part.unit * self.unit(part.arc) / unit)));
            terms.extend(
                self.switches[part.arc]
                    .filter(|_| part.setup > 0.0)
                    .map(|switch| (switch, part.setup / unit)),
            );
        }
        terms.push((index, -1.0));
        self.program.add_row(
            terms,
            if load.is_sum() { Sense::Equal } else { Sense::AtMost },
            allowance / unit,
        );
    }

    /// Adds the cost of an arc's `pieces`. Returns its switch, if it needs one or must have one.
    fn price(&mut self, flow: usize, pieces: &[Piece], needs_switch: bool) -> Option<usize> {
        let (scale, first) = (self.unit(flow), pieces.first()?);
        let program = &mut self.program;
        let switch = (needs_switch || first.value > 0.0 || first.low > 0.0)
            .then(|| program.add_whole(first.value, 1.0));
        if first.low == 0.0 && pieces.len() == 1 {
            program.columns[flow].cost = first.slope * scale;
            program.add_row([(flow, 1.0), (switch?, -first.high / scale)], Sense::AtMost, 0.0);
            return switch;
        }

        let mut total = vec![(flow, -1.0)];
        total.extend(switch.filter(|_| first.low > 0.0).map(|switch| (switch, first.low / scale)));
        // Pieces of rising slope fill in order by themselves. A cheaper one must wait until they are full.
        let (mut gate, mut rising, mut last) = (switch, Vec::new(), Piece { slope: 0.0, ..*first });
        for piece in pieces {
            let (jump, length) = (piece.value - last.at(piece.low), (piece.high - piece.low) / scale);
            let falls = jump < -SAME_SUM * piece.value;
            if falls || (length > 0.0 && piece.slope < last.slope * (1.0 - SAME_SUM)) {
                let full = program.add_whole(if falls { jump } else { 0.0 }, 1.0);
                for (column, length) in rising.drain(..) {
                    program.add_row([(column, -1.0), (full, length)], Sense::AtMost, 0.0);
                }
                gate = Some(full);
            }
            if length > 0.0 {
                let column = program.add_real(piece.slope * scale, 0.0, length);
                if let Some(gate) = gate {
                    program.add_row([(column, 1.0), (gate, -length)], Sense::AtMost, 0.0);
                }
                total.push((column, 1.0));
                rising.push((column, length));
            }
            last = *piece;
        }
        program.add_row(total, Sense::Equal, 0.0);
        switch
    }

    fn count_batches(&mut self, flow: usize, arc: &Arc, largest: f64) {
        let Some((size, each)) = arc.cost.batch() else { return };
        let count = self.program.add_whole(each, (largest / size).ceil());
        self.program.add_row(
            [(flow, 1.0), (count, -size.min(largest) / self.unit(flow))],
            Sense::AtMost,
            0.0,
        );
        if let Some(switch) = self.switches[flow] {
            self.program.add_row([(switch, 1.0), (count, -1.0)], Sense::AtMost, 0.0);
        }
        self.counts[flow] = Some(count);
    }

    /// Each delivery alone needs its lot's or its load's switch, which is far tighter than their total does.
    fn gate_parts(&mut self) {
        for (part, gate) in self.shared_gates(&self.switches, Arc::most).into_iter().enumerate() {
            let most = self.network.arcs()[part].most() / self.unit(part);
            if let Some(gate) = gate.filter(|_| most > 0.0) {
                self.program.add_row([(part, 1.0), (gate.column, -most)], Sense::AtMost, 0.0);
            }
        }
    }
}
