//! The quantity that 1 stands for in a program, so that a solver's tolerances suit every item.

use crate::network::{Network, Role};

/// Items whose quantities differ by more than this factor do not share a scale.
const ALIKE: f64 = 32.0;

#[derive(Clone, Copy)]
pub(crate) enum Scale {
    /// The same for everything.
    Common(f64),
    /// This multiple of each lane's and each place's own magnitude.
    Own(f64),
}

impl Scale {
    /// The geometric mean of the demands, where one scale suits the whole network.
    pub fn typical(network: &Network) -> Self {
        let magnitudes = || network.places().iter().map(|place| place.magnitude);
        let is_mixed = magnitudes().fold(0.0, f64::max) > ALIKE * magnitudes().fold(f64::INFINITY, f64::min)
            || network.lanes().iter().any(|lane| lane.role == Role::Work);
        let demands =
            || network.nodes().iter().map(|node| node.demand).filter(|&demand| demand > network.dust());
        let mean_log = demands().map(f64::log2).sum::<f64>() / demands().count().max(1) as f64;
        if is_mixed { Self::Own(1.0) } else { Self::Common(mean_log.round().exp2()) }
    }

    pub fn of(self, magnitude: f64) -> f64 {
        match self {
            Self::Common(scale) => scale,
            Self::Own(multiple) => power_of_two(multiple * magnitude),
        }
    }
}

/// The nearest one. Dividing by it loses no digits.
pub(crate) fn power_of_two(size: f64) -> f64 {
    size.log2().round().exp2()
}
