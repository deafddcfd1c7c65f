//! The values that each total may take in a round: those of a grid, or those of the vertices.

use super::chain::Chain;
use super::survivors::{Interval, Survivors};
use crate::methods::Search;
use crate::methods::recursions::chords::arcs_of;
use crate::methods::recursions::clock::Clock;
use crate::network::{Network, Role};
use crate::quantities::DUST;
use crate::quantities::piece::{Piece, cheapest, extent};
use crate::quantities::tolerance::SAME_SUM;
use crate::quantities::tolerance::TIE;

/// For each total, its values in rising order.
pub(super) type Axes = Vec<Vec<f64>>;

/// A step that splits `scale` into at most `count`. Halving it leads to one that the capacities nearly fit.
pub(super) fn first_step(network: &Network, scale: f64, count: f64) -> f64 {
    let binding = |role| arcs_of(network, role).find(|(_, arc)| DUST < arc.limit && arc.limit < arc.useful);
    let capacities = [Role::Make, Role::Ship].into_iter().filter_map(binding).map(|(_, arc)| arc.limit);
    let excess = |step: f64| -> f64 {
        capacities.clone().map(|capacity| (capacity / step - TIE).ceil() * step / capacity - 1.0).sum()
    };
    let steps = capacities.clone().flat_map(|capacity| [4.0, 6.0, 5.0, 7.0].map(|parts| capacity / parts));
    let fitting = cheapest(steps.map(|step| (step, excess(step).max(TIE))));
    let finest = scale.max(DUST) / count;
    fitting.map_or(finest, |(step, _)| step * (finest / step).log2().ceil().exp2())
}

/// The multiples of `step` among the survivors that the `rounded` chain allows.
pub(super) fn grid(rounded: &Chain, survivors: &[Survivors], step: f64) -> Axes {
    let axes = rounded.links.iter().zip(survivors).map(|(link, survivors)| {
        let (least, most) = extent(&link.level);
        let counts = survivors.totals.iter().flat_map(|&(low, high)| {
            let (low, high) = (low.max(least - rounded.tolerance), high.min(most + rounded.tolerance));
            (low / step).ceil() as i64..=(high / step).floor() as i64
        });
        counts.map(|count| count as f64 * step).collect()
    });
    axes.collect()
}

/// Every value that a total has at a vertex among the survivors. None if there are more than `most` in all.
///
/// Costs are concave between their corners, so some optimal plan is a vertex: each total is tied to a corner
/// of its own or another's level by a path of flows and gaps at their corners. The totals form a ladder,
/// and a path on a ladder turns back at most twice, so four sweeps follow every path.
pub(super) fn vertices(
    chain: &Chain,
    survivors: &[Survivors],
    most: usize,
    search: &mut Search,
) -> Option<Axes> {
    let (count, mut clock) = (chain.links.len(), Clock::default());
    let corners: Vec<_> = chain.links.iter().map(|link| link.costs().map(|pieces| corners(pieces))).collect();
    let (mut axes, mut size): (Axes, _) = (vec![Vec::new(); count], 0);
    let mut add = |axes: &mut Axes, k: usize, from: Option<usize>, offsets: &[f64], sign: f64| {
        let mut axis = std::mem::take(&mut axes[k]);
        size -= axis.len();
        for offset in offsets {
            let levels =
                from.map_or(&[0.0][..], |from| &axes[from]).iter().map(|level| level + sign * offset);
            axis.extend(within(levels, &survivors[k].totals));
        }
        axis.sort_by(f64::total_cmp);
        axis.dedup_by(|next, kept| *next - *kept <= chain.tolerance / 4.0);
        size += axis.len();
        clock.spend(axis.len(), search)?;
        axes[k] = axis;
        (size <= most).then_some(())
    };
    for (k, [level, ..]) in corners.iter().enumerate() {
        add(&mut axes, k, None, level, 1.0)?;
    }
    let periods = 1..count / 2;
    let there_and_back = periods
        .clone()
        .map(|period| (period, true))
        .chain(periods.rev().skip(1).map(|period| (period, false)));
    for (period, is_forward) in there_and_back.clone().chain(there_and_back) {
        let (made, shipped) = (2 * period, 2 * period + 1);
        for k in [made, shipped] {
            let (from, link, sign) = if is_forward { (k - 2, k, 1.0) } else { (k + 2, k + 2, -1.0) };
            let [.., flow] = &corners[link];
            add(&mut axes, k, Some(from), flow, sign)?;
        }
        let [_, gap, _] = &corners[shipped];
        add(&mut axes, made, Some(shipped), gap, 1.0)?;
        add(&mut axes, shipped, Some(made), gap, -1.0)?;
    }
    Some(axes)
}

/// The ends of a cost's pieces, except where it only bends downwards.
fn corners(pieces: &[Piece]) -> Vec<f64> {
    let mut corners: Vec<f64> = pieces.first().map(|first| first.low).into_iter().collect();
    for pair in pieces.windows(2) {
        let (before, after) = (pair[0], pair[1]);
        let is_joined = (before.at(after.low) - after.value).abs() <= SAME_SUM * after.value.abs();
        if !is_joined || before.slope < after.slope {
            corners.extend([before.high, after.low]);
        }
    }
    corners.extend(pieces.last().map(|last| last.high));
    corners.dedup();
    corners
}

/// Those of the rising `levels` that lie in one of the rising `intervals`.
fn within(levels: impl Iterator<Item = f64>, mut intervals: &[Interval]) -> impl Iterator<Item = f64> {
    levels.filter(move |&level| {
        intervals = &intervals[intervals.iter().take_while(|(_, high)| *high < level).count()..];
        intervals.first().is_some_and(|(low, _)| *low <= level)
    })
}
