//! A network as lanes that can each be planned alone, and the stocks and loads that tie them together.

use crate::network::{Arc, Link, Network, Role, Topology};
use crate::quantities::DUST;

/// Planning a lane alone takes the square of the horizon.
const MOST_PERIODS: usize = 600;

/// A row of the plan.
pub(crate) struct Part {
    /// By the period in which it starts.
    pub arcs: Vec<Option<usize>>,
    /// The place that it supplies, and the periods that this takes.
    pub place: usize,
    pub lead: usize,
    /// Each place that it touches, what a unit adds there, and after how many periods. Its own is first.
    pub ends: Vec<(usize, f64, usize)>,
    pub multiple: f64,
    /// Above that of every part that takes from its place, unless they form a loop.
    pub level: usize,
    /// About what it costs in a period, by which prices are scaled.
    pub stake: f64,
}

/// What an arc takes of a load.
#[derive(Clone, Copy)]
pub(crate) struct Claim {
    /// An index into [`Plant::loads`].
    pub load: usize,
    pub unit: f64,
    pub setup: f64,
}

/// A resource or a lane in one period.
pub(crate) struct Shared<'a> {
    pub arc: &'a Arc,
    /// Its capacity, and the arc that charges for going beyond it.
    pub overtime: Option<(f64, &'a Arc)>,
    /// Whether it has only a limit, and no cost.
    pub is_free: bool,
    /// About how much of it is used, and what its users cost for each unit of it.
    pub size: f64,
    pub worth: f64,
}

pub(crate) struct Plant<'a> {
    pub network: &'a Network,
    pub horizon: usize,
    /// Each comes before those that supply it.
    pub parts: Vec<Part>,
    /// For each place that has any, the parts that first plans supply it by: its own lots, or else its lanes.
    pub sources: Vec<Vec<usize>>,
    pub loads: Vec<Shared<'a>>,
    /// For each arc.
    pub claims: Vec<Vec<Claim>>,
    /// For each node, its target for stock and the arc that charges for missing it.
    pub targets: Vec<Option<(f64, &'a Arc)>>,
    /// For each place: how many parts supply it, whether any takes from it, and about what a unit is worth.
    pub suppliers: Vec<usize>,
    pub is_drawn_on: Vec<bool>,
    pub worth: Vec<f64>,
    /// For each place, about what passes through it in a period.
    pub sizes: Vec<f64>,
}

impl<'a> Plant<'a> {
    /// None if goods perish, or there is only one lane.
    pub fn new(network: &'a Network) -> Option<Self> {
        let (topology, horizon, arcs) = (Topology::of(network), network.periods().count(), network.arcs());
        let is_stored = topology.is_store.iter().all(|&is_store| is_store)
            && network.nodes().iter().all(|node| node.keep.is_some());
        if !is_stored || topology.links.len() < 2 || horizon > MOST_PERIODS {
            return None;
        }
        let mut ranks = vec![0; network.places().len()];
        topology
            .goods
            .iter()
            .flat_map(|goods| &goods.places)
            .enumerate()
            .for_each(|(rank, &place)| ranks[place] = rank);
        let mut parts: Vec<Part> = topology.links.iter().map(|link| Part::new(network, link)).collect();
        parts.sort_by_key(|part| ranks[part.place]);
        let mut levels = vec![0; ranks.len()];
        for part in &mut parts {
            part.level = levels[part.place];
            part.ends
                .iter()
                .filter(|(_, change, _)| *change < 0.0)
                .for_each(|&(place, ..)| levels[place] = levels[place].max(part.level + 1));
        }
        let role = |part: &Part| part.arcs.iter().flatten().next().map(|&arc| network.role(&arcs[arc]));
        let mut sources = Vec::new();
        for rivals in
            Vec::from_iter(0..parts.len()).chunk_by(|&one, &other| parts[one].place == parts[other].place)
        {
            let with = |wanted| {
                rivals.iter().copied().filter(|&part| role(&parts[part]) == Some(wanted)).collect::<Vec<_>>()
            };
            sources.extend([Role::Make, Role::Ship].map(with).into_iter().find(|found| !found.is_empty()));
        }
        let mut this = Self {
            network,
            horizon,
            sources,
            parts,
            loads: Vec::new(),
            claims: vec![Vec::new(); arcs.len()],
            targets: vec![None; network.nodes().len()],
            suppliers: vec![0; ranks.len()],
            is_drawn_on: topology.takers.iter().map(|takers| !takers.is_empty()).collect(),
            worth: vec![0.0; ranks.len()],
            sizes: Vec::new(),
        };
        this.read_loads();
        this.weigh();
        Some(this)
    }

    fn read_loads(&mut self) {
        let (network, mut positions) = (self.network, vec![0; self.network.arcs().len()]);
        for (index, arc, load) in
            network.arcs().iter().enumerate().filter_map(|(index, arc)| Some((index, arc, arc.load()?)))
        {
            match network.role(arc) {
                Role::Overtime => {
                    self.loads[positions[load.uses[0].arc]].overtime = Some((load.allowance, arc))
                }
                Role::Shortfall => network.arcs()[load.uses[0].arc]
                    .from
                    .into_iter()
                    .for_each(|node| self.targets[node] = Some((-load.allowance, arc))),
                _ => {
                    positions[index] = self.loads.len();
                    for part in &load.uses {
                        self.claims[part.arc].push(Claim {
                            load: self.loads.len(),
                            unit: part.unit,
                            setup: part.setup,
                        });
                    }
                    self.loads.push(Shared { arc, overtime: None, is_free: false, size: 0.0, worth: 0.0 });
                }
            }
        }
    }

    fn weigh(&mut self) {
        let (network, horizon) = (self.network, self.horizon as f64);
        let mut rates: Vec<f64> = (0..self.worth.len())
            .map(|place| network.nodes_of(place).iter().map(|node| node.demand).sum::<f64>() / horizon)
            .collect();
        for part in &mut self.parts {
            let rate = rates[part.place].max(DUST);
            part.ends
                .iter()
                .filter(|(_, change, _)| *change < 0.0)
                .for_each(|&(place, change, _)| rates[place] -= change * rate);
            let holding = network
                .nodes_of(part.place)
                .iter()
                .filter_map(|node| node.keep)
                .map(|keep| network.arcs()[keep].cost.least_rate());
            let shared = |claim: &Claim| {
                self.loads[claim.load].arc.cost.price(2.0 * DUST)
                    / self.loads[claim.load].arc.uses().count() as f64
            };
            let fixed = part.arcs.iter().flatten().map(|&arc| {
                network.arcs()[arc].cost.fixed + self.claims[arc].iter().map(shared).sum::<f64>()
            });
            part.stake = (fixed.sum::<f64>() + rate * holding.sum::<f64>()) / horizon;
        }
        // What is free must still be dear to break.
        let mean = self.parts.iter().map(|part| part.stake).sum::<f64>() / self.parts.len() as f64;
        for part in &mut self.parts {
            part.stake = part.stake.max(if mean > 0.0 { mean / 100.0 } else { 1.0 });
            for &(place, change, _) in &part.ends {
                // A by-product counts twice, so that a sole supplier is always one that supplies it first.
                self.suppliers[place] += usize::from(change > 0.0) * if place == part.place { 1 } else { 2 };
                self.worth[place] += part.stake;
            }
            let claims = part.arcs.iter().flatten().flat_map(|&arc| &self.claims[arc]);
            claims.for_each(|claim| self.loads[claim.load].worth += part.stake);
        }
        let sizes: Vec<f64> = network
            .places()
            .iter()
            .zip(rates)
            .map(|(place, rate)| if rate > DUST { rate } else { place.magnitude })
            .collect();
        self.worth.iter_mut().zip(&sizes).for_each(|(worth, size)| *worth /= size);
        for load in &mut self.loads {
            let size = |(arc, unit, setup): (usize, f64, f64)| {
                network.arcs()[arc].to.map_or(0.0, |node| unit * sizes[network.nodes()[node].place]) + setup
            };
            load.size = load.arc.uses().map(size).sum::<f64>().max(DUST);
            load.worth /= load.size;
            load.is_free = load.overtime.is_none() && load.arc.cost.only_rate() == Some(0.0);
        }
        self.sizes = sizes;
    }

    /// The arc that keeps a node's stock.
    pub fn hold(&self, node: usize) -> &'a Arc {
        &self.network.arcs()[self.network.nodes()[node].keep.unwrap_or_default()]
    }

    pub fn owe(&self, node: usize) -> Option<&'a Arc> {
        self.network.nodes()[node].owe.map(|arc| &self.network.arcs()[arc])
    }

    /// The level of each node if nothing is made or moved.
    pub fn idle_levels(&self) -> Vec<f64> {
        let mut levels: Vec<f64> =
            self.network.nodes().iter().map(|node| node.supply - node.demand).collect();
        for place in levels.chunks_mut(self.horizon) {
            (1..place.len()).for_each(|t| place[t] += place[t - 1]);
        }
        levels
    }

    /// Adds `times` a part's `lots` to the level of each node, and to each load.
    pub fn apply(&self, part: &Part, lots: &[f64], times: f64, levels: &mut [f64], loads: &mut [f64]) {
        for &(place, change, delay) in &part.ends {
            let mut total = 0.0;
            for (level, lot) in levels[place * self.horizon..][delay..self.horizon].iter_mut().zip(lots) {
                total += lot;
                *level += times * change * total;
            }
        }
        for (arc, lot) in part.arcs.iter().zip(lots).filter(|(_, lot)| **lot > 0.0) {
            for claim in arc.iter().flat_map(|&arc| &self.claims[arc]) {
                loads[claim.load] += times * (claim.unit * lot + claim.setup);
            }
        }
    }

    /// For each period, the least total that must have been started, `lead` periods ahead and in multiples,
    /// to lift a place's `levels` to their floors. Backlog is allowed only if `may_owe`.
    pub fn requirements(
        &self,
        place: usize,
        lead: usize,
        multiple: f64,
        levels: &[f64],
        may_owe: bool,
    ) -> Vec<f64> {
        let (dust, mut least) = (self.network.places()[place].dust, 0.0_f64);
        let totals = (0..self.horizon).map(|t| {
            let node = place * self.horizon + (t + lead).min(self.horizon - 1);
            let short = self.hold(node).floor - levels[node];
            if short > least + dust / 2.0 && !(may_owe && self.owe(node).is_some()) {
                least = if multiple > 0.0 { ((short - dust) / multiple).ceil() * multiple } else { short };
            }
            least
        });
        totals.collect()
    }
}

impl Part {
    fn new(network: &Network, link: &Link) -> Self {
        let mut arcs = vec![None; network.periods().count()];
        link.arcs.iter().for_each(|&arc| arcs[network.arcs()[arc].period] = Some(arc));
        let given = link.gives.iter().map(|&(place, quantity)| (place, quantity, link.lead));
        let ends = given.chain(link.takes.iter().map(|&(place, quantity)| (place, -quantity, 0))).collect();
        Self {
            arcs,
            place: link.gives[0].0,
            lead: link.lead,
            ends,
            multiple: network.arcs()[link.arcs[0]].multiple,
            level: 0,
            stake: 0.0,
        }
    }
}

impl Shared<'_> {
    /// Whether one user simply pays it, so that it ties nothing together.
    pub fn is_passed_on(&self) -> bool {
        self.is_linear() && (self.arc.cost.fixed == 0.0 || self.arc.uses().count() <= 1)
    }

    /// Whether every unit costs the same, and there is no end to them.
    pub fn is_linear(&self) -> bool {
        self.arc.cost.is_straight() && self.arc.limit.is_infinite() && self.overtime.is_none()
    }

    /// What it costs to use this much, its limit aside.
    pub fn price(&self, used: f64) -> f64 {
        self.arc.cost.price(used)
            + self.overtime.map_or(0.0, |(capacity, arc)| arc.cost.price(used - capacity))
    }

    /// At most the price of any use at all that is this large: at least one batch, and a share of any further.
    pub fn least_price(&self, used: f64) -> f64 {
        let cost = &self.arc.cost;
        let batches = cost.batch().map_or(0.0, |(size, each)| each * (used / size).max(1.0));
        let overtime = self.overtime.map_or(0.0, |(capacity, arc)| arc.cost.price(used - capacity));
        cost.fixed + cost.without_batches(used) + batches + overtime
    }

    /// The amounts from `low` to `high` at which that bends or jumps, its limit among them.
    pub fn corners(&self, low: f64, high: f64, most_batches: f64) -> impl Iterator<Item = f64> {
        let overtime = self.overtime.into_iter().flat_map(|(capacity, arc)| {
            arc.cost.corners(0.0, 0.0, 0.0).chain([0.0]).map(move |beyond| capacity + beyond)
        });
        self.arc.cost.corners(low, high, most_batches).chain(overtime).chain([self.arc.limit])
    }
}
