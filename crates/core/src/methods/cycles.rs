//! A first plan for two regions over a long horizon: both make and ship only every so many periods.
//!
//! It tries a few lengths of cycle, each in O(T), and proves nothing. Pins are not heeded, so they may leave it none.

use super::{Search, Support};
use crate::models::two_region::TwoRegion;
use crate::models::{Inputs, ModelKind, Problem};
use crate::network::{Lots, Plan};

pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::TwoRegion],
    fields: &[Support::BENDS, Support::JUMPS, Support::FIRM, &["shipping", "leftover", "whole_units"]],
};

/// On fewer, branch and cut soon has better plans.
const LEAST_PERIODS: usize = 100;
const LENGTHS: [usize; 7] = [3, 2, 4, 6, 1, 10, 20];

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    let horizon = problem.network().periods().count();
    let Inputs::TwoRegion(model) = &problem.model else { return };
    for length in LENGTHS.into_iter().filter(|_| horizon >= LEAST_PERIODS) {
        if !search.is_over() {
            search.offer(plan(model, horizon, length));
        }
    }
}

fn plan(model: &TwoRegion, horizon: usize, length: usize) -> Plan {
    let product = |region: usize, index: usize| &model.regions[region].products[index];
    let (mut lots, mut shipments) = (vec![vec![0.0; horizon]; 2], vec![vec![0.0; horizon]; 2]);
    let mut stocks = [0, 1].map(|k| [0, 1].map(|i| product(k, i).opening_stock));
    // With no leftover, a region makes in all just what it needs of the product that stays.
    let to_make = |k: usize| product(k, 0).demand.iter().sum::<f64>() - stocks[k][0];
    let mut room = [0, 1].map(|k| if model.leftover { f64::INFINITY } else { to_make(k) });
    let can_send = [0, 1].map(|k| model.regions[k].shipping.is_some());
    for start in (0..horizon).step_by(length) {
        for (k, i) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            stocks[k][i] -= product(k, i).demand[start..].iter().take(length).sum::<f64>();
        }
        let mut make = |k: usize, wanted: f64, stocks: &mut [[f64; 2]; 2]| {
            let lot = wanted.min(room[k]).max(0.0);
            (lots[k][start], room[k], stocks[k]) =
                (lots[k][start] + lot, room[k] - lot, stocks[k].map(|stock| stock + lot));
        };
        (0..2).for_each(|k| make(k, -stocks[k][0], &mut stocks));
        for (k, other) in [(0, 1), (1, 0)] {
            let spare = if can_send[other] { stocks[other][1].max(0.0) } else { 0.0 };
            make(k, -stocks[k][1] - spare, &mut stocks);
            if can_send[other] && stocks[k][1] < 0.0 {
                let lacking = -stocks[k][1];
                make(other, lacking - stocks[other][1], &mut stocks);
                (shipments[other][start], stocks[other][1], stocks[k][1]) =
                    (lacking, stocks[other][1] - lacking, 0.0);
            }
        }
    }
    Plan::shipping(Lots::Rows(lots), Lots::Rows(shipments))
}
