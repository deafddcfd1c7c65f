//! A Lagrangian bound: with a price on every stock and load, each lane is a single item.
//!
//! A sole supplier still has to cover what netting requirements says its place must get, so its subproblem
//! is that of its echelon stock (Tempelmeier and Derstroff), with the resources priced (Trigeiro, Thomas and
//! McClain).

use super::ascent::{Ascent, Tally};
use super::plant::{Part, Plant};
use super::prices::{Market, Prices};
use crate::methods::Search;
use crate::methods::recursions::curves::Recursion;
use crate::network::Arc;
use crate::quantities::piece::Piece;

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

pub(super) struct Echelons<'a> {
    plant: &'a Plant<'a>,
    pub market: Market,
    parts: Vec<Alone>,
    idle: Vec<f64>,
    pub ascent: Ascent,
    /// Whether parts with rules are solved with them.
    is_exact: bool,
    /// In steps of about a nanosecond.
    pub work: u64,
}

/// For each part and period, the least that any plan has started on it by then.
pub(crate) fn least_totals(plant: &Plant) -> Vec<Vec<f64>> {
    Echelons::new(plant, &[]).parts.into_iter().map(|alone| alone.least).collect()
}

impl<'a> Echelons<'a> {
    /// `known` are prices to begin at, if they fit.
    pub fn new(plant: &'a Plant<'a>, known: &[f64]) -> Self {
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
        let ascent = Ascent::new(market.nearest(known), plant.parts[0].stake);
        Self { plant, market, parts, idle, ascent, is_exact: false, work: 0 }
    }

    /// Once settled, begins again from the best prices: with the parts' own rules, which is slower, and
    /// then with a longer memory for as long as that pays. False if there is nothing left to try.
    pub fn begin_epoch(&mut self, search: &Search) -> bool {
        if self.is_exact || !self.parts.iter().any(|part| part.has_rules) {
            return self.ascent.begin_epoch(search.best_cost());
        }
        self.is_exact = true;
        self.ascent.restart();
        true
    }

    /// Tries one move of the prices. None if time runs out.
    pub fn ascend(&mut self, search: &mut Search) -> Option<()> {
        let (bound, missed) = self.evaluate(search);
        search.raise_bound(bound);
        self.ascent.learn(bound, &missed, &self.market, search.best_cost());
        (!search.out_of_time()).then_some(())
    }

    /// The bound at the trial prices, and how far each priced row is missed.
    fn evaluate(&mut self, search: &mut Search) -> (f64, Vec<f64>) {
        let (plant, market, prices) = (self.plant, &self.market, &self.ascent.trial);
        let mut missed = vec![0.0; prices.all.len()];
        missed[..market.first_load].copy_from_slice(&self.idle);
        let (mut tally, mut is_priced) = (Tally::default(), vec![true; plant.suppliers.len()]);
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
            tally.add(cost);
            let (levels, rest) = missed.split_at_mut(market.first_load);
            plant.apply(part, &lots, 1.0, levels, rest);
            for (arc, lot) in part.arcs.iter().zip(lots).filter_map(|(arc, lot)| Some(((*arc)?, lot))) {
                missed[market.first_share[arc]..][..plant.claims[arc].len()].fill(f64::from(lot > 0.0));
            }
        }
        for node in (0..market.first_load).filter(|node| is_priced[node / plant.horizon]) {
            let (price, hold) = (prices.all[node], plant.hold(node));
            // Stock costs at least its least rate, and the price never rewards backlog.
            let margin = hold.cost.least_rate() - price;
            let level = if margin < 0.0 { hold.most() } else { hold.least };
            tally.add(price * self.idle[node] + margin * level);
            missed[node] -=
                if margin == 0.0 && missed[node] > level { missed[node].min(hold.most()) } else { level };
        }
        market.settle_loads(plant, prices, &mut tally, &mut missed);
        (tally.bound(), missed)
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
