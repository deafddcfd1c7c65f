//! Why a scenario has no plan, and the commonest reason: more demand than capacity.

use crate::network::Network;
use crate::quantities::{Limit, Path, amount};

/// Why a scenario has no plan, in the user's terms.
#[derive(Clone, Debug)]
pub(crate) struct NoPlan {
    pub reason: String,
    pub cells: Vec<Path>,
}

impl NoPlan {
    /// "Assembly is 14 hours short by week 3, mostly for Stool and Bench". `shares` are what each item needs of it.
    pub(crate) fn overload<'a>(
        network: &Network,
        name: &str,
        short: &str,
        t: usize,
        shares: impl Iterator<Item = (&'a str, f64)>,
    ) -> Self {
        let mut shares: Vec<(&str, f64)> = shares.filter(|(_, share)| *share > 0.0).collect();
        shares.sort_by(|one, other| other.1.total_cmp(&one.1));
        let culprits = match shares[..] {
            [(only, _)] if !name.contains(only) => format!(", for {only}"),
            [(first, _), (second, _), ..] => format!(", mostly for {first} and {second}"),
            _ => String::new(),
        };
        Self {
            reason: format!("{name} is {short} short by {}{culprits}.", network.periods().name(t)),
            cells: Vec::new(),
        }
    }

    /// `could_be` completes "demand is 40 more than can be …".
    pub(crate) fn shortage(network: &Network, t: usize, short: f64, could_be: &str, limits: &[&str]) -> Self {
        let (period, short) = (network.periods().name(t), amount(short));
        let cells = ["demand"].iter().chain(limits).map(|key| Path::of(key).index(t)).collect();
        Self { reason: format!("By {period}, demand is {short} more than can be {could_be}."), cells }
    }
}

/// The first period by which demand outruns what is `on_hand` and all that can have been made.
pub(super) fn of_capacity(
    demand: &[f64],
    on_hand: f64,
    capacity: &Limit,
    network: &Network,
) -> Option<NoPlan> {
    let mut spare = on_hand;
    demand.iter().enumerate().find_map(|(t, wanted)| {
        spare += capacity.at(t) - wanted;
        (spare < -network.dust()).then(|| NoPlan::shortage(network, t, -spare, "made", &["capacity"]))
    })
}
