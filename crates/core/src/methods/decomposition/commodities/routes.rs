//! The ways by which goods can reach a place, and the cheapest of them for one period's demand.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::methods::decomposition::Plant;
use crate::network::{Topology, successors_first};

/// Marks a node that is best reached from the period before, and one that has goods on hand.
const KEPT: u32 = u32::MAX;
const ON_HAND: u32 = u32::MAX - 1;

/// Some places and all that supply them. Each comes after its suppliers, unless they supply each other.
pub(super) struct Route {
    pub stops: Vec<Stop>,
    pub inlets: Vec<Inlet>,
    has_loop: bool,
}

pub(super) struct Stop {
    pub place: usize,
    /// The most of its goods that a unit at the last stop takes.
    pub amount: f64,
    pub inlets: Range<usize>,
}

pub(super) struct Inlet {
    pub part: usize,
    lead: usize,
    /// Stops, each with what a unit takes of it.
    inputs: Vec<(usize, f64)>,
    /// Its place among the inlets whose set-ups are shared out.
    pub gate: Option<usize>,
}

/// What a unit costs, by period: to start on each part, and to keep or to take from hand at each place.
pub(super) struct Rates {
    pub starting: Vec<f64>,
    pub keeping: Vec<f64>,
    pub on_hand: Vec<f64>,
}

/// One demand's view of a route.
pub(super) struct Trip<'a> {
    /// The periods in which it pays shares, up to its own.
    pub span: Range<usize>,
    pub quantity: f64,
    /// For each gate and each of those periods, what it pays if all of it goes that way.
    pub shares: &'a [f64],
}

/// For each stop and period of a trip: a unit's least cost, how it arrives, and how much does.
#[derive(Default)]
pub(super) struct Table {
    pub costs: Vec<f64>,
    ways: Vec<u32>,
    amounts: Vec<f64>,
}

/// Where a trip's goods go.
pub(super) enum Use {
    /// With the index of the share that it pays, and the part of that which it pays.
    Lot {
        part: usize,
        start: usize,
        share: Option<(usize, f64)>,
    },
    OnHand {
        node: usize,
    },
    /// They come from before its span.
    Earlier {
        node: usize,
    },
}

impl Route {
    /// To every place. Its stops are not weighed, and it has no gates.
    pub fn whole(plant: &Plant) -> Self {
        let mut suppliers = vec![Vec::new(); plant.suppliers.len()];
        for part in &plant.parts {
            suppliers[part.place].extend(part.ends[1..].iter().map(|&(place, ..)| place));
        }
        let mut by_place = vec![Vec::new(); suppliers.len()];
        plant.parts.iter().enumerate().for_each(|(index, part)| by_place[part.place].push(index));
        Self::through(plant, &successors_first(&suppliers), |place| &by_place[place], |_| false)
    }

    /// The part of a whole route that leads to one of its stops.
    pub fn to(&self, last: usize, plant: &Plant, topology: &Topology, is_gated: &[bool]) -> Self {
        let (mut parts, mut waiting) = (BTreeMap::new(), vec![last]);
        while let Some(stop) = waiting.pop() {
            let inlets = &self.inlets[self.stops[stop].inlets.clone()];
            if parts.insert(stop, Vec::from_iter(inlets.iter().map(|inlet| inlet.part))).is_none() {
                waiting.extend(inlets.iter().flat_map(|inlet| &inlet.inputs).map(|&(stop, _)| stop));
            }
        }
        let others = parts.keys().copied().filter(|&stop| stop != last);
        let places: Vec<usize> = others.chain([last]).map(|stop| self.stops[stop].place).collect();
        let parts: BTreeMap<_, _> =
            parts.into_iter().map(|(stop, parts)| (self.stops[stop].place, parts)).collect();
        let mut route = Self::through(plant, &places, |place| &parts[&place], |part| is_gated[part]);
        route.weigh(topology);
        route
    }

    fn through<'a>(
        plant: &Plant,
        places: &[usize],
        parts_into: impl Fn(usize) -> &'a Vec<usize>,
        is_gated: impl Fn(usize) -> bool,
    ) -> Self {
        let positions: BTreeMap<usize, usize> = places.iter().copied().zip(0..).collect();
        let (mut this, mut gates) = (Self { stops: Vec::new(), inlets: Vec::new(), has_loop: false }, 0..);
        for (stop, &place) in places.iter().enumerate() {
            let first = this.inlets.len();
            for &part in parts_into(place) {
                let ends = plant.parts[part].ends[1..].iter();
                let inputs: Vec<_> = ends.map(|(place, change, _)| (positions[place], -change)).collect();
                this.has_loop |= inputs.iter().any(|&(from, _)| from >= stop);
                let gate = is_gated(part).then(|| gates.next()).flatten();
                this.inlets.push(Inlet { part, lead: plant.parts[part].lead, inputs, gate });
            }
            this.stops.push(Stop { place, amount: 1.0, inlets: first..this.inlets.len() });
        }
        this
    }

    /// Explodes the bill of materials. Where goods have several makers, each input counts at its largest.
    fn weigh(&mut self, topology: &Topology) {
        let kinds: Vec<usize> = self.stops.iter().map(|stop| topology.goods_at[stop.place]).collect();
        let mut recipes = BTreeMap::<(usize, usize), f64>::new();
        for (stop, &product) in self.stops.iter().zip(&kinds) {
            for &(input, quantity) in self.inlets[stop.inlets.clone()].iter().flat_map(|inlet| &inlet.inputs)
            {
                let most = recipes.entry((product, kinds[input])).or_default();
                *most = most.max(quantity);
            }
        }
        // A product comes before its components among the goods.
        let mut amounts = BTreeMap::from([(kinds[kinds.len() - 1], 1.0)]);
        for ((product, input), quantity) in
            recipes.into_iter().filter(|((product, input), _)| product != input)
        {
            *amounts.entry(input).or_default() += quantity * amounts.get(&product).unwrap_or(&0.0);
        }
        self.stops.iter_mut().zip(kinds).for_each(|(stop, kind)| stop.amount = amounts[&kind]);
    }

    /// Each gated inlet, with its stop's amount.
    pub fn gates(&self) -> impl Iterator<Item = (&Inlet, f64)> {
        let inlets = self
            .stops
            .iter()
            .flat_map(|stop| self.inlets[stop.inlets.clone()].iter().map(|inlet| (inlet, stop.amount)));
        inlets.filter(|(inlet, _)| inlet.gate.is_some())
    }

    /// Fills in the least costs. `earlier` has those of every node when no share is paid.
    pub fn search(&self, trip: &Trip, rates: &Rates, horizon: usize, earlier: &[f64], table: &mut Table) {
        let (first, width) = (trip.span.start, trip.span.len());
        let Table { costs, ways, .. } = table;
        costs.clear();
        self.stops
            .iter()
            .for_each(|stop| costs.extend(&rates.on_hand[stop.place * horizon..][trip.span.clone()]));
        ways.clear();
        ways.resize(costs.len(), ON_HAND);
        // No loop gains, so each pass settles at least one more stop.
        for _ in 0..if self.has_loop { self.stops.len() * width } else { 1 } {
            let mut has_changed = false;
            for (index, stop) in self.stops.iter().enumerate() {
                let (row, for_each_unit) = (index * width, 1.0 / (stop.amount * trip.quantity));
                for way in stop.inlets.clone() {
                    let Inlet { part, lead, inputs, gate } = &self.inlets[way];
                    let starting = &rates.starting[part * horizon..][..horizon];
                    let shares = gate.map(|gate| &trip.shares[gate * width..][..width]);
                    for start in first.saturating_sub(*lead)..trip.span.end.saturating_sub(*lead) {
                        let mut cost = starting[start];
                        if let Some(at) = start.checked_sub(first) {
                            cost += shares.map_or(0.0, |shares| shares[at] * for_each_unit);
                            inputs
                                .iter()
                                .for_each(|(from, quantity)| cost += quantity * costs[from * width + at]);
                        } else {
                            let before = |stop: usize| earlier[self.stops[stop].place * horizon + start];
                            inputs.iter().for_each(|&(from, quantity)| cost += quantity * before(from));
                        }
                        let at = row + start + lead - first;
                        if cost < costs[at] {
                            (costs[at], ways[at], has_changed) = (cost, way as u32, true);
                        }
                    }
                }
                let node = stop.place * horizon + first;
                let mut kept =
                    if first > 0 { earlier[node - 1] + rates.keeping[node - 1] } else { f64::INFINITY };
                let states = costs[row..][..width].iter_mut().zip(&mut ways[row..]);
                for ((cost, way), rate) in states.zip(&rates.keeping[node..]) {
                    if kept < *cost {
                        (*cost, *way, has_changed) = (kept, KEPT, true);
                    }
                    kept = *cost + rate;
                }
            }
            if !has_changed {
                break;
            }
        }
    }

    /// Follows what is `wanted` at some states of a searched table back to where it starts.
    pub fn follow(
        &self,
        trip: &Trip,
        horizon: usize,
        wanted: impl Iterator<Item = (usize, f64)>,
        table: &mut Table,
        mut take: impl FnMut(Use, f64),
    ) {
        let (first, width) = (trip.span.start, trip.span.len());
        let Table { costs, ways, amounts } = table;
        amounts.resize(costs.len(), 0.0);
        wanted.for_each(|(state, amount)| amounts[state] += amount);
        let mut end = amounts.len();
        while let Some(state) = amounts[..end].iter().rposition(|&amount| amount > 0.0) {
            let (amount, stop, at) =
                (std::mem::take(&mut amounts[state]), &self.stops[state / width], state % width);
            let node = stop.place * horizon + first + at;
            end = state;
            match ways[state] {
                ON_HAND => take(Use::OnHand { node }, amount),
                KEPT if at == 0 => take(Use::Earlier { node: node - 1 }, amount),
                KEPT => amounts[state - 1] += amount,
                way => {
                    let Inlet { part, lead, inputs, gate } = &self.inlets[way as usize];
                    let (start, at) = (first + at - lead, at.checked_sub(*lead));
                    let share = gate
                        .zip(at)
                        .map(|(gate, at)| (gate * width + at, amount / (stop.amount * trip.quantity)));
                    take(Use::Lot { part: *part, start, share }, amount);
                    for &(from, quantity) in inputs {
                        match at {
                            Some(at) => {
                                amounts[from * width + at] += quantity * amount;
                                end = end.max(from * width + at + 1);
                            }
                            None => take(
                                Use::Earlier { node: self.stops[from].place * horizon + start },
                                quantity * amount,
                            ),
                        }
                    }
                }
            }
        }
    }
}
