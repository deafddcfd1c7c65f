//! What models call to lower themselves to a network.

use super::{Arc, Lane, Load, Network, Node, Place, Plan, PlanRow, Role, Source, Topology, Use};
use crate::quantities::{Curve, DUST, Path, Periods, common_multiple};

/// A place's nodes, which are consecutive.
#[derive(Clone, Copy)]
pub(crate) struct Stock {
    first: usize,
    horizon: usize,
}

impl Stock {
    /// The node of period `t`; none past the horizon.
    pub fn at(self, t: usize) -> Option<usize> {
        (t < self.horizon).then_some(self.first + t)
    }
}

impl Arc {
    /// An arc with no ends and no rules, for struct update syntax to fill in.
    pub(crate) fn new(lane: usize, period: usize, source: Source, cost: Curve) -> Self {
        Self {
            lane,
            period,
            from: None,
            to: None,
            also_to: None,
            gain: 1.0,
            floor: 0.0,
            limit: f64::INFINITY,
            materials: Box::default(),
            is_pinned: false,
            least: 0.0,
            is_capped: false,
            useful: f64::INFINITY,
            min_lot: 0.0,
            multiple: 0.0,
            cost,
            source,
        }
    }

    /// A quantity that the plan decides.
    pub(crate) fn decided(lane: usize, t: usize, cost: Curve) -> Self {
        Self::new(lane, t, Source::Plan, cost)
    }

    /// Keeps what is left at `stock` from period `t` to the next.
    pub(crate) fn hold(lane: usize, stock: Stock, t: usize, cost: Curve) -> Self {
        Self { from: stock.at(t), to: stock.at(t + 1), ..Self::new(lane, t, Source::Balance, cost) }
    }

    /// Carries what is short at `stock` from period `t` to the next.
    pub(crate) fn owe(lane: usize, stock: Stock, t: usize, cost: Curve) -> Self {
        Self { from: stock.at(t + 1), to: stock.at(t), ..Self::new(lane, t, Source::Balance, cost) }
    }

    /// Measures `uses` beyond an `allowance`.
    pub(crate) fn measuring(lane: usize, t: usize, uses: Vec<Use>, allowance: f64, cost: Curve) -> Self {
        Self::new(lane, t, Source::Load(Box::new(Load { uses, allowance })), cost)
    }
}

impl Lane {
    /// A lane whose inputs are at the top of the scenario.
    pub(crate) fn new(role: Role, name: impl Into<String>) -> Self {
        let limited_by = if role == Role::Hold { "storage_limit" } else { "capacity" };
        Self {
            name: name.into(),
            role,
            dust: DUST,
            owner: Path::default(),
            limited_by,
            has_multiple: false,
            row: None,
            magnitude: 1.0,
        }
    }

    /// The lane of a row of the plan.
    pub(crate) fn planned(row: PlanRow, name: impl Into<String>) -> Self {
        let role = match row {
            PlanRow::Production(_) => Role::Make,
            PlanRow::Shipping(_) => Role::Ship,
            PlanRow::Lost(_) => Role::Forgo,
        };
        Self { row: Some(row), ..Self::new(role, name) }
    }

    pub(crate) fn of(self, owner: &Path) -> Self {
        Self { owner: owner.clone(), ..self }
    }
}

impl Network {
    pub(crate) fn new(periods: Periods, blank: Plan) -> Self {
        let (places, lanes, nodes, arcs) = Default::default();
        Self { periods, places, lanes, nodes, arcs, blank, dust: DUST }
    }

    /// Adds a place. Its demand is 0 wherever `demand` has no entry.
    pub(crate) fn add_place(&mut self, name: impl Into<String>, demand: &[f64]) -> Stock {
        self.add_owned_place(name, &Path::default(), demand)
    }

    /// As [`Self::add_place`], for one whose inputs are in an entry of a list.
    pub(crate) fn add_owned_place(&mut self, name: impl Into<String>, owner: &Path, demand: &[f64]) -> Stock {
        let (name, owner) = (name.into(), owner.clone());
        self.add_nodes(Place { name, is_tally: false, dust: DUST, magnitude: 1.0, owner }, demand)
    }

    pub(crate) fn add_tally(&mut self, name: impl Into<String>, demand: &[f64]) -> Stock {
        let (stock, last) = (self.add_place(name, demand), self.places.len() - 1);
        self.places[last].is_tally = true;
        stock
    }

    fn add_nodes(&mut self, place: Place, demand: &[f64]) -> Stock {
        let stock = Stock { first: self.nodes.len(), horizon: self.periods.count() };
        self.nodes.extend((0..stock.horizon).map(|period| Node {
            place: self.places.len(),
            period,
            demand: demand.get(period).copied().unwrap_or(0.0),
            supply: 0.0,
            keep: None,
            owe: None,
        }));
        self.places.push(place);
        stock
    }

    pub(crate) fn open_with(&mut self, stock: Stock, opening_stock: f64) {
        self.receive(stock, 0, opening_stock);
    }

    /// Adds goods that arrive in period `t`, whatever the plan.
    pub(crate) fn receive(&mut self, stock: Stock, t: usize, quantity: f64) {
        self.nodes[stock.first + t].supply += quantity;
    }

    /// After any change, the network must be completed again.
    pub(crate) fn arcs_mut(&mut self) -> &mut [Arc] {
        &mut self.arcs
    }

    /// Makes every lot and shipment a whole number, besides any multiple that it has.
    pub(crate) fn keep_to_whole_units(&mut self) {
        for arc in
            self.arcs.iter_mut().filter(|arc| matches!(self.lanes[arc.lane].role, Role::Make | Role::Ship))
        {
            // No quantity is both, where the two have no common multiple.
            arc.multiple = common_multiple(1.0, arc.multiple).min(f64::MAX);
        }
    }

    /// Derives the tolerances and the big-M of each arc, once all arcs and pins are in place.
    pub(crate) fn complete(&mut self) {
        let topology = Topology::of(self);
        self.measure(&topology);
        self.derive_big_m(&topology);
        self.derive_least(&topology);
    }

    pub(crate) fn add_lane(&mut self, lane: Lane) -> usize {
        self.lanes.push(lane);
        self.lanes.len() - 1
    }

    pub(crate) fn add_arc(&mut self, arc: Arc) -> usize {
        let index = self.arcs.len();
        match (&arc.source, self.role(&arc), arc.from, arc.to) {
            (Source::Balance, Role::Owe, _, Some(short)) => self.nodes[short].owe = Some(index),
            (Source::Balance, _, Some(left_over), _) => self.nodes[left_over].keep = Some(index),
            _ => {}
        }
        self.arcs.push(arc);
        index
    }
}
