//! A plant and its retailers as tables, cut down to the lots and deliveries that an optimum can use.

use crate::network::{Network, Role};
use crate::quantities::running_total;
use crate::quantities::tolerance::TIE;

/// The most entries in a table that has a row for each retailer and period.
const MOST_ENTRIES: usize = 4_000_000;

/// One lane's costs, by period.
#[derive(Clone)]
struct Rates {
    fixed: Vec<f64>,
    unit: Vec<f64>,
    /// Of the place that it leads to.
    holding: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Delivery {
    pub quantity: f64,
    /// All but the goods' cost at the plant, and the dispatch's fixed cost.
    pub cost: f64,
}

pub(super) struct Retailer {
    /// The first period with any demand, or the horizon.
    pub first: usize,
    /// For each period, the deliveries that last for one period, for two, and so on.
    pub deliveries: Vec<Vec<Delivery>>,
}

pub(super) struct System {
    /// For each period, the fixed cost of its lot and then that of its dispatch.
    pub fixed: Vec<f64>,
    /// For each period, the unit cost at the plant of goods aged 0, 1, and so on.
    pub goods: Vec<Vec<f64>>,
    pub retailers: Vec<Retailer>,
}

impl System {
    /// From a multi-retailer network. None if it has a limit, a stock or a cost that is not a fixed
    /// and a unit part, or if it is too large.
    pub fn new(network: &Network) -> Option<Self> {
        let horizon = network.periods().count();
        let (lanes, dispatch) = read_rates(network)?;
        let (plant, shops) = lanes.split_first()?;
        let mut room = MOST_ENTRIES;
        let mut retailers = Vec::new();
        // For each period, the first that no earlier delivery can reach.
        let mut unreached: Vec<usize> = (0..=horizon).collect();
        for (nodes, shop) in network.nodes().chunks(horizon).skip(1).zip(shops) {
            let demand: Vec<f64> = nodes.iter().map(|node| node.demand).collect();
            let so_far = running_total(&demand);
            let (mut deliveries, mut furthest) = (Vec::new(), 0);
            for t in 0..horizon {
                let unit = |t: usize| shop.unit[t] + dispatch.unit[t];
                let (mut early, mut late) = (unit(t), 0.0);
                let end = last_worthwhile(t, &so_far, |again| {
                    (early, late) = (early + shop.holding[again - 1], late + plant.holding[again - 1]);
                    (saving(early, late + unit(again)), shop.fixed[again] + dispatch.fixed[again], again)
                });
                room = room.checked_sub(end - t)?;
                furthest = end.max(furthest);
                unreached[t + 1] = unreached[t + 1].max(furthest);
                deliveries.push(shop.deliveries(t, &demand[t..end], unit(t)));
            }
            let first = demand.iter().position(|&demand| demand > 0.0).unwrap_or(horizon);
            retailers.push(Retailer { first, deliveries });
        }
        Some(Self {
            fixed: plant
                .fixed
                .iter()
                .zip(&dispatch.fixed)
                .flat_map(|(&lot, &dispatch)| [lot, dispatch])
                .collect(),
            goods: plant.goods(&running_total(&network.demand()), &unreached, MOST_ENTRIES / shops.len())?,
            retailers,
        })
    }

    pub fn horizon(&self) -> usize {
        self.goods.len()
    }
}

impl Rates {
    fn deliveries(&self, t: usize, demand: &[f64], mut unit: f64) -> Vec<Delivery> {
        let mut delivery = Delivery { quantity: 0.0, cost: self.fixed[t] };
        let longer = |(demand, holding): (&f64, &f64)| {
            delivery.quantity += demand;
            delivery.cost += demand * unit;
            unit += holding;
            delivery
        };
        demand.iter().zip(&self.holding[t..]).map(longer).collect()
    }

    /// Every retailer draws on the latest lot, so all their demand counts towards making another.
    fn goods(&self, so_far: &[f64], unreached: &[usize], mut room: usize) -> Option<Vec<Vec<f64>>> {
        let mut goods: Vec<Vec<f64>> = Vec::new();
        let mut ends = Vec::new();
        for t in 0..self.unit.len() {
            let mut kept = self.unit[t];
            ends.push(last_worthwhile(t, so_far, |again| {
                kept += self.holding[again - 1];
                (saving(kept, self.unit[again]), self.fixed[again], unreached[again])
            }));
            let older = goods.last().into_iter().flatten().map(|unit| unit + self.holding[t - 1]);
            let mut units: Vec<f64> = [self.unit[t]].into_iter().chain(older).collect();
            while ends[t + 1 - units.len()] <= t {
                units.pop();
            }
            room = room.checked_sub(units.len())?;
            goods.push(units);
        }
        Some(goods)
    }
}

/// The rates into each place, the plant first, and those of the dispatch.
fn read_rates(network: &Network) -> Option<(Vec<Rates>, Rates)> {
    let zeros = vec![0.0; network.periods().count()];
    let mut dispatch = Rates { fixed: zeros.clone(), unit: zeros.clone(), holding: zeros };
    let mut lanes = vec![dispatch.clone(); network.places().len()];
    for arc in network.arcs() {
        let (t, cost) = (arc.period, &arc.cost);
        if arc.floor > 0.0 || arc.limit.is_finite() || !cost.breaks.is_empty() || cost.is_curved() {
            return None;
        }
        let place = |node: Option<usize>| Some(network.nodes()[node?].place);
        let rates = match network.role(arc) {
            Role::Hold if cost.fixed == 0.0 => {
                lanes[place(arc.from)?].holding[t] = cost.unit;
                continue;
            }
            Role::Make | Role::Ship => &mut lanes[place(arc.to)?],
            Role::Dispatch => &mut dispatch,
            _ => return None,
        };
        (rates.fixed[t], rates.unit[t]) = (cost.fixed, cost.unit);
    }
    network.nodes().iter().all(|node| node.supply == 0.0).then_some((lanes, dispatch))
}

/// The difference of two unit costs, rounded well down.
fn saving(dearer: f64, cheaper: f64) -> f64 {
    dearer * (1.0 - TIE) - cheaper
}

/// The furthest that a lot or a delivery in period `t` need last: the first period that it does not.
///
/// `another` is asked of each later period in turn. It gives what one there would save on each
/// unit, its fixed cost, and the first period whose demand it would surely take over.
fn last_worthwhile(t: usize, so_far: &[f64], mut another: impl FnMut(usize) -> (f64, f64, usize)) -> usize {
    let (mut end, mut again) = (so_far.len() - 1, t + 1);
    while again < end {
        let (saving, fixed, from) = another(again);
        if saving > 0.0 {
            let break_even = (so_far[from] + fixed / saving) * (1.0 + TIE);
            end = end.min(so_far.partition_point(|&total| total <= break_even) - 1);
        }
        again += 1;
    }
    end
}
