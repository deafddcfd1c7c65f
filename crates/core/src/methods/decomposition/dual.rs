//! The Lagrangian bound: with a price on every stock and load, each lane is a single item.
//!
//! A sole supplier still has to cover what netting requirements says its place must get, so its subproblem
//! is that of its echelon stock (Tempelmeier and Derstroff), with the resources priced (Trigeiro, Thomas and
//! McClain). Any prices give a true bound. They are moved by the volume algorithm (Barahona and Anbil).

use super::plant::{Part, Plant};
use super::prices::{Market, Prices};
use crate::methods::Search;
use crate::methods::recursions::curves::Recursion;
use crate::network::Arc;
use crate::quantities::piece::Piece;
use crate::quantities::tolerance::SAME_SUM;

/// The weight of the newest subgradient in the direction, in the first epoch and at the least.
const FIRST_FRESHNESS: f64 = 0.1;
const LAST_FRESHNESS: f64 = 0.004;
/// The step shrinks once this share of the direction has been renewed without a rise.
const PATIENCE: f64 = 0.8;
const FIRST_STEP: f64 = 0.1;
/// Under this step the prices have settled.
const LAST_STEP: f64 = 2e-4;
/// An epoch that closes less than this share of the gap is the last.
const LEAST_PROGRESS: f64 = 0.03;
/// With no plan to aim at, steps aim this far above the bound.
const AIM: f64 = 1.1;
/// With more pieces in a lot's cost, its exact subproblem is too slow to pay.
const MOST_PIECES: f64 = 60.0;

/// What a part's subproblem knows besides prices.
struct Alone {
    /// For each period, the least total started by then.
    least: Vec<f64>,
    /// The most in all.
    most: f64,
    /// Whether its place's stock is priced exactly here, and has no multiplier.
    keeps_stock: bool,
    /// Whether it has a rule or a cost that Wagner and Whitin's recursion must leave out.
    has_rules: bool,
    /// For each period, the least that a lot costs: a fixed and a unit part. None where there can be no lot.
    lines: Vec<Option<(f64, f64)>>,
}

pub(super) struct Dual<'a> {
    plant: &'a Plant<'a>,
    pub market: Market,
    parts: Vec<Alone>,
    idle: Vec<f64>,
    /// The best so far, and the bound that they give.
    pub prices: Prices,
    pub bound: f64,
    direction: Vec<f64>,
    step: f64,
    freshness: f64,
    failures: usize,
    /// The bound when this epoch began.
    began_at: f64,
    /// Whether parts with rules are solved with them.
    is_exact: bool,
    /// In steps of about a nanosecond.
    pub work: u64,
}

impl<'a> Dual<'a> {
    pub fn new(plant: &'a Plant<'a>) -> Self {
        let (market, idle, horizon) = (Market::new(plant), plant.idle_levels(), plant.horizon);
        let (mut levels, mut loads) = (idle.clone(), vec![0.0; plant.loads.len()]);
        // What is taken of each place at most. A lane that closes a loop comes too late to be counted.
        let mut taken = vec![0.0; plant.suppliers.len()];
        let mut waiting = vec![0; taken.len()];
        plant
            .parts
            .iter()
            .flat_map(|part| &part.ends)
            .for_each(|&(place, change, _)| waiting[place] += usize::from(change < 0.0));
        let mut parts = Vec::new();
        for part in &plant.parts {
            let (is_sole, last) = (plant.suppliers[part.place] == 1, (part.place + 1) * horizon - 1);
            let least = if is_sole {
                plant.requirements(part.place, part.lead, part.multiple, &levels, true)
            } else {
                vec![0.0; horizon]
            };
            let lots: Vec<f64> =
                (0..horizon).map(|t| least[t] - if t > 0 { least[t - 1] } else { 0.0 }).collect();
            plant.apply(part, &lots, 1.0, &mut levels, &mut loads);
            let arcs = || part.arcs.iter().flatten().map(|&arc| &plant.network.arcs()[arc]);
            let room = if waiting[part.place] == 0 {
                plant.hold(last).most() + taken[part.place] - idle[last]
            } else {
                f64::INFINITY
            };
            let most = arcs().map(Arc::most).sum::<f64>().min(room).max(least[horizon - 1]);
            for &(place, change, _) in part.ends.iter().filter(|(_, change, _)| *change < 0.0) {
                (taken[place], waiting[place]) = (taken[place] - change * most, waiting[place] - 1);
            }
            let keeps_stock = is_sole && !plant.is_drawn_on[part.place];
            let is_plain = |arc: &Arc| {
                arc.cost.is_straight() && arc.min_lot + arc.floor == 0.0 && arc.limit >= arc.useful
            };
            let is_plain_stock = |node: usize| {
                plant.owe(node).is_none()
                    && plant.hold(node).limit.is_infinite()
                    && plant.hold(node).cost.only_rate().is_some()
                    && plant.targets[node].is_none()
            };
            let has_rules =
                !arcs().all(is_plain) || (keeps_stock && !(part.place * horizon..=last).all(is_plain_stock));
            let is_quick =
                arcs().all(|arc| arc.cost.batch().is_none_or(|(size, _)| arc.most() <= MOST_PIECES * size));
            let line = |arc: &Option<usize>| {
                Some(&plant.network.arcs()[(*arc)?])
                    .filter(|arc| arc.most() > 0.0)
                    .map(|arc| (arc.cost.fixed, arc.cost.least_mean_rate()))
            };
            parts.push(Alone {
                least,
                most,
                keeps_stock,
                has_rules: has_rules && is_quick,
                lines: part.arcs.iter().map(line).collect(),
            });
        }
        let (prices, direction) = (market.start.clone(), Vec::new());
        Self {
            plant,
            market,
            parts,
            idle,
            prices,
            bound: f64::NEG_INFINITY,
            direction,
            step: FIRST_STEP,
            freshness: FIRST_FRESHNESS,
            failures: 0,
            began_at: 0.0,
            is_exact: false,
            work: 0,
        }
    }

    pub fn is_settled(&self) -> bool {
        self.step < LAST_STEP
    }

    /// Once settled, begins again from the best prices: with the parts' own rules, which is slower, and
    /// then with a longer memory for as long as that pays. False if there is nothing left to try.
    pub fn begin_epoch(&mut self, search: &Search) -> bool {
        let gap = search.best_cost().unwrap_or(AIM * self.bound) - self.bound;
        if !self.is_exact && self.parts.iter().any(|part| part.has_rules) {
            (self.is_exact, self.bound) = (true, f64::NEG_INFINITY);
            self.direction.clear();
        } else if self.bound - self.began_at > LEAST_PROGRESS * gap && self.freshness > LAST_FRESHNESS {
            (self.freshness, self.began_at) = (self.freshness / 3.0, self.bound);
        } else {
            return false;
        }
        self.step = FIRST_STEP;
        true
    }

    /// Tries one move of the prices. None if time runs out.
    pub fn ascend(&mut self, search: &mut Search) -> Option<()> {
        let Market { ranges, agility, .. } = &self.market;
        let mut trial = self.prices.clone();
        let is_free = |index: usize, way: f64| {
            if way > 0.0 {
                self.prices.all[index] < ranges[index].1
            } else {
                self.prices.all[index] > ranges[index].0
            }
        };
        let moves = || self.direction.iter().enumerate().filter(|&(index, &way)| is_free(index, way));
        let length: f64 = moves().map(|(index, way)| agility[index] * way * way).sum();
        if length > 0.0 {
            let aim = search
                .best_cost()
                .unwrap_or(f64::INFINITY)
                .min(AIM * self.bound.max(self.plant.parts[0].stake));
            let step = self.step * (aim - self.bound) / length;
            for (index, way) in moves() {
                trial.all[index] =
                    (trial.all[index] + step * agility[index] * way).clamp(ranges[index].0, ranges[index].1);
            }
        } else if !self.direction.is_empty() {
            self.step = 0.0;
        }
        let (bound, subgradient) = self.evaluate(&trial, search)?;
        search.raise_bound(bound);
        if self.direction.is_empty() {
            self.direction.clone_from(&subgradient);
        }
        let agility = &self.market.agility;
        let agreement: f64 = self
            .direction
            .iter()
            .zip(&subgradient)
            .zip(agility)
            .map(|((old, new), agility)| old * new * agility)
            .sum();
        self.direction
            .iter_mut()
            .zip(subgradient)
            .for_each(|(old, new)| *old += self.freshness * (new - *old));
        self.failures += 1;
        if bound > self.bound {
            (self.bound, self.prices, self.failures) = (bound, trial, 0);
            self.step = (self.step * if agreement > 0.0 { 1.5 } else { 1.0 }).min(2.0);
        } else if self.failures as f64 * self.freshness >= PATIENCE {
            (self.step, self.failures) = (self.step * 0.66, 0);
        }
        Some(())
    }

    /// The bound at these prices, and how far each priced row is missed.
    fn evaluate(&mut self, prices: &Prices, search: &mut Search) -> Option<(f64, Vec<f64>)> {
        let (plant, market) = (self.plant, &self.market);
        let mut missed = vec![0.0; prices.all.len()];
        missed[..market.first_load].copy_from_slice(&self.idle);
        let (mut bound, mut size) = (0.0, 0.0);
        let mut add = |term: f64| (bound, size) = (bound + term, size + term.abs());
        let (mut shares, mut is_priced) = (vec![0.0; plant.loads.len()], vec![true; plant.suppliers.len()]);
        for (part, alone) in plant.parts.iter().zip(&self.parts) {
            let exact = if self.is_exact && alone.has_rules {
                self.with_rules(part, alone, prices, search)
            } else {
                None
            };
            self.work +=
                (plant.horizon * if exact.is_some() { 3_000 } else { 40 + plant.horizon / 2 }) as u64;
            is_priced[part.place] &= !(alone.keeps_stock && exact.is_some());
            let (cost, lots) = exact.unwrap_or_else(|| self.in_runs(part, alone, prices));
            add(cost);
            let (levels, rest) = missed.split_at_mut(market.first_load);
            plant.apply(part, &lots, 1.0, levels, rest);
            for (arc, lot) in part.arcs.iter().zip(lots).filter_map(|(arc, lot)| Some(((*arc)?, lot))) {
                for (index, claim) in (market.first_share[arc]..).zip(&plant.claims[arc]) {
                    (missed[index], shares[claim.load]) =
                        (f64::from(lot > 0.0), shares[claim.load] + prices.all[index]);
                }
            }
        }
        for node in (0..market.first_load).filter(|node| is_priced[node / plant.horizon]) {
            let (price, hold) = (prices.all[node], plant.hold(node));
            // Stock costs at least its least rate, and the price never rewards backlog.
            let margin = hold.cost.least_rate() - price;
            let level = if margin < 0.0 { hold.most() } else { hold.least };
            add(price * self.idle[node] + margin * level);
            missed[node] -=
                if margin == 0.0 && missed[node] > level { missed[node].min(hold.most()) } else { level };
        }
        let mut is_open = vec![false; shares.len()];
        for (index, load) in plant.loads.iter().enumerate() {
            let (price, most) = (prices.all[market.first_load + index], load.arc.most());
            // The cost is concave between its corners, and lowest at them.
            let size = load.arc.cost.batch().map_or(most, |(size, _)| size);
            let cost = |used: f64| load.least_price(used) - price * used - shares[index];
            let corners = load.corners(0.0, 0.0, 0.0).chain([0.0, size, most]).filter(|used| *used <= most);
            let (used, least) = corners
                .map(|used| (used, cost(used)))
                .fold((0.0, 0.0), |best, next| if next.1 < best.1 { next } else { best });
            add(least);
            (missed[market.first_load + index], is_open[index]) =
                (missed[market.first_load + index] - used, least < 0.0);
        }
        for (claims, &first) in plant.claims.iter().zip(&market.first_share) {
            (first..).zip(claims).for_each(|(index, claim)| missed[index] -= f64::from(is_open[claim.load]));
        }
        (!search.out_of_time()).then_some((bound - SAME_SUM * size, missed))
    }

    /// The cheapest cover of a part's requirements by lots of whole runs, its rules left out.
    fn in_runs(&self, part: &Part, alone: &Alone, prices: &Prices) -> (f64, Vec<f64>) {
        let (horizon, least) = (self.plant.horizon, &alone.least);
        let mut units = prices.of_stocks(horizon, &part.ends);
        let mut fixed = vec![f64::INFINITY; horizon];
        for (t, (arc, line)) in part.arcs.iter().zip(&alone.lines).enumerate() {
            if let (Some(arc), Some(line)) = (arc, line) {
                let claimed = self.market.of_claims(self.plant, prices, *arc);
                (fixed[t], units[t]) = (line.0 + claimed.0, units[t] + line.1 + claimed.1);
            }
        }
        // A run from s to t costs `bases[s] + units[s] × least[t]`, with all before it.
        let (mut bases, mut starts, mut cost) = (Vec::with_capacity(horizon), vec![None; horizon], 0.0);
        for t in 0..horizon {
            let before = if t > 0 { least[t - 1] } else { 0.0 };
            bases.push(cost + fixed[t] - units[t] * before);
            if least[t] > before {
                let runs = bases.iter().zip(&units).map(|(base, unit)| base + unit * least[t]).enumerate();
                (starts[t], cost) =
                    runs.fold(
                        (None, f64::INFINITY),
                        |best, (start, cost)| if cost < best.1 { (Some(start), cost) } else { best },
                    );
            }
        }
        let (mut lots, mut end) = (vec![0.0; horizon], horizon);
        while let Some((last, start)) = (0..end).rev().find_map(|t| Some((t, starts[t]?))) {
            (lots[start], end) = (least[last] - if start > 0 { least[start - 1] } else { 0.0 }, start);
        }
        // Beyond its requirements, no unit gains more than the lowest price.
        let lowest = (0..horizon)
            .filter(|&t| fixed[t].is_finite())
            .min_by(|&one, &other| units[one].total_cmp(&units[other]));
        if let Some(t) = lowest.filter(|&t| units[t] < 0.0) {
            let surplus = alone.most - least[horizon - 1];
            (lots[t], cost) = (lots[t] + surplus, cost + units[t] * surplus);
        }
        (cost, lots)
    }

    /// As [`Self::in_runs`], with every rule and cost of the part's own.
    fn with_rules(
        &self,
        part: &Part,
        alone: &Alone,
        prices: &Prices,
        search: &mut Search,
    ) -> Option<(f64, Vec<f64>)> {
        let (plant, horizon) = (self.plant, self.plant.horizon);
        let units = prices.of_stocks(horizon, &part.ends[usize::from(alone.keeps_stock)..]);
        let lot = |(arc, unit): (&Option<usize>, f64)| {
            let Some(arc) = *arc else { return vec![Piece::free(0.0, 0.0)] };
            let (fixed, claimed) = self.market.of_claims(plant, prices, arc);
            let pieces = plant.network.arcs()[arc].pieces(&[]).into_iter().filter(|piece| piece.high > 0.0);
            let priced = pieces.map(|piece| Piece {
                slope: piece.slope + unit + claimed,
                ..piece.shifted(0.0, fixed + (unit + claimed) * piece.low)
            });
            (plant.network.arcs()[arc].floor == 0.0)
                .then(|| Piece::free(0.0, 0.0))
                .into_iter()
                .chain(priced)
                .collect()
        };
        let mut constant = 0.0;
        let stock = |t: usize| {
            let node = part.place * horizon + t + part.lead;
            if !alone.keeps_stock || t + part.lead >= horizon {
                return vec![Piece::free(alone.least[t], alone.most)];
            }
            let mut pieces = plant.hold(node).pieces(&[]);
            pieces.splice(
                ..0,
                plant
                    .owe(node)
                    .into_iter()
                    .flat_map(|owe| owe.pieces(&[]).into_iter().rev())
                    .map(|piece| piece.mirrored()),
            );
            pieces.iter().map(|piece| piece.shifted(-self.idle[node], 0.0)).collect()
        };
        for node in (part.place * horizon..).take(part.lead).filter(|_| alone.keeps_stock) {
            constant += plant.hold(node).cost.price(self.idle[node])
                + plant.owe(node).map_or(0.0, |owe| owe.cost.price(-self.idle[node]));
        }
        let (lots, stocks) =
            (part.arcs.iter().zip(units).map(lot).collect(), (0..horizon).map(stock).collect());
        let dust = plant.network.places()[part.place].dust;
        let (cost, lots) =
            Recursion::of_pieces(lots, stocks, &alone.least, part.multiple, dust)?.first_pass(search)?;
        Some((cost + constant, lots.unwrap_or_else(|| self.in_runs(part, alone, prices).1)))
    }
}
