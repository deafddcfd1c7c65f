//! Costs and capacities at which the cheapest plan is neither one lot nor a lot in every period.

use super::Dice;

/// What it costs to make demand early.
pub(crate) struct Carrying {
    /// The most that it costs to make one period's demand a period early.
    pub dearest: u32,
    /// The most holding that a second lot saves a plan of one lot. With three periods or more, it
    /// exceeds `dearest` by at least the cost of carrying the smallest demand.
    pub saved_by_split: u32,
}

impl Carrying {
    pub fn of(demand: &[u32], rate: u32) -> Self {
        let saved_at = |t: usize| t as u32 * demand[t..].iter().sum::<u32>();
        Self {
            dearest: rate * demand[1..].iter().copied().fold(0, u32::max),
            saved_by_split: rate * (1..demand.len()).map(saved_at).fold(0, u32::max),
        }
    }

    /// A set-up cost at which joining two neighbouring lots pays, and so does splitting a single lot,
    /// even if that costs `extra` besides.
    pub fn set_up(&self, dice: &mut Dice, extra: u32) -> u32 {
        dice.roll(self.dearest + 1..=(self.saved_by_split - extra - 1).min(3 * self.dearest))
    }
}

/// Enough for any period, and for some two neighbours together, but not for all.
pub(crate) fn capacity(dice: &mut Dice, demand: &[u32]) -> u32 {
    let peak = demand.iter().copied().fold(0, u32::max);
    let least = demand.windows(2).map(|pair| pair[0] + pair[1]).fold(u32::MAX, u32::min).max(peak);
    dice.roll(least..=(least + peak).min(demand.iter().sum::<u32>() - 1))
}
