//! What a quantity costs over the whole horizon, as a scenario states it.

use serde::Deserialize;

use super::curve::{Curve, Jumps};

/// One number for all periods, or one for each.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub(crate) enum Series {
    Constant(f64),
    ByPeriod(Vec<f64>),
}

impl Default for Series {
    fn default() -> Self {
        Self::Constant(0.0)
    }
}

impl Series {
    pub fn at(&self, t: usize) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::ByPeriod(values) => values[t],
        }
    }

    pub fn max(&self) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::ByPeriod(values) => values.iter().copied().fold(0.0, f64::max),
        }
    }
}

/// An upper limit on a quantity, which may be absent.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Limit(Option<Series>);

impl Limit {
    /// Infinite where there is no limit.
    pub fn at(&self, t: usize) -> f64 {
        self.0.as_ref().map_or(f64::INFINITY, |series| series.at(t))
    }

    /// The highest over all periods.
    pub fn max(&self) -> f64 {
        self.0.as_ref().map_or(f64::INFINITY, Series::max)
    }

    pub fn is_set(&self) -> bool {
        self.0.is_some()
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Cost {
    pub fixed: Series,
    pub unit: Series,
    pub breaks: Vec<Break>,
    pub power: Option<Power>,
    pub batch: Option<Batch>,
    pub tiers: Vec<Tier>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Break {
    pub above: Series,
    pub unit: Series,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Batch {
    pub size: f64,
    pub each: Series,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Tier {
    pub from: f64,
    pub unit: Series,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Power {
    pub scale: Series,
    pub exponent: f64,
}

impl Cost {
    /// The cost with its series read at `t`, and every part multiplied by the discount `weight`.
    pub fn curve(&self, t: usize, weight: f64) -> Curve {
        let (mut scale, exponent) =
            self.power.as_ref().map_or((0.0, 1.0), |power| (weight * power.scale.at(t), power.exponent));
        // A power of one is a unit cost by another name.
        let straight = if exponent == 1.0 { std::mem::take(&mut scale) } else { 0.0 };
        let jumps = (self.batch.is_some() || !self.tiers.is_empty()).then(|| Jumps {
            batch: self.batch.as_ref().map(|batch| (batch.size, weight * batch.each.at(t))),
            tiers: self.tiers.iter().map(|tier| (tier.from, weight * tier.unit.at(t) + straight)).collect(),
        });
        Curve {
            jumps: jumps.map(Box::new),
            fixed: weight * self.fixed.at(t),
            unit: weight * self.unit.at(t) + straight,
            breaks: self
                .breaks
                .iter()
                .map(|step| (step.above.at(t), weight * step.unit.at(t) + straight))
                .collect(),
            scale,
            exponent,
        }
    }

    /// The discounted curve of every period.
    pub fn curves(&self, weights: &[f64]) -> Vec<Curve> {
        weights.iter().enumerate().map(|(t, &weight)| self.curve(t, weight)).collect()
    }

    /// The first break whose unit cost is above the one before it, and the period in which it is.
    pub fn rising_break(&self, horizon: usize) -> Option<(usize, usize)> {
        self.breaks.iter().enumerate().find_map(|(k, step)| {
            let before = if k == 0 { &self.unit } else { &self.breaks[k - 1].unit };
            (0..horizon).find(|&t| step.unit.at(t) > before.at(t)).map(|t| (k, t))
        })
    }
}
