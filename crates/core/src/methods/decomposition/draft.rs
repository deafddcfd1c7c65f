//! A plan in the making, which may break shared limits at a price, and is replanned one lane at a time.

use super::plant::{Claim, Part, Plant};
use super::prices::{Market, Prices};
use crate::methods::Search;
use crate::methods::recursions::curves::Recursion;
use crate::quantities::piece::Piece;
use crate::quantities::{DUST, remaining_total};

/// A run is at most this long, unless nothing shorter will do.
const LONGEST_RUN: usize = 12;
/// More batches than this in one lot are priced by their average.
const MOST_BATCHES: f64 = 24.0;
/// A shortage that nothing else can mend is this much worse than too full a load.
const SHORTAGE: f64 = 10.0;

/// What a lane is charged for its effect on the others.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub market: &'a Market,
    pub prices: &'a Prices,
    /// The weight of a load's true cost, from 0 to 1. The rest is on its price.
    pub realism: f64,
    /// The charge for breaking a limit, as a multiple of what a unit is worth there.
    pub penalty: f64,
    /// Whether inputs must be in stock. Otherwise they are priced, and their suppliers are replanned next.
    pub needs_inputs: bool,
}

#[derive(Clone, Copy)]
struct Run {
    part: usize,
    start: usize,
    lot: f64,
}

pub(super) struct Draft<'a> {
    plant: &'a Plant<'a>,
    /// For each part and period.
    lots: Vec<Vec<f64>>,
    /// Stock less backlog at each node, and the use of each load.
    levels: Vec<f64>,
    used: Vec<f64>,
    /// For each load, a weight on its penalty that grows while it stays too full.
    history: Vec<f64>,
}

impl<'a> Draft<'a> {
    /// With these flows on the lanes.
    pub fn new(plant: &'a Plant<'a>, flow_on: impl Fn(usize) -> f64) -> Self {
        let lots: Vec<Vec<f64>> = plant
            .parts
            .iter()
            .map(|part| part.arcs.iter().map(|arc| arc.map_or(0.0, &flow_on)).collect())
            .collect();
        let (mut levels, mut used) = (plant.idle_levels(), vec![0.0; plant.loads.len()]);
        plant
            .parts
            .iter()
            .zip(&lots)
            .for_each(|(part, lots)| plant.apply(part, lots, 1.0, &mut levels, &mut used));
        Self { plant, lots, levels, history: vec![1.0; used.len()], used }
    }

    /// The flow on each arc but the loads.
    pub fn flows(&self) -> Vec<f64> {
        let mut flows = vec![0.0; self.plant.network.arcs().len()];
        for (part, lots) in self.plant.parts.iter().zip(&self.lots) {
            part.arcs.iter().zip(lots).for_each(|(arc, &lot)| arc.iter().for_each(|&arc| flows[arc] = lot));
        }
        for (node, level) in self.plant.network.nodes().iter().zip(&self.levels) {
            (if *level < 0.0 { node.owe } else { node.keep })
                .into_iter()
                .for_each(|arc| flows[arc] = level.abs());
        }
        flows
    }

    fn is_overfull(&self, load: usize) -> bool {
        let arc = self.plant.loads[load].arc;
        self.used[load] > arc.limit + self.plant.network.dust_on(arc) / 2.0
    }

    fn is_out_of_range(&self, place: usize) -> bool {
        let (plant, dust) = (self.plant, self.plant.network.places()[place].dust / 2.0);
        (place * plant.horizon..(place + 1) * plant.horizon).any(|node| {
            let (level, hold) = (self.levels[node], plant.hold(node));
            level > hold.limit + dust || (level < hold.floor - dust && plant.owe(node).is_none())
        })
    }

    /// Whether a part has a share in any broken rule.
    pub fn is_at_fault(&self, index: usize) -> bool {
        let (network, part) = (self.plant.network, &self.plant.parts[index]);
        let breaks_rule = |(arc, &lot): (&Option<usize>, &f64)| {
            arc.is_some_and(|index| {
                let arc = &network.arcs()[index];
                arc.broken_rule(lot, network.dust_on(arc) / 2.0).is_some()
                    || (lot > 0.0
                        && self.plant.claims[index].iter().any(|claim| self.is_overfull(claim.load)))
            })
        };
        part.arcs.iter().zip(&self.lots[index]).any(breaks_rule) || self.is_out_of_range(part.place)
    }

    pub fn holds(&self) -> bool {
        !(0..self.lots.len()).any(|part| self.is_at_fault(part))
            && !(0..self.plant.suppliers.len()).any(|place| self.is_out_of_range(place))
    }

    /// Makes each load that is too full dearer to overfill, so that the excess moves on to its neighbours.
    pub fn remember_excess(&mut self) {
        (0..self.used.len())
            .for_each(|load| self.history[load] *= if self.is_overfull(load) { 1.5 } else { 1.0 });
    }

    /// Makes it dearer to draw early on each place that is short, or whose lots overfill a load, since only
    /// its customers may be able to help. Returns whether that is so of each place.
    pub fn warn_customers(&self, prices: &mut Prices, share: f64) -> Vec<bool> {
        let (plant, mut is_warned) = (self.plant, vec![false; self.plant.worth.len()]);
        for (part, lots) in
            plant.parts.iter().zip(&self.lots).filter(|(part, _)| plant.is_drawn_on[part.place])
        {
            for (t, node) in (part.place * plant.horizon..).take(plant.horizon).enumerate() {
                let start = t.checked_sub(part.lead).filter(|&start| lots[start] > 0.0);
                let mut claims =
                    start.and_then(|start| part.arcs[start]).into_iter().flat_map(|arc| &plant.claims[arc]);
                let is_short =
                    self.levels[node] < plant.hold(node).floor - plant.network.places()[part.place].dust;
                if is_short || claims.any(|claim| self.is_overfull(claim.load)) {
                    prices.all[node] -= share * plant.worth[part.place];
                    is_warned[part.place] = true;
                }
            }
        }
        is_warned
    }

    /// Takes a part's lots out, and puts in those that `plan` gives, or else the same again. True if they changed.
    fn replan(&mut self, index: usize, plan: impl FnOnce(&Self, &Part) -> Option<Vec<f64>>) -> bool {
        let (plant, part) = (self.plant, &self.plant.parts[index]);
        plant.apply(part, &self.lots[index], -1.0, &mut self.levels, &mut self.used);
        let dust = plant.network.places()[part.place].dust;
        let lots = plan(self, part)
            .filter(|lots| lots.iter().zip(&self.lots[index]).any(|(new, old)| (new - old).abs() > dust));
        let has_changed = lots.is_some();
        lots.into_iter().for_each(|lots| {
            self.lots[index] = lots.into_iter().map(|lot| if lot > dust { lot } else { 0.0 }).collect()
        });
        plant.apply(part, &self.lots[index], 1.0, &mut self.levels, &mut self.used);
        has_changed
    }

    /// The cost of a lot above 0, with what it adds to its loads.
    fn lot_price(&self, terms: &Terms, index: usize, lot: f64) -> f64 {
        let plant = self.plant;
        let added = |&Claim { load, unit, setup }: &Claim| {
            let (shared, before) = (&plant.loads[load], self.used[load]);
            let (after, limit) = (before + unit * lot + setup, shared.arc.limit);
            let excess = (after - limit).max(0.0) - (before - limit).max(0.0);
            let real = if shared.is_free { 0.0 } else { shared.price(after) - shared.price(before) };
            terms.realism * real + terms.penalty * shared.worth * self.history[load] * excess
        };
        let (fixed, unit) =
            if terms.realism < 1.0 { terms.market.of_claims(plant, terms.prices, index) } else { (0.0, 0.0) };
        plant.network.arcs()[index].cost.price(lot)
            + (1.0 - terms.realism) * (fixed + unit * lot)
            + plant.claims[index].iter().map(added).sum::<f64>()
    }

    /// Replans a place's `sources` quickly, in lots that each cover whole periods. Their inputs are priced.
    pub fn replan_in_runs(&mut self, sources: &[usize], terms: &Terms) {
        let arcs = self.plant.network.arcs();
        for &source in sources {
            self.replan(source, |_, part| {
                Some(part.arcs.iter().map(|arc| arc.map_or(0.0, |arc| arcs[arc].floor)).collect())
            });
        }
        let runs = self.runs(sources, terms);
        for &source in sources {
            let mut lots = self.lots[source].clone();
            runs.iter().filter(|run| run.part == source).for_each(|run| lots[run.start] = run.lot);
            self.replan(source, |_, _| Some(lots));
        }
    }

    /// Wagner and Whitin's recursion, by the period of arrival. It covers what it can reach.
    fn runs(&self, sources: &[usize], terms: &Terms) -> Vec<Run> {
        let (plant, horizon, arcs) = (self.plant, self.plant.horizon, self.plant.network.arcs());
        let first = &plant.parts[sources[0]];
        let soonest = sources.iter().map(|&source| plant.parts[source].lead).min().unwrap_or(0);
        let totals = [
            &vec![0.0; soonest + 1][..],
            &plant.requirements(first.place, soonest, first.multiple, &self.levels, false),
        ]
        .concat();
        let rates: Vec<f64> =
            (0..horizon).map(|t| plant.hold(first.place * horizon + t).cost.least_rate()).collect();
        let holding = remaining_total(&rates);
        let inputs: Vec<Vec<f64>> = sources
            .iter()
            .map(|&source| terms.prices.of_stocks(horizon, &plant.parts[source].ends[1..]))
            .collect();
        let mut best: Vec<(f64, Option<Run>)> = vec![(0.0, None); horizon + 1];
        for end in 1..=horizon {
            if totals[end] == totals[end - 1] {
                best[end].0 = best[end - 1].0;
                continue;
            }
            best[end].0 = f64::INFINITY;
            for (&source, inputs) in sources.iter().zip(&inputs) {
                let part = &plant.parts[source];
                for (start, arrival) in (part.lead..end).enumerate().rev() {
                    let Some(arc) = part.arcs[start].filter(|&arc| arcs[arc].most() > arcs[arc].floor) else {
                        continue;
                    };
                    let mut lot = totals[end] - totals[arrival];
                    if lot < arcs[arc].min_lot {
                        lot = if part.multiple > 0.0 {
                            (arcs[arc].min_lot / part.multiple).ceil() * part.multiple
                        } else {
                            arcs[arc].min_lot
                        };
                    }
                    let over = (lot - arcs[arc].limit).max(0.0) * terms.penalty * plant.worth[part.place];
                    let cost = best[arrival].0
                        + (inputs[start] + holding[arrival]) * lot
                        + self.lot_price(terms, arc, lot)
                        + over;
                    if cost < best[end].0 {
                        best[end] = (cost, Some(Run { part: source, start, lot }));
                    } else if end - arrival >= LONGEST_RUN && best[end].0.is_finite() {
                        break;
                    }
                }
            }
        }
        let (mut runs, mut end) = (Vec::new(), horizon);
        while let Some(run) = (1..=end).rev().find_map(|end| best[end].1) {
            runs.push(run);
            end = run.start + plant.parts[run.part].lead;
        }
        runs
    }

    /// Replans a part in lots of any size that keeps its own rules. True if they changed.
    pub fn replan_exactly(&mut self, index: usize, terms: &Terms, search: &mut Search) -> bool {
        let old = self.lots[index].clone();
        self.replan(index, |draft, part| draft.exactly(part, &old, terms, search))
    }

    fn exactly(&self, part: &Part, old: &[f64], terms: &Terms, search: &mut Search) -> Option<Vec<f64>> {
        let (plant, horizon) = (self.plant, self.plant.horizon);
        let (exact, priced) = part.ends.split_at(if terms.needs_inputs { part.ends.len() } else { 1 });
        let (needed, units) = (
            plant.requirements(part.place, part.lead, part.multiple, &self.levels, false),
            terms.prices.of_stocks(horizon, priced),
        );
        let arcs = || part.arcs.iter().flatten().map(|&arc| &plant.network.arcs()[arc]);
        let spare =
            arcs().map(|arc| arc.min_lot.max(arc.cost.rises_from()) + arc.multiple).fold(0.0, f64::max);
        let targets = plant.targets[part.place * horizon..][..horizon]
            .iter()
            .flatten()
            .map(|(target, _)| *target)
            .fold(0.0, f64::max);
        let most = (needed[horizon - 1] + spare + targets).max(old.iter().sum())
            + arcs().map(|arc| arc.floor).sum::<f64>();
        let lot = |(arc, unit): (&Option<usize>, f64)| {
            let Some((index, arc)) = arc.map(|index| (index, &plant.network.arcs()[index])) else {
                return vec![Piece::free(0.0, 0.0)];
            };
            let (low, high) = (arc.min_lot.max(arc.floor), arc.most().min(most));
            let mut corners: Vec<f64> = arc.cost.corners(low, high, MOST_BATCHES).collect();
            for claim in plant.claims[index].iter().filter(|claim| claim.unit > 0.0) {
                let before = self.used[claim.load] + claim.setup;
                let loads = plant.loads[claim.load].corners(before, before + claim.unit * high, MOST_BATCHES);
                corners.extend(loads.map(|used| (used - before) / claim.unit));
            }
            let mut pieces = Vec::from_iter((arc.floor == 0.0).then(|| Piece::free(0.0, 0.0)));
            fit(corners, low, high, |lot| self.lot_price(terms, index, lot) + unit * lot, &mut pieces);
            pieces
        };
        let stock = |t: usize| {
            let nodes = exact
                .iter()
                .filter(|(.., delay)| t + delay < horizon)
                .map(|&(place, change, delay)| (place * horizon + t + delay, change));
            let corners = nodes.clone().flat_map(|(node, change)| {
                self.stock_corners(node).map(move |level| (level - self.levels[node]) / change)
            });
            let mut pieces = Vec::new();
            let price = |total: f64| {
                nodes
                    .clone()
                    .map(|(node, change)| self.stock_price(terms, node, self.levels[node] + change * total))
                    .sum()
            };
            fit(corners.collect(), 0.0, most, price, &mut pieces);
            pieces
        };
        if most <= DUST {
            return Some(vec![0.0; horizon]);
        }
        let (lots, stocks) =
            (part.arcs.iter().zip(units).map(lot).collect(), (0..horizon).map(stock).collect());
        Recursion::of_pieces(lots, stocks, &needed, part.multiple, plant.network.places()[part.place].dust)?
            .first_pass(search)?
            .1
    }

    fn stock_corners(&self, node: usize) -> impl Iterator<Item = f64> {
        let (hold, target) = (self.plant.hold(node), self.plant.targets[node].map(|(target, _)| target));
        hold.cost.corners(0.0, 0.0, 0.0).chain([hold.floor, hold.limit]).chain(target)
    }

    fn stock_price(&self, terms: &Terms, node: usize, level: f64) -> f64 {
        let (plant, hold) = (self.plant, self.plant.hold(node));
        let place = node / plant.horizon;
        // Where another lane may yet supply it, a shortage is the lesser evil.
        let weight = if plant.suppliers[place] > 1 && !terms.needs_inputs {
            1.0 / plant.horizon as f64
        } else {
            SHORTAGE
        };
        let penalty = terms.penalty * weight * plant.worth[place];
        let short =
            plant.owe(node).map_or(penalty * (hold.floor - level).max(0.0), |owe| owe.cost.price(-level));
        let missed = plant.targets[node].map_or(0.0, |(target, arc)| arc.cost.price(target - level));
        hold.cost.price(level) + short + missed + penalty * (level - hold.limit).max(0.0)
    }
}

/// Adds the pieces of a function from `low` to `high` that is straight between `corners` and may jump at them.
fn fit(mut corners: Vec<f64>, low: f64, high: f64, price: impl Fn(f64) -> f64, pieces: &mut Vec<Piece>) {
    corners.retain(|corner| (low + DUST..high - DUST).contains(corner));
    corners.sort_by(f64::total_cmp);
    corners.dedup_by(|next, kept| *next - *kept < DUST);
    let mut from = low;
    for to in corners.into_iter().chain([high]).filter(|_| high > 0.0 && high >= low) {
        let [near, far] = [0.25, 0.75].map(|share| from + share * (to - from));
        pieces.push(Piece::joining((near, price(near)), (far, price(far))).over(from, to));
        from = to;
    }
}
