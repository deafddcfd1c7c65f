//! Perishable opening stock, and lots pinned in the first periods, used up oldest first.
//!
//! Suppose that older goods spoil no slower and cost no less to hold, that longer delays cost no less,
//! and that both costs are so much a unit. Then swapping deliveries shows that some optimal plan draws
//! on no free lot while forced goods remain. Of such plans, oldest first covers the most demand, and each
//! unit that another leaves uncovered costs at least the lowest unit cost of production. It might still
//! save more than that in holding; a dual solution of that small linear program shows that it cannot.

use std::ops::Range;

use super::{Reduction, always, from_period, uncovered};
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::perishable::Perishable;
use crate::models::{Inputs, Problem};
use crate::network::Plan;
use crate::quantities::Path;
use crate::quantities::tolerance::TIE;

pub(super) const SUPPORT: Support = Support {
    models: &[ModelKind::Perishable],
    fields: &[Support::BENDS, Support::AGEING, Support::FIRM, &["capacity"]],
};

/// The lots by number, from the oldest of the opening stock. Lot `opening` is made in the first period.
struct Lots<'a> {
    model: &'a Perishable,
    weights: &'a [f64],
    opening: usize,
    /// The sizes of the lots that are forced. The rest are free.
    forced: Vec<f64>,
}

type Serves = Vec<(i64, usize, f64)>;

/// What the forced lots do in one period.
struct Use {
    covered: f64,
    /// The newest lot drawn on, if any forced goods then remain.
    marginal: Option<usize>,
}

pub(super) fn use_up(problem: &Problem) -> Option<Reduction> {
    let Inputs::Perishable(model) = &problem.model else { return None };
    let (pins, horizon) = (&problem.pins.production[0], model.demand.len());
    let pinned: Vec<f64> = pins.quantities.iter().map_while(|pin| *pin).collect();
    let skipped = pinned.len();
    // A free lot that served a pinned period late would spoil the argument.
    let is_late_pin = skipped > 0 && !model.delays.is_empty();
    if skipped == horizon || is_late_pin || pins.quantities[skipped..].iter().any(Option::is_some) {
        return None;
    }
    let forced = model.opening_stock.iter().rev().chain(&pinned).copied().collect();
    let lots = Lots { model, weights: &problem.weights, opening: model.opening_stock.len(), forced };
    let end = horizon.min(skipped + model.ages.len() + 1);
    (0..end).try_for_each(|t| lots.worsen_with_age(t))?;

    let (uses, serves, holding) = lots.oldest_first(end)?;
    let mut demand = model.demand.clone();
    demand.iter_mut().zip(&uses).for_each(|(wanted, used)| *wanted -= used.covered);
    let rivals = skipped..horizon.min(end + model.delays.len());
    let making = |t: usize| model.production.curve(t, problem.weights[t]);
    let least = lots.least_holding(&uses, rivals.map(|t| making(t).least_rate()).reduce(f64::min)?)?;
    if demand[..skipped].iter().any(|&short| short > problem.network().dust() / 2.0)
        || least < holding * (1.0 - TIE)
    {
        return None;
    }

    let mut rest = from_period(problem.scenario(), skipped);
    rest.set(&Path::of("demand"), uncovered(&demand[skipped..], problem));
    rest.remove(&Path::of("opening_stock"));
    let cost = least + pinned.iter().enumerate().map(|(t, &lot)| making(t).price(lot)).sum::<f64>();
    Some(Reduction { rest, skipped, settled: always(Plan::serving(pins.firm(), serves)), cost })
}

impl Lots<'_> {
    /// The lots that can be on hand in period `t`, oldest first.
    fn on_hand(&self, t: usize) -> Range<usize> {
        let newest = self.opening + t;
        (if t == 0 { 0 } else { newest.saturating_sub(self.model.ages.len()) })..newest + 1
    }

    fn forced_on_hand(&self, t: usize) -> Range<usize> {
        let lots = self.on_hand(t);
        lots.start..lots.end.min(self.forced.len())
    }

    /// The share of a lot that survives period `t`, and its holding rate. None if that is not all it pays.
    fn keeping(&self, lot: usize, t: usize) -> Option<(f64, f64)> {
        let (age, read_at) = (self.opening + t - lot, lot.saturating_sub(self.opening));
        let Some(entry) = self.model.ages.get(age) else { return Some((0.0, 0.0)) };
        Some((self.model.survival(read_at, age), entry.holding.curve(read_at, self.weights[t]).only_rate()?))
    }

    /// Some if the suppositions hold in period `t`.
    fn worsen_with_age(&self, t: usize) -> Option<()> {
        let (delays, weights) = (&self.model.delays, self.weights);
        let keeping: Vec<(f64, f64)> =
            self.on_hand(t).map(|lot| self.keeping(lot, t)).collect::<Option<_>>()?;
        let is_worse = |older: &(f64, f64), newer: &(f64, f64)| {
            older.0 == 0.0 || older.0 <= newer.0 && older.1 >= newer.1
        };
        let lateness = |delay: usize, t: usize| delays[delay].curve(t, weights[t]).only_rate();
        for delay in 0..delays.len().min(weights.len() - 1 - t) {
            // The same lot, serving the next period instead.
            let next = if delay == 0 { 0.0 } else { lateness(delay - 1, t + 1)? };
            (lateness(delay, t)? >= next).then_some(())?;
        }
        keeping.is_sorted_by(is_worse).then_some(())
    }

    /// The use in each period before `end`, the deliveries, and the cost of holding.
    fn oldest_first(&self, end: usize) -> Option<(Vec<Use>, Serves, f64)> {
        let (mut left, mut uses, mut serves, mut holding) =
            (self.forced.clone(), Vec::new(), Vec::new(), 0.0);
        for (t, &demand) in self.model.demand[..end].iter().enumerate() {
            let (mut wanted, mut newest, mut remains) = (demand, None, false);
            for lot in self.forced_on_hand(t) {
                let quantity = wanted.min(left[lot]);
                if quantity > 0.0 {
                    serves.push((lot as i64 - self.opening as i64, t, quantity));
                    (wanted, newest) = (wanted - quantity, Some(lot));
                }
                let ((survival, rate), kept) = (self.keeping(lot, t)?, left[lot] - quantity);
                (left[lot], holding) = (kept * survival, holding + rate * kept);
                remains |= kept > 0.0;
            }
            uses.push(Use { covered: demand - wanted, marginal: newest.filter(|_| remains) });
        }
        Some((uses, serves, holding))
    }

    /// A lower bound on holding, plus `penalty` for each unit less that is covered than in `uses`.
    fn least_holding(&self, uses: &[Use], penalty: f64) -> Option<f64> {
        // What a unit of each lot is worth from the period in hand on.
        let (mut worth, mut bound) = (vec![0.0; self.forced.len()], 0.0);
        for (t, used) in uses.iter().enumerate().rev() {
            for lot in self.forced_on_hand(t) {
                let (survival, rate) = self.keeping(lot, t)?;
                worth[lot] = survival * worth[lot] - rate;
            }
            let price = used.marginal.map_or(penalty, |lot| worth[lot]);
            for lot in self.forced_on_hand(t).filter(|_| used.covered > 0.0) {
                worth[lot] = worth[lot].max(price);
            }
            bound += price * used.covered;
        }
        Some(bound - self.forced.iter().zip(worth).map(|(size, worth)| size * worth).sum::<f64>())
    }
}
