//! Turns the totals of a rounded problem into a good plan for the true one. Nothing here is exact.

use super::bounds::{self, Ranges};
use super::chain::{Chain, quantities};
use crate::methods::Search;
use crate::methods::recursions::clock::Clock;
use crate::quantities::piece::{Piece, cheapest, price};
use crate::quantities::tolerance::TIE;

/// True totals near `totals` that use the same set-ups and price brackets as they do in `rounded`.
pub(super) fn with_same_setups(chain: &Chain, rounded: &Chain, totals: &[f64]) -> Option<Vec<f64>> {
    let mut ranges: Vec<Ranges> = chain.ranges();
    for (k, (link, [.., range])) in rounded.links.iter().zip(&mut ranges).enumerate() {
        let [.., flow] = quantities(totals, k);
        let pieces = link.flow.iter().zip(&chain.links[k].flow);
        let covering = pieces.filter(|(piece, _)| piece.covers(flow, chain.tolerance));
        let (used, _) = cheapest(covering.map(|(piece, original)| (original, piece.at(flow))))?;
        *range = (used.low, used.high);
    }
    bounds::near(&ranges, totals, chain.tolerance)
}

/// Shifts sets of totals up or down together, for as long as that lowers the cost.
pub(super) fn descend(chain: &Chain, totals: &mut [f64], search: &mut Search) {
    let mut clock = Clock::default();
    let mut turns: Vec<[[Turn; 2]; 3]> = (0..totals.len()).map(|k| turns_at(chain, totals, k)).collect();
    for _ in 0..totals.len() {
        let Some((shifts, length)) = [1.0, -1.0].into_iter().find_map(|sign| best_shift(&turns, sign)) else {
            return;
        };
        totals.iter_mut().zip(&shifts).for_each(|(total, shift)| *total += shift * length);
        for k in (0..totals.len()).filter(|&k| quantities(&shifts, k) != [0.0; 3]) {
            turns[k] = turns_at(chain, totals, k);
        }
        if clock.spend(2 * totals.len(), search).is_none() {
            return;
        }
    }
}

/// What moving a quantity one way costs for each unit, and for how many units.
#[derive(Clone, Copy)]
struct Turn {
    rate: f64,
    room: f64,
}

/// For each cost of a link, the turn up and the turn down.
fn turns_at(chain: &Chain, totals: &[f64], k: usize) -> [[Turn; 2]; 3] {
    let (costs, quantities, tolerance) =
        (chain.links[k].costs(), quantities(totals, k), 4.0 * chain.tolerance);
    std::array::from_fn(|part| {
        let (pieces, quantity) = (costs[part], quantities[part]);
        let now = price(pieces, quantity, tolerance);
        let mut turns = [Turn { rate: f64::INFINITY, room: 0.0 }; 2];
        let is_in_force = |piece: &&Piece| {
            piece.covers(quantity, tolerance)
                && piece.at(quantity) <= now + TIE * now.abs() + piece.slope.abs() * tolerance
        };
        for piece in pieces.iter().filter(is_in_force) {
            let ways = [(piece.slope, piece.high - quantity), (-piece.slope, quantity - piece.low)];
            for (turn, (rate, room)) in turns.iter_mut().zip(ways) {
                if room > tolerance && rate < turn.rate {
                    *turn = Turn { rate, room };
                }
            }
        }
        turns
    })
}

/// The shifts, each 0 or `sign`, that lower the cost fastest, and how far they can go. None if none lowers it.
fn best_shift(turns: &[[[Turn; 2]; 3]], sign: f64) -> Option<(Vec<f64>, f64)> {
    let (with, against) = if sign > 0.0 { (0, 1) } else { (1, 0) };
    // Indexed by whether the last total but one is shifted, and whether the last is.
    let mut least = [[0.0, f64::INFINITY], [f64::INFINITY; 2]];
    let mut came_from = vec![[[0; 2]; 2]; turns.len()];
    for ([level, gap, flow], came_from) in turns.iter().zip(&mut came_from).skip(2) {
        let difference = |turns: &[Turn; 2], plus: usize, minus: usize| match (plus, minus) {
            (1, 0) => turns[with].rate,
            (0, 1) => turns[against].rate,
            _ => 0.0,
        };
        least = std::array::from_fn(|last| {
            std::array::from_fn(|new| {
                let [stayed, shifted] = [0, 1].map(|old| least[old][last] + difference(flow, new, old));
                came_from[last][new] = usize::from(shifted < stayed);
                stayed.min(shifted) + difference(level, new, 0) + difference(gap, last, new)
            })
        });
    }
    let ((mut last, mut new), rate) = cheapest(
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().map(|(last, new)| ((last, new), least[last][new])),
    )?;
    let rates = turns.iter().flatten().flatten().map(|turn| turn.rate.abs()).filter(|rate| rate.is_finite());
    if rate >= -TIE * rates.fold(0.0, f64::max) {
        return None;
    }
    let mut shifts = vec![0.0; turns.len()];
    for k in (2..turns.len()).rev() {
        shifts[k] = sign * new as f64;
        (last, new) = (came_from[k][last][new], last);
    }
    let changes = turns.iter().enumerate().flat_map(|(k, turns)| turns.iter().zip(quantities(&shifts, k)));
    let rooms = changes
        .filter(|(_, change)| *change != 0.0)
        .map(|(turns, change)| turns[usize::from(change < 0.0)].room);
    let length = rooms.fold(f64::INFINITY, f64::min);
    Some((shifts, length))
}
