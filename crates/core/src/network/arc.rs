//! An activity in one period: what it takes and gives, what it costs, and where its flow comes from.

use crate::quantities::Curve;
use crate::quantities::piece::Piece;

/// A way for goods to go, or a measure of other arcs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arc {
    /// An index into [`Network::lanes`](super::Network::lanes).
    pub lane: usize,
    /// The period in which it is paid for.
    pub period: usize,
    /// The node that it leaves; none for production.
    pub from: Option<usize>,
    /// The node that it reaches; none for stock at the end of the horizon.
    pub to: Option<usize>,
    /// A second node that receives as much, where products are made together.
    pub also_to: Option<usize>,
    /// The share of the flow that arrives.
    pub gain: f64,
    /// The least flow allowed.
    pub floor: f64,
    /// The most flow allowed; infinite where there is no limit.
    pub limit: f64,
    /// Its other ends, each with what a unit adds there: components take, and by-products give.
    pub(crate) materials: Box<[(usize, f64)]>,
    /// Whether a firm order has set its floor and its limit.
    pub(crate) is_pinned: bool,
    /// No plan has less flow: the floor, or more where lots come in multiples.
    pub(crate) least: f64,
    /// Whether its limit is only assumed, to give other arcs a big-M.
    pub(crate) is_capped: bool,
    /// The big-M: some optimal plan keeps every arc within this. Infinite where `big_m` has no proof.
    pub(crate) useful: f64,
    /// A positive flow is at least this.
    pub(crate) min_lot: f64,
    /// If positive, the flow is a multiple of this.
    pub(crate) multiple: f64,
    pub(crate) cost: Curve,
    pub(crate) source: Source,
}

/// Where an arc's flow is read from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    /// Its lane's row of the plan, at the arc's period.
    Plan,
    /// The plan's `serves` from this lot to the arc's period.
    Serves(i64),
    /// Other arcs, which come before it.
    Load(Box<Load>),
    /// Whatever balances its node.
    Balance,
}

/// What some arcs use of a resource, beyond an allowance. Never less than 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Load {
    pub uses: Vec<Use>,
    pub allowance: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Use {
    pub arc: usize,
    /// For each unit of the arc's flow.
    pub unit: f64,
    /// For having any flow.
    pub setup: f64,
}

impl Use {
    pub fn of(arc: usize, unit: f64) -> Self {
        Self { arc, unit, setup: 0.0 }
    }

    /// Any `flow` above 0 takes the set-up, so rounding errors must have been cleared.
    pub fn at(&self, flow: f64) -> f64 {
        if flow > 0.0 { self.unit * flow + self.setup } else { 0.0 }
    }
}

impl Load {
    /// Whether it is the plain sum of its uses, which can never be negative.
    pub fn is_sum(&self) -> bool {
        self.allowance <= 0.0 && self.uses.iter().all(|part| part.unit >= 0.0)
    }

    /// The most that it can be, given the most on each arc.
    pub fn most(&self, most_on: impl Fn(usize) -> f64) -> f64 {
        let added = |part: &Use| if part.unit > 0.0 { part.at(most_on(part.arc)) } else { part.setup };
        (self.uses.iter().map(added).sum::<f64>() - self.allowance).max(0.0)
    }

    pub fn at(&self, flow_on: impl Fn(usize) -> f64) -> f64 {
        (self.uses.iter().map(|part| part.at(flow_on(part.arc))).sum::<f64>() - self.allowance).max(0.0)
    }
}

impl Arc {
    /// The nodes that it touches, each with what one unit of flow adds to it. A node may come twice.
    pub fn ends(&self) -> impl Iterator<Item = (usize, f64)> {
        let ends = [(self.from, -1.0), (self.to, self.gain), (self.also_to, self.gain)];
        ends.into_iter()
            .filter_map(|(node, change)| Some((node?, change)))
            .chain(self.materials.iter().copied())
    }

    /// The nodes of its components, which a unit takes from, and of its by-products, which it adds to.
    pub fn materials(&self) -> &[(usize, f64)] {
        &self.materials
    }

    /// If it is a load: the arcs that it measures, each with what a unit and a set-up add to it.
    pub fn uses(&self) -> impl Iterator<Item = (usize, f64, f64)> {
        self.load().into_iter().flat_map(|load| &load.uses).map(|part| (part.arc, part.unit, part.setup))
    }

    pub(crate) fn load(&self) -> Option<&Load> {
        if let Source::Load(load) = &self.source { Some(load) } else { None }
    }

    /// The most flow that a solver need consider.
    pub(crate) fn most(&self) -> f64 {
        self.limit.min(self.useful)
    }

    /// The cost of every flow that it may have, multiples aside, rising. A power is priced by chords between `knots`.
    pub(crate) fn pieces(&self, knots: &[f64]) -> Vec<Piece> {
        let (cost, largest) = (&self.cost, self.most().max(self.floor));
        let smallest = self.min_lot.max(self.floor).min(largest);
        let mut pieces = Vec::with_capacity(2);
        if self.floor == 0.0
            && (cost.fixed > 0.0 || cost.batch().is_some() || smallest > 0.0 || largest <= 0.0)
        {
            pieces.push(Piece::free(0.0, 0.0));
        }
        for piece in cost.pieces(smallest, largest, knots).filter(|_| largest > 0.0) {
            if cost.batch().is_some() { pieces.extend(cost.with_batches(piece)) } else { pieces.push(piece) }
        }
        pieces
    }

    /// The multiple that is nearest to `flow`.
    pub(crate) fn on_step(&self, flow: f64) -> f64 {
        if self.multiple > 0.0 { (flow / self.multiple).round() * self.multiple } else { flow }
    }

    /// The first rule that `flow` misses by more than `dust`, with the rule's number.
    pub(crate) fn broken_rule(&self, flow: f64, dust: f64) -> Option<(Rule, f64)> {
        Some(if self.is_pinned && self.floor == self.limit && (flow - self.floor).abs() > dust {
            (Rule::Pin, self.floor)
        } else if flow < self.floor - dust {
            (Rule::Floor, self.floor)
        } else if flow > self.limit + dust {
            (Rule::Limit, self.limit)
        } else if flow > dust && flow < self.min_lot - dust {
            (Rule::MinimumLot, self.min_lot)
        } else if (flow - self.on_step(flow)).abs() > dust {
            (Rule::Multiple, self.multiple)
        } else {
            return None;
        })
    }
}

/// What an arc's flow must keep to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Pin,
    Floor,
    Limit,
    MinimumLot,
    Multiple,
}

impl Rule {
    /// Completes "Make is 12, …", and leads up to the rule's number.
    pub fn words(self) -> &'static str {
        match self {
            Self::Pin => "not its firm order of",
            Self::Floor => "under its minimum of",
            Self::Limit => "over its limit of",
            Self::MinimumLot => "under the minimum lot of",
            Self::Multiple => "not a multiple of",
        }
    }
}
