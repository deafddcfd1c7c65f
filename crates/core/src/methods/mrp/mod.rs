//! Material requirements planning, as an ERP does it: level by level, with one lot rule, and no regard for capacity.
//!
//! Each entry is netted and its lots are sized for its own costs alone. They are then its components' requirements, or
//! those of the site that sends it. Firm orders count as scheduled receipts. O(T) time an entry, or O(T²) by Wagner–Whitin.

mod sources;
mod story;

use sources::{Source, Sources};

use super::netting::Netting;
use super::papers::wagner_whitin;
use super::rules::{self, Rule};
use super::{Search, Support};
use crate::models::supply_chain::SupplyChain;
use crate::models::{ModelKind, Problem};
use crate::network::{Network, Plan};

/// It takes every field: what it does not heed, the checker holds against its plan.
pub(crate) const SUPPORT: Support = Support { models: &[ModelKind::SupplyChain], fields: &[] };

/// So many broken rules are named.
const MOST_NAMED: usize = 3;

struct Explosion<'a> {
    chain: &'a SupplyChain,
    network: &'a Network,
    /// For each entry and period: its demand and what others take of it, and what is due to arrive.
    gross: Vec<Vec<f64>>,
    scheduled: Vec<Vec<f64>>,
    /// For each lane of the network, what starts in each period.
    releases: Vec<Vec<f64>>,
    /// For each lane and period, its arc.
    arcs: Vec<Vec<usize>>,
}

/// With no rule, lots are sized by Wagner–Whitin.
pub(crate) fn run(problem: &Problem, chain: &SupplyChain, rule: Option<Rule>, search: &mut Search) {
    let (network, weights) = (problem.network(), &problem.weights);
    let (sources, mut explosion) = (Sources::of(chain, network), Explosion::of_firm_orders(chain, network));
    let is_whole = problem.uses("whole_units");
    for &entry in &sources.order {
        let (item, source) = (&chain.items[entry].rules, sources.of_entry[entry].as_ref());
        let [gross, scheduled] = [&explosion.gross, &explosion.scheduled].map(|rows| rows[entry].clone());
        let netting = Netting::new(item, gross, scheduled, source.map_or(0, |source| source.lead_time));
        let sized = source.map(|source| {
            let (ordering, holding) = (source.cost.curves(weights), item.holding.curves(weights));
            // Past the time limit, the quickest rule gives the rest their lots.
            match rule.or(search.out_of_time().then_some(Rule::LotForLot)) {
                Some(rule) => {
                    rules::lots(rule, &netting, &ordering, &holding, network.lanes()[source.lane].dust)
                }
                None => wagner_whitin::lots(&netting, &ordering, &holding),
            }
        });
        let releases = source
            .zip(sized)
            .map(|(source, sized)| explosion.release(entry, source, &netting, &sized, is_whole));
        let level = sources.levels[entry];
        search.record(|trace| story::entry(trace, &explosion, (entry, level), &netting, releases.as_deref()));
    }
    let plan = explosion.plan();
    let (flow, violations) = network.replay(&plan);
    let named = Vec::from_iter(violations.iter().take(MOST_NAMED).map(|violation| violation.reason.as_str()))
        .join(" ");
    let more = violations
        .len()
        .checked_sub(MOST_NAMED)
        .filter(|more| *more > 0)
        .map(|more| format!(" And {more} more."));
    let verdict = match violations.is_empty() {
        true => "MRP sizes each item's lots by themselves, level by level, and so can miss what planning them together saves.".to_owned(),
        false => format!("MRP's lots cannot be carried out. {named}{}", more.unwrap_or_default()),
    };
    search.record(|trace| story::loads(trace, problem, &flow, plan.clone(), &verdict));
    search.caveat(verdict);
    if search.offer(plan.clone()).is_none() {
        search.keep_attempt(plan);
    }
}

impl<'a> Explosion<'a> {
    fn of_firm_orders(chain: &'a SupplyChain, network: &'a Network) -> Self {
        let (horizon, lanes) = (network.periods().count(), network.lanes().len());
        let rows = |of: &dyn Fn(usize, usize) -> f64| {
            (0..chain.items.len()).map(|entry| (0..horizon).map(|t| of(entry, t)).collect()).collect()
        };
        let gross = rows(&|entry, t| network.nodes_of(entry)[t].demand);
        let scheduled = rows(&|entry, t| chain.items[entry].rules.receipts.at(t));
        let mut explosion = Self {
            chain,
            network,
            gross,
            scheduled,
            releases: vec![Vec::new(); lanes],
            arcs: vec![Vec::new(); lanes],
        };
        for (index, arc) in
            network.arcs().iter().enumerate().filter(|(_, arc)| network.lanes()[arc.lane].row.is_some())
        {
            explosion.arcs[arc.lane].push(index);
            explosion.releases[arc.lane].resize(horizon, 0.0);
            if arc.is_pinned {
                explosion.start(index, arc.floor);
            }
        }
        explosion
    }

    /// Puts a quantity on an arc, and books what that takes and gives.
    fn start(&mut self, index: usize, quantity: f64) {
        let arc = &self.network.arcs()[index];
        self.releases[arc.lane][arc.period] += quantity;
        for (node, change) in arc.ends() {
            let (node, rows) = (
                &self.network.nodes()[node],
                if change < 0.0 { &mut self.gross } else { &mut self.scheduled },
            );
            rows[node.place][node.period] += change.abs() * quantity;
        }
    }

    /// Rounds lots up to the entry's rules, and starts each in the last period that is in time and not firm.
    /// Returns what is so planned to start in each period.
    fn release(
        &mut self,
        entry: usize,
        source: &Source,
        netting: &Netting,
        sized: &[f64],
        is_whole: bool,
    ) -> Vec<f64> {
        let (item, dust) = (&self.chain.items[entry].rules, self.network.lanes()[source.lane].dust);
        let (arcs, mut releases, mut spare) = (self.arcs[source.lane].clone(), vec![0.0; sized.len()], 0.0);
        let free = Vec::from_iter((0..arcs.len()).filter(|&t| !self.network.arcs()[arcs[t]].is_pinned));
        for (t, wanted) in sized.iter().enumerate() {
            let (needed, due) = (wanted - spare, free.partition_point(|start| *start <= netting.start_of(t)));
            let lot = if source.is_made { item.lot_covering(needed) } else { needed };
            let lot = if is_whole { (lot - dust).ceil() } else { lot };
            let start = free.get(due.saturating_sub(1)).filter(|_| needed > dust / sized.len() as f64);
            start.into_iter().for_each(|&start| releases[start] += lot);
            spare = start.map_or(0.0, |_| lot) - needed;
        }
        arcs.into_iter().zip(&releases).for_each(|(arc, quantity)| self.start(arc, *quantity));
        releases
    }

    fn plan(&self) -> Plan {
        self.network
            .plan_on(self.releases.iter().map(Vec::as_slice).enumerate().filter(|(_, row)| !row.is_empty()))
    }
}
