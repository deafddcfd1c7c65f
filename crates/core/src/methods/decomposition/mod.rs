//! Many items by prices: without the rows that they share, they fall apart into single items, which
//! the recursions solve in microseconds.
//!
//! The prices give two Lagrangian bounds ([`echelons`], [`commodities`]). They also guide plans ([`draft`]):
//! lanes are replanned one at a time, products first, while the prices give way to the true costs and
//! breaking a limit grows dearer. No plan from here is proved, unless it happens to meet a bound.

mod ascent;
mod commodities;
mod draft;
mod echelons;
mod plant;
mod prices;
#[cfg(test)]
mod tests;

use commodities::{Commodities, Sketch};
use draft::{Draft, Terms};
use echelons::Echelons;
pub(crate) use echelons::least_totals;
pub(crate) use plant::Plant;
use prices::Prices;

use super::Search;
use crate::network::Plan;

/// Moves of the prices in one turn, and the steps after which a turn ends all the same.
const ASCENTS: usize = 40;
const LONGEST_TURN: u64 = 50_000_000;
/// Moves of the shares in one turn.
const SHARE_ASCENTS: usize = 10;
/// The steps that sketching takes for each arc.
const SKETCHING: u64 = 100;
/// The sweeps in runs of one attempt. Each raises the penalty by the same factor, from the first to the last.
const QUICK_SWEEPS: i32 = 12;
const PENALTIES: (f64, f64) = (0.02, 8.0);
/// The weight of true costs in the last of them, and then in the first sweep that keeps every rule.
const REALISM: f64 = 0.5;
const FIRST_DESCENT: f64 = 0.7;
/// The steps that one period of one lane takes to replan.
const STEPS_IN_RUNS: u64 = 500;
const EXACT_STEPS: u64 = 5_000;
/// The most sweeps to mend what is still broken, and then to improve.
const REPAIRS: i32 = 25;
const DESCENTS: usize = 4;
const HURRIED_SWEEPS: usize = 4;
/// What each of those adds to the price of drawing early on a place in trouble, as a share of its worth,
/// and the factor by which that and the penalty grow.
const WARNING: f64 = 0.03;
const GROWTH: f64 = 1.3;
/// A penalty that nothing outweighs.
const PROHIBITIVE: f64 = 1e4;

pub(crate) struct Decomposition<'a> {
    plant: &'a Plant<'a>,
    echelons: Echelons<'a>,
    /// Once they have been wanted, if they apply.
    commodities: Option<Commodities<'a>>,
    random: fastrand::Rng,
    attempts: usize,
    /// In steps of about a nanosecond, the bounds' aside.
    work: u64,
}

impl<'a> Decomposition<'a> {
    /// Begins at the prices in the search's notes, if it has any that fit.
    pub fn new(plant: &'a Plant<'a>, search: &Search) -> Self {
        let (echelons, random) = (
            Echelons::new(plant, search.known().map_or(&[], |notes| &notes.prices)),
            fastrand::Rng::with_seed(search.seed()),
        );
        Self { plant, echelons, commodities: None, random, attempts: 0, work: 0 }
    }

    pub fn work(&self) -> u64 {
        self.work + self.echelons.work + self.commodities.as_ref().map_or(0, |commodities| commodities.work)
    }

    /// Raises the echelons' bound by a few moves. False once its prices have settled.
    pub fn move_prices(&mut self, search: &mut Search) -> bool {
        if self.echelons.ascent.is_settled() && !self.echelons.begin_epoch(search) {
            return false;
        }
        let end = self.echelons.work + LONGEST_TURN;
        for _ in 0..ASCENTS {
            if self.echelons.ascend(search).is_none()
                || self.echelons.ascent.is_settled()
                || self.echelons.work > end
                || search.is_settled()
            {
                break;
            }
        }
        search.note(|notes| notes.prices.clone_from(&self.echelons.ascent.prices.all));
        true
    }

    /// The same for the commodities' bound.
    pub fn move_shares(&mut self, search: &mut Search) -> bool {
        self.commodities = self.commodities.take().or_else(|| Commodities::new(self.plant));
        let Some(commodities) = &mut self.commodities else { return false };
        (0..SHARE_ASCENTS).all(|_| commodities.ascend(search) && !search.out_of_time())
    }

    /// Builds a plan at about the present prices. Returns its flows, if it holds.
    pub fn attempt(&mut self, search: &mut Search) -> Option<Vec<f64>> {
        let (plant, mut prices) = (self.plant, self.echelons.ascent.prices.clone());
        let noise = if self.attempts == 0 { 0.0 } else { 0.3 * self.random.f64().powi(2) };
        for (price, start) in prices.all.iter_mut().zip(&self.echelons.market.start.all) {
            *price += (*price - start) * noise * (2.0 * self.random.f64() - 1.0);
        }
        self.attempts += 1;
        let mut draft = Draft::new(plant, |arc| plant.network.arcs()[arc].floor);
        self.sweep(&mut draft, &prices, search)?;
        self.repair(&mut draft, &mut prices, search).or_else(|| self.hurry(&mut draft, &prices, search))?;
        if search.best_cost().is_none() {
            search.offer(plant.network.plan_of(&draft.flows()));
        }
        let realism = if self.shares_loads() { FIRST_DESCENT } else { 1.0 };
        Some(self.descend(&mut draft, &prices, realism, search))
    }

    pub fn can_sketch(&self) -> bool {
        self.commodities.as_ref().is_some_and(Commodities::can_sketch)
    }

    pub fn sketch(&mut self) -> Option<Sketch> {
        self.work += SKETCHING * self.plant.network.arcs().len() as u64;
        Some(self.commodities.as_ref()?.sketch(&mut self.random))
    }

    /// Builds a plan from a sketch. Returns its flows, if it holds.
    pub fn round(&mut self, sketch: &Sketch, search: &mut Search) -> Option<Vec<f64>> {
        let (mut draft, mut prices) = (Draft::new(self.plant, |arc| sketch.lots[arc]), sketch.prices.clone());
        self.sweep(&mut draft, &prices, search);
        self.repair(&mut draft, &mut prices, search)?;
        Some(self.descend(&mut draft, &prices, 1.0, search))
    }

    /// A sketch's flows, with a trickle on every likely lot so that its set-up is there to be used.
    pub fn roomy_flows(&self, sketch: &Sketch) -> Vec<f64> {
        let (network, mut flows) =
            (self.plant.network, Draft::new(self.plant, |arc| sketch.lots[arc]).flows());
        network.price(&mut flows);
        sketch.likely.iter().for_each(|&arc| flows[arc] += 10.0 * network.dust_on(&network.arcs()[arc]));
        flows
    }

    /// Mends a plan for a slightly different problem, replanning only what it must. Its flows, if they then hold.
    pub fn resume(&mut self, start: &Plan, search: &mut Search) -> Option<Vec<f64>> {
        let (network, mut prices) = (self.plant.network, self.echelons.ascent.prices.clone());
        let mut draft = Draft::new(self.plant, |index| {
            let arc = &network.arcs()[index];
            let lots = network.lanes()[arc.lane].row.and_then(|row| start.row(row));
            lots.and_then(|lots| lots.get(arc.period)).map_or(0.0, |lot| lot.max(0.0).min(arc.most()))
        });
        self.repair(&mut draft, &mut prices, search)?;
        Some(self.descend(&mut draft, &prices, 1.0, search))
    }

    fn shares_loads(&self) -> bool {
        !self.plant.loads.iter().all(|load| load.is_passed_on())
    }

    /// The parts in a random order, but customers before their suppliers.
    fn order(&mut self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.plant.parts.len());
        self.random.shuffle(&mut order);
        order.sort_by_key(|&part| self.plant.parts[part].level);
        order
    }

    /// Replans every place in runs, on ever harder terms. `None` if the search is over.
    fn sweep(&mut self, draft: &mut Draft, prices: &Prices, search: &mut Search) -> Option<()> {
        let (plant, sweeps) = (self.plant, if self.shares_loads() { QUICK_SWEEPS } else { 0 });
        let mut places = Vec::from_iter(&plant.sources);
        for sweep in 0..=sweeps {
            if search.out_of_time() && search.best_cost().is_some() {
                return None;
            }
            // With no time left, a first plan is still worth the last sweep.
            if (1..sweeps).contains(&sweep) && search.out_of_time() {
                continue;
            }
            let progress = f64::from(sweep) / f64::from(sweeps.max(1));
            let terms = Terms {
                market: &self.echelons.market,
                prices,
                realism: REALISM * progress.powi(2),
                penalty: if sweep == 0 {
                    0.0
                } else {
                    PENALTIES.0 * (PENALTIES.1 / PENALTIES.0).powf(progress)
                },
                needs_inputs: false,
            };
            self.random.shuffle(&mut places);
            places.sort_by_key(|sources| plant.parts[sources[0]].level);
            places.iter().for_each(|sources| draft.replan_in_runs(sources, &terms));
            self.work += STEPS_IN_RUNS * (plant.horizon * plant.parts.len()) as u64;
        }
        Some(())
    }

    /// Replans the parts that break a rule, and their customers. `None` unless the draft then holds.
    fn repair(&mut self, draft: &mut Draft, prices: &mut Prices, search: &mut Search) -> Option<()> {
        let plant = self.plant;
        let (mut is_warned, mut rivals) = (vec![false; plant.worth.len()], vec![&[][..]; plant.parts.len()]);
        for sources in plant.sources.iter().filter(|sources| sources.len() > 1) {
            sources.iter().for_each(|&part| rivals[part] = sources);
        }
        for repair in 0..REPAIRS {
            if draft.holds() || search.out_of_time() {
                break;
            }
            let (order, growth) = (self.order(), GROWTH.powi(repair));
            let (market, penalty) = (&self.echelons.market, PENALTIES.1 * growth);
            let terms = Terms { market, prices, realism: REALISM, penalty, needs_inputs: false };
            let is_affected = |part: &usize| {
                plant.parts[*part].ends.iter().any(|&(place, change, _)| change < 0.0 && is_warned[place])
            };
            for part in order {
                if search.out_of_time() {
                    break;
                }
                // A place with several sources chooses among them, which no single lane can do.
                if rivals[part].first() == Some(&part) && rivals[part].iter().any(is_affected) {
                    draft.replan_in_runs(rivals[part], &terms);
                    self.work += STEPS_IN_RUNS * (plant.horizon * rivals[part].len()) as u64;
                }
                if draft.is_at_fault(part) || (rivals[part].is_empty() && is_affected(&part)) {
                    draft.replan_exactly(part, &terms, search);
                    self.work += EXACT_STEPS * plant.horizon as u64;
                }
            }
            draft.remember_excess();
            is_warned = draft.warn_customers(prices, WARNING * growth);
        }
        draft.holds().then_some(())
    }

    /// The last resort with no time left and no plan: quick sweeps that care for little but the limits.
    fn hurry(&self, draft: &mut Draft, prices: &Prices, search: &mut Search) -> Option<()> {
        (search.best_cost().is_none() && search.out_of_time()).then_some(())?;
        let market = &self.echelons.market;
        let terms = Terms { market, prices, realism: 1.0, penalty: PROHIBITIVE, needs_inputs: false };
        let mut places = Vec::from_iter(&self.plant.sources);
        places.sort_by_key(|sources| self.plant.parts[sources[0]].level);
        (0..HURRIED_SWEEPS).find_map(|_| {
            places.iter().for_each(|sources| draft.replan_in_runs(sources, &terms));
            draft.remember_excess();
            draft.holds().then_some(())
        })
    }

    /// Replans each part of a draft that holds, at true costs after a sweep at the realism `first`.
    /// Returns the last flows that held.
    fn descend(&mut self, draft: &mut Draft, prices: &Prices, first: f64, search: &mut Search) -> Vec<f64> {
        let mut best = draft.flows();
        for descent in 0..DESCENTS {
            let order = self.order();
            let realism = if descent == 0 { first } else { 1.0 };
            let market = &self.echelons.market;
            let terms = Terms { market, prices, realism, penalty: PROHIBITIVE, needs_inputs: true };
            let changes = order
                .iter()
                .filter(|&&part| !search.out_of_time() && draft.replan_exactly(part, &terms, search))
                .count();
            self.work += EXACT_STEPS * (self.plant.horizon * order.len()) as u64;
            if draft.holds() {
                best = draft.flows();
            }
            if (changes == 0 && descent > 0) || search.out_of_time() {
                break;
            }
        }
        best
    }
}
