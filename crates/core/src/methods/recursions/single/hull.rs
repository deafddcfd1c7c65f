//! One item with no limits and no backlog, concave production and linear holding, in O(T log T).
//!
//! Some optimal plan starts a lot only when stock is at its floor, so a lot covers a run of periods.
//! Once each unit is charged its holding to the end of the horizon, the best end for a run is where a
//! line touches the lower hull of the points (needed so far, cost of the rest). This is the backward
//! recursion of Wagelmans, van Hoesel and Kolen, "Economic Lot Sizing: An O(n log n) Algorithm That Runs
//! in Linear Time in the Wagner-Whitin Case", with opening stock, safety stock and lead time netted out.

use crate::methods::Search;
use crate::methods::recursions::chords::{Chords, arcs_of, needed_at, tolerance};
use crate::network::{Arc, Network, Plan, Role};
use crate::quantities::remaining_total;

/// The holding rate of each period, if the route applies.
pub(super) fn holding_rates(network: &Network) -> Option<Vec<f64>> {
    let is_plain = |lot: &Arc| lot.floor == 0.0 && lot.min_lot == 0.0 && lot.multiple == 0.0;
    // A power cost takes many rounds of chords, where Wagner and Whitin's recursion takes one pass.
    let applies = arcs_of(network, Role::Make)
        .all(|(_, lot)| is_plain(lot) && lot.cost.is_concave() && !lot.cost.is_curved())
        && network.arcs().iter().all(|arc| arc.limit.is_infinite() && network.role(arc) != Role::Owe);
    applies.then(|| arcs_of(network, Role::Hold).map(|(_, arc)| arc.cost.only_rate()).collect())?
}

/// The cost from period `start` on, when `made` is just what the periods before it need.
#[derive(Clone, Copy)]
struct Point {
    start: usize,
    made: f64,
    cost: f64,
}

pub(super) fn solve(chords: &Chords, holding: &[f64], search: &mut Search) -> Option<Plan> {
    let (network, horizon) = (chords.network, holding.len());
    let (needed, held_to_end) = (needed_at(network, 0), remaining_total(holding));
    let mut least_made = vec![0.0_f64; horizon + 1];
    for (t, (_, stock)) in arcs_of(network, Role::Hold).enumerate() {
        least_made[t + 1] = least_made[t].max(needed[t] + stock.floor);
    }
    let mut arriving = vec![None; horizon];
    for (index, lot) in arcs_of(network, Role::Make) {
        arriving[lot.to?] = Some(index);
    }

    let tolerance = tolerance(network.dust(), least_made[horizon]);
    let mut hull = vec![Point { start: horizon, made: least_made[horizon], cost: 0.0 }];
    let mut run_end: Vec<usize> = (1..=horizon).collect();
    let (mut cost, mut dearest) = (0.0, 0.0_f64);
    for (start, &made) in least_made[..horizon].iter().enumerate().rev() {
        if least_made[start + 1] > made + tolerance {
            cost = f64::INFINITY;
        }
        for line in arriving[start].into_iter().flat_map(|lot| chords.lines(lot)) {
            let unit = line.unit + held_to_end[start];
            let end = touching(&hull, unit);
            let with_lot = line.fixed + unit * (end.made - made) + end.cost;
            if with_lot < cost {
                (cost, run_end[start]) = (with_lot, end.start);
            }
            dearest = dearest.max(unit);
        }
        if cost.is_finite() {
            extend(&mut hull, Point { start, made, cost });
        }
    }

    let mut flows = vec![0.0; network.arcs().len()];
    let mut start = 0;
    while start < horizon {
        if let Some(lot) = arriving[start] {
            flows[lot] = least_made[run_end[start]] - least_made[start];
        }
        start = run_end[start];
    }
    let plan = network.plan_of(&flows);
    let never_held: f64 = holding.iter().zip(&needed).map(|(rate, needed)| rate * needed).sum();
    let rounding_error = horizon as f64 * f64::EPSILON * dearest * least_made[horizon];
    search.offer(plan.clone());
    search.raise_bound(cost - never_held - rounding_error);
    Some(plan)
}

/// The point with the least cost, when each unit made adds `unit`.
fn touching(hull: &[Point], unit: f64) -> Point {
    let (mut low, mut high) = (0, hull.len() - 1);
    while low < high {
        let middle = low.midpoint(high);
        let (later, earlier) = (hull[middle], hull[middle + 1]);
        if earlier.cost - later.cost <= unit * (later.made - earlier.made) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    hull[low]
}

/// Adds a point with no more made than any so far, and no dearer than one with as much.
fn extend(hull: &mut Vec<Point>, new: Point) {
    hull.pop_if(|last| last.made == new.made);
    while let [.., far, near] = hull[..]
        && (near.cost - new.cost) * (far.made - new.made) >= (far.cost - new.cost) * (near.made - new.made)
    {
        hull.pop();
    }
    hull.push(new);
}
